import { expect, test } from "vitest";
import { published, publishVault } from "../support/site.mjs";

const KEY = `ghp_${"a1B2".repeat(9)}`;
const LIST = published("```base\nviews:\n  - type: table\n    name: All\n    order: [file.name, token]\n```");

test("a base does not list a note that has a key in a property", async () => {
  const site = await publishVault({ "List.md": LIST, "Server.md": published("Wrenfallow", `token: ${KEY}\n`) });
  expect(site.page("List.md").body).toContain("[List]");
  expect(site.page("List.md").body).not.toContain("Server");
});
