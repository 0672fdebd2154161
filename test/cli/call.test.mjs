import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { note, pressroom, scratch, SETTINGS_FILE, vaultWith } from "../support/cli.mjs";

const COMMANDS = ["publish", "unpublish", "check", "status", "rollback", "watch", "init"];
const HELLO = { "Hello.md": note("Hello.") };

test("--help lists every command, and --version gives the package's", async () => {
  const help = await pressroom(["--help"]);
  expect(help).toMatchObject({ status: 0, stderr: "" });
  for (const command of COMMANDS) expect(help.stdout).toContain(`\n  ${command} `);
  expect((await pressroom(["--version"])).stdout).toBe(`${JSON.parse(fs.readFileSync("package.json")).version}\n`);
});

test("each command has help of its own, and the manual names it", async () => {
  const manual = fs.readFileSync("docs/command-line.md", "utf8");
  for (const command of COMMANDS) {
    const { status, stdout } = await pressroom([command, "--help"], { cwd: scratch() });
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`^Usage: pressroom ${command} `));
    expect(manual).toContain(`\`${command}`);
  }
});

test.each([
  [[], "Usage: pressroom COMMAND"],
  [["pubish"], "Did you mean publish?"],
  [["constructor"], 'There is no command "constructor"'],
  [["publish", "--dryrun"], "Did you mean --dry-run?"],
  [["publish", "--overwrite=false"], "--overwrite takes no value"],
  [["publish", "--site", "--dry-run"], "--site needs a value"],
  [["publish", "--vault", ""], "--vault needs a value"],
  [["publish", "--site", "a", "--site", "blog"], "only once"],
  [["publish", "--site", "shop"], 'No site is called "shop"'],
  [["publish", "--vault", "nowhere"], "There is no folder"],
  [["publish", "--vault", "Hello.md"], "There is no folder"],
  [["publish", "--config", "none.json"], "There are no settings at"],
  [["publish", ""], "is not a note"],
  [["publish", "--json", "Helo.md"], 'Did you mean "Hello.md"?'],
  [["publish", "Hello.md", "../Outside.md"], "is not a note in the vault"],
  [["unpublish"], "needs at least one note"],
  [["watch", "--allow-deletions"], "watch does not take --allow-deletions"],
  [["rollback", "Hello.md"], 'rollback does not take "Hello.md"'],
])("%j is a wrong call, and does nothing", async (args, message) => {
  const { run, site } = vaultWith(HELLO);
  const { status, stdout, stderr } = await run(args);
  expect(stderr).toContain(message);
  expect({ status, stdout, site: site() }).toEqual({ status: 2, stdout: "", site: {} });
});

describe("a NOTE", () => {
  const FILES = { "Blog/Café v1.2.md": note("One."), "Blog/Other.md": note("Two.") };

  test.each([
    "Blog/Café v1.2.md",
    "./Blog//Café v1.2.md",
    ".\\Blog\\Café v1.2.md",
    "Blog/Cafe\u0301 v1.2.md",
    "Blog/Café\u00a0v1.2",
    "blog/CAFÉ v1.2",
    "{vault}/Blog/Café v1.2.md",
    "vault/Blog/Café v1.2.md",
  ])("can be typed as %j", async (typed) => {
    const { run, home, vault } = vaultWith(FILES);
    const args = ["publish", typed.replace("{vault}", vault), "--vault", "vault", "--json"];
    const { sites } = await run(args, { cwd: home });
    expect(sites[0].pages.map((page) => page.note)).toEqual(["Blog/Café v1.2.md"]);
  });

  test("that starts with ./ is taken from the current folder, when that lies in the vault", async () => {
    const { run, vault } = vaultWith({ ...FILES, "Other.md": note("Three.") });
    const { sites } = await run(["publish", "./Other.md", "--vault", "..", "--json"], {
      cwd: path.join(vault, "Blog"),
    });
    expect(sites[0].pages.map((page) => page.note)).toEqual(["Blog/Other.md"]);
  });

  test("that could be two notes is a wrong call", async () => {
    const { run } = vaultWith({ "A.md": note("One."), "A.qmd": note("Two.") });
    expect(await run(["publish", "A"])).toMatchObject({ status: 2, stderr: expect.stringContaining("A.qmd") });
  });

  test("that has left the vault can still be unpublished", async () => {
    const { run, write } = vaultWith(FILES);
    await run(["publish"]);
    write({ "Blog/Other.md": null });
    const { status, sites } = await run(["unpublish", "./Blog/Other", "--json"]);
    expect(status).toBe(0);
    expect(sites[0].deleted).toEqual(["notes/blog/other.md"]);
  });

  test("goes only to the sites that select it, and is an error when none does", async () => {
    const sites = ["Blog", "Wiki"].map((folder) => ({ id: folder.toLowerCase(), select: { folders: [folder] } }));
    const { run } = vaultWith({ "Blog/A.md": "One.", "Wiki/B.md": "Two.", "Diary.md": "Three." }, sites);
    const one = await run(["publish", "Blog/A.md", "--json"]);
    expect(one.status).toBe(0);
    expect(one.sites.map((site) => site.created)).toEqual([["notes/a.md"], []]);
    const none = await run(["publish", "Diary.md", "--json"]);
    expect(none.status).toBe(1);
    expect(none.sites[0].problems).toMatchObject([{ code: "not-selected", note: "Diary.md" }]);
  });
});

describe("the settings", () => {
  const site = { id: "blog", name: "Café", generator: "markdown", target: { kind: "folder", path: "../blog" } };
  const text = JSON.stringify({ sites: [site] }, null, 2);

  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16 LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ])("can be saved with %s", async (_, bytes) => {
    const { run } = vaultWith({ ...HELLO, [SETTINGS_FILE]: bytes });
    expect((await run(["status", "--site", "CAFÉ", "--json"])).sites[0].created).toEqual(["notes/hello.md"]);
  });

  test.each([
    ["a legacy code page", Buffer.from(text, "latin1"), "Save the file as UTF-8"],
    ["a stray comma", text.replace('"../blog"', '"../blog",'), "not valid JSON, at line 10"],
    ["nothing", "", "have no site"],
    ["a wrong value", text.replace("markdown", "hugoo"), "sites[0].generator"],
    ["a misspelt field", text.replace('"name"', '"nmae"'), "nmae"],
    ["a newer version", '{ "version": 2 }', "Update Pressroom"],
  ])("are refused when they hold %s", async (_, bytes, message) => {
    const { run } = vaultWith({ ...HELLO, [SETTINGS_FILE]: bytes });
    expect(await run(["publish", "--json"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test("in another configuration folder bring that folder's templates with them", async () => {
    const { run } = vaultWith({
      ...HELLO,
      "Templates/Post.md": note("{{title}}"),
      ".work/templates.json": '{ "folder": "Templates" }',
      ".work/plugins/pressroom/data.json": text,
    });
    const { sites } = await run(["status", "--config", ".work/plugins/pressroom/data.json", "--json"]);
    expect(sites[0].created).toEqual(["notes/hello.md"]);
  });
});
