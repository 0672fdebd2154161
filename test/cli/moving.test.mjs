import { expect, test } from "vitest";
import { note, readTree, vaultWith, writeTree } from "../support/cli.mjs";

test("a link to a post that cannot be imported stays a link to the site", async () => {
  const { home, vault, run } = vaultWith({}, [{ generator: "hugo" }]);
  writeTree(`${home}/blog`, {
    "hugo.toml": "",
    "content/posts/a.md": "---\ntitle: A\n---\n[b](/posts/b/) [c](/posts/c/)\n",
    "content/posts/b.md": "---js\n{ title: b() }\n---\nb\n",
    "content/posts/c.md": "---\ntitle: C\n---\nc\n",
  });
  const { sites } = await run(["import", "--json"]);
  expect(sites[0].problems).toMatchObject([{ code: "not-kept", path: "content/posts/b.md" }]);
  expect(readTree(vault)["Posts/A.md"]).toContain("[b](/posts/b/) [c](C.md)");
});

test("pulling a note that no site selects is an error", async () => {
  const { run } = vaultWith({ "Diary.md": "Private." }, [{}, { id: "other" }]);
  const { status, stdout } = await run(["pull", "Diary"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("not-pulled")]);
});

test("a property with an empty name is no date to wait for", async () => {
  const { run } = vaultWith({ "A.md": note("a", '"": word\n') });
  expect((await run(["publish", "--json"])).sites[0].pages).toHaveLength(1);
});
