import { expect, test } from "vitest";
import { published, publishVault } from "../support/site.mjs";

const KEY = `ghp_${"a1B2".repeat(9)}`;
const LIST = published("```base\nviews:\n  - type: table\n    name: All\n    order: [file.name]\n```");

test("a base does not list a note that has a key in a property", async () => {
  const site = await publishVault({ "List.md": LIST, "Server.md": published("Wrenfallow", `token: ${KEY}\n`) });
  expect(site.page("List.md").body).toContain("[List]");
  expect(site.page("List.md").body).not.toContain("Server");
});

test.each([
  ["a property", "Server.md", `token: ${KEY}\n`],
  ["its name", `${KEY}.md`, "aliases: [Server]\n"],
])("a note that is held for a key in %s is not embedded", async (_, name, properties) => {
  const site = await publishVault({ "Host.md": `Before. ![[${name}]]`, [name]: published("Wrenfallow", properties) });
  expect(site.problems).toContain("warning private-embed Host.md:1");
  expect(site.everything).not.toContain("Wrenfallow");
});

test("a note with publish-secrets: true is listed in bases", async () => {
  const server = published("Hello.", `token: ${KEY}\npublish-secrets: true\n`);
  expect((await publishVault({ "List.md": LIST, "Server.md": server })).page("List.md").body).toContain("[Server]");
});
