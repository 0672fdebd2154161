import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { note, readTree, scratch, vaultWith, writeTree } from "../support/cli.mjs";

const manyNotes = (number, body) => Object.fromEntries(Array.from({ length: number }, (_, n) => [`N${n}.md`, body]));

test("--json is the report and nothing else, with an error too, and the vault is untouched", async () => {
  const files = { "Hello.md": note("\nSee [[Nowhere]]."), "Bad.md": note("", "date: 2025-02-30\n") };
  const { run, vault } = vaultWith(files, [{ generator: "hugo", url: "https://example.com/blog/" }]);
  const before = readTree(vault);
  const { status, stderr, sites } = await run(["publish", "--json"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
  expect(sites).toEqual([
    {
      id: "blog",
      outcome: "published",
      commit: null,
      counts: { created: 1, updated: 0, removed: 0, unchanged: 0, heldBack: 1, scheduled: 0, editedOnSite: 0 },
      created: ["content/posts/hello.md"],
      updated: [],
      deleted: [],
      uploaded: [],
      deletedFromBucket: [],
      pages: [{ note: "Hello.md", path: "content/posts/hello.md", url: "https://example.com/blog/posts/hello/" }],
      problems: expect.arrayContaining([
        { severity: "warning", code: "broken-link", note: "Hello.md", line: 5, message: expect.any(String) },
        expect.objectContaining({ severity: "error", code: "impossible-date", note: "Bad.md", line: 3 }),
      ]),
    },
  ]);
  expect(readTree(vault)).toEqual(before);
});

test("a dry run counts created, updated, unchanged and held back, and writes nothing", async () => {
  const { run, write, site } = vaultWith({ "Same.md": note("One."), "Edited.md": note("Two.") });
  expect((await run(["publish"])).stdout).toContain("Published: 2 pages created.");
  const before = site();
  write({ "Edited.md": note("Three."), "New.md": note("Four."), "Bad.md": note("", "date: 2025-02-30\n") });
  for (const args of [["status"], ["publish", "--dry-run"]]) {
    const { stdout } = await run(args);
    expect(stdout).toContain("Dry run: 1 created, 1 updated, 1 unchanged, 1 held back.");
    expect(stdout).toMatch(/^ {2}error +Bad\.md:3: .* \[impossible-date\]$/m);
  }
  expect(site()).toEqual(before);
});

test("warnings alone give status 0, and check lists every one while a publish shortens the list", async () => {
  const { run } = vaultWith({ "A.md": note(Array.from({ length: 30 }, (_, n) => `[[Nowhere ${n}]]`).join("\n")) });
  const check = await run(["check"]);
  expect(check.status).toBe(0);
  expect(check.stdout.match(/\[broken-link\]/g)).toHaveLength(30);
  expect(check.stdout).toMatch(/\n30 warnings\.\n$/);
  const { stdout } = await run(["publish"]);
  expect(stdout.match(/\[broken-link\]/g)).toHaveLength(20);
  expect(stdout).toContain("… and 10 more");
  expect((await run(["publish"])).stdout).toContain("Nothing to publish.");
});

test("a long report arrives whole through a slow pipe, and a closed pipe stops no publish", async () => {
  const { start, site } = vaultWith(manyNotes(1500, note("[[Nowhere]]")));
  const slow = start(["status", "--json"]);
  slow.child.stdout.once("data", () => {
    slow.child.stdout.pause();
    setTimeout(() => slow.child.stdout.resume(), 300);
  });
  expect((await slow.ended).sites[0].problems).toHaveLength(1500);
  const closed = start(["publish", "--json"]);
  closed.child.stdout.destroy();
  expect(await closed.ended).toMatchObject({ status: 0, stderr: "" });
  expect(site()).toHaveProperty(["notes/n1499.md"]);
});

test("no text of a note or a name can steer the terminal, and JSON keeps that text exactly", async () => {
  const name = "A\u001b[2J\u009b2J\u202e\n::error::B.md";
  const { run } = vaultWith({ [name]: note("[[Gone\u001b]0;title\u0007]]") }, [{ name: "Blog\u001b[31m" }]);
  for (const args of [["status"], ["status", "--json"], ["status", "No\u001b[2J"]]) {
    const { stdout, stderr } = await run(args);
    expect(stdout + stderr).toContain("\\u001b[2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(stdout).not.toMatch(/^\s*::/m);
  }
  expect((await run(["status", "--json"])).sites[0].pages[0].note).toBe(name);
});

test("a conflict names --overwrite, which settles it", async () => {
  const { run, write, site, home } = vaultWith({ "A.md": note("One.") });
  await run(["publish"]);
  writeTree(home, { "blog/notes/a.md": "By hand." });
  write({ "A.md": note("Two.") });
  expect(await run(["publish"])).toMatchObject({ status: 1, stdout: expect.stringContaining("--overwrite") });
  expect(site()["notes/a.md"]).toBe("By hand.");
  expect((await run(["publish", "--overwrite"])).status).toBe(0);
  expect(site()["notes/a.md"]).toContain("Two.");
});

test("a mass removal lists its pages and names --allow-deletions, which lets it go on", async () => {
  const { run, write, site } = vaultWith(manyNotes(3, note("Text.")));
  await run(["publish"]);
  write(manyNotes(3, null));
  const { status, stdout } = await run(["publish"]);
  expect(status).toBe(1);
  expect(stdout.match(/would go/g)).toHaveLength(3);
  expect(stdout).toContain("--allow-deletions");
  expect(site()).toHaveProperty(["notes/n0.md"]);
  expect((await run(["publish", "--allow-deletions"])).stdout).toContain("Taken down: 3 pages.");
  expect(site()).not.toHaveProperty(["notes/n0.md"]);
});

test("unpublish says that a note still marked will come back", async () => {
  const { run, site } = vaultWith({ "A.md": note("One."), "B.md": note("Two.") });
  await run(["publish"]);
  expect((await run(["unpublish", "A"])).stdout).toContain('The next publish will bring back "A.md"');
  expect(Object.keys(site()).sort()).toEqual([".pressroom/blog.json", "notes/b.md"]);
});

test("a site that fails does not keep the next from publishing", async () => {
  const sites = [{ id: "broken", target: { kind: "folder", path: "../file/site" } }, {}];
  const { run, home } = vaultWith({ "A.md": note("One.") }, sites);
  writeTree(home, { file: "" });
  const published = await run(["publish", "--json"]);
  expect(published.status).toBe(1);
  expect(published.sites.map((site) => site.outcome)).toEqual(["stopped", "published"]);
});

test("shows progress and colour on a terminal, and clears the progress", async () => {
  const pretend = `for (const stream of [process.stdout, process.stderr]) Object.assign(stream, { isTTY: true, hasColors: () => true });`;
  const nodeFlags = ["--require", path.join(scratch({ "terminal.cjs": pretend }), "terminal.cjs")];
  const { run } = vaultWith(manyNotes(1000, note("Text.")));
  const { stdout, stderr } = await run(["publish"], { nodeFlags, env: { TERM: "xterm" } });
  expect(stderr).toMatch(/\d+ of \d+/);
  expect(stderr.endsWith("\r\u001b[K")).toBe(true);
  expect(stdout).toContain("\u001b[32m  created");
});

test("the demo publishes the example vault without its private parts, and can run twice", () => {
  const cwd = scratch();
  for (const folder of ["dist", "examples/vault"]) fs.cpSync(folder, path.join(cwd, folder), { recursive: true });
  const demo = () => execFileSync(process.execPath, [path.resolve("scripts/demo.mjs")], { cwd, encoding: "utf8" });
  const first = demo();
  expect(first).toContain("Published: 9 pages created. 1 note held back.");
  expect(first).not.toContain("warning");
  for (const named of first.match(/demo-site\/\S+\.md/g)) expect(fs.existsSync(path.join(cwd, named))).toBe(true);
  const site = readTree(path.join(cwd, "demo-site"));
  expect(site["notes/printing/setting-type.md"]).toContain("Type metal is mostly lead");
  expect(JSON.stringify(site)).not.toMatch(/diary|kitchen floor|spilled|blue tin|cost:|never wash/i);
  expect(demo()).toContain("demo-site/");
  expect(readTree(path.join(cwd, "demo-site"))).toEqual(site);
});

test("advice that many notes share is printed once, with a count, and the JSON report keeps each", async () => {
  const notes = Object.fromEntries(["A", "B", "C", "D"].map((name) => [`${name}.md`, note("$$\nx\n$$")]));
  const author = vaultWith(notes, [{ generator: "hugo" }]);
  const { stdout } = await author.run(["check"]);
  expect(stdout.match(/.*missing-feature.*/g)).toEqual([expect.stringContaining("4 notes, such as A.md")]);
  expect((await author.run(["check", "--json"])).sites[0].problems).toHaveLength(4);
});

test.each([
  ["holds the vault", "..", "vault/notes", "A.md", 0],
  ["is the vault", ".", "content/posts", "content/A.md", 0],
  ["is the vault, with a page at its note's own path", ".", "/", "a.md", 1],
])("--overwrite changes no note when the site's folder %s", async (_, folder, notesFolder, source, expected) => {
  const text = note("Words enough to look like a copy of the page. %%Private%%");
  const { run, vault } = vaultWith({ [source]: text }, [{ target: { kind: "folder", path: folder }, notesFolder }]);
  const { status, stdout } = await run(["publish", "--overwrite"]);
  expect(readTree(vault)[source]).toBe(text);
  expect(stdout).toContain(expected === 0 ? "1 page created" : "a.md is a note of this vault");
  expect(status).toBe(expected);
});
