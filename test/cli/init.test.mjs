import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { note, pressroom, readTree, scratch, SETTINGS_FILE, writeTree } from "../support/cli.mjs";
import { startGitHub } from "../support/github/index.mjs";

const HUGO = { "hugo.toml": 'baseURL = "https://blog.test/blog/"\n', "content/posts/first.md": "By hand.\n" };
const HELLO = { "Hello.md": note("Hello.") };

/** A vault without settings, beside a folder `site`. Commands run from the folder that holds both. */
function newVault(siteFiles = {}) {
  const home = scratch();
  const vault = path.join(home, "vault");
  writeTree(vault, HELLO);
  writeTree(path.join(home, "site"), siteFiles);
  return {
    vault,
    run: (args, env) => pressroom([...args, "--vault", "vault"], { cwd: home, env: { TZ: "Europe/Oslo", ...env } }),
    saved: () => JSON.parse(fs.readFileSync(path.join(vault, SETTINGS_FILE), "utf8")),
  };
}

async function hubWith(files) {
  const hub = await startGitHub({ files });
  onTestFinished(() => hub.close());
  return hub;
}

test("recognises a folder's generator, writes only the settings, and a publish then works", async () => {
  const { vault, run, saved } = newVault(HUGO);
  expect((await run(["init", "--folder", "site"])).status).toBe(0);
  expect(saved()).toMatchObject({
    version: 1,
    sites: [
      {
        id: expect.stringMatching(/^[a-z0-9]{8}$/),
        generator: "hugo",
        target: { kind: "folder", path: "../site" },
        url: "https://blog.test/blog/",
        timeZone: "Europe/Oslo",
        select: { properties: { publish: true } },
      },
    ],
  });
  expect(Object.keys(readTree(vault)).sort()).toEqual([SETTINGS_FILE, "Hello.md"]);
  expect((await run(["publish", "--json"])).sites[0].created).toEqual(["content/posts/hello.md"]);
});

test("flags come before what is recognised", async () => {
  const { run, saved } = newVault(HUGO);
  const flags = { name: "Blog", "notes-folder": "content/notes", "time-zone": "Asia/Tokyo", url: "https://a.example/" };
  await run(["init", "--folder", "site", ...Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`)]);
  expect(saved().sites).toMatchObject([
    { name: "Blog", generator: "hugo", notesFolder: "content/notes", timeZone: "Asia/Tokyo", url: flags.url },
  ]);
});

test("another generator than the recognised one takes none of its folders", async () => {
  const { run } = newVault(HUGO);
  await run(["init", "--folder", "site", "--generator", "markdown"]);
  expect((await run(["status", "--json"])).sites[0].created).toEqual(["notes/hello.md"]);
});

test.each(["github", "git"])("looks into a repository by --%s, and keeps no token", async (kind) => {
  const hub = await hubWith(HUGO);
  const { run, saved } = newVault();
  const target = kind === "git" ? ["--git", hub.gitUrl] : ["--github", hub.repo, "--api-url", hub.apiUrl];
  expect((await run(["init", ...target], { PRESSROOM_TOKEN: hub.token })).status).toBe(0);
  expect(saved().sites).toMatchObject([{ generator: "hugo", target: { kind } }]);
  expect(JSON.stringify(saved())).not.toContain(hub.token);
  expect(hub.commitCount()).toBe(1);
});

test("a refused token writes nothing; without a token it needs the generator, and makes no request", async () => {
  const hub = await hubWith(HUGO);
  const { vault, run, saved } = newVault();
  const init = ["init", "--github", hub.repo, "--api-url", hub.apiUrl];
  expect(await run(init)).toMatchObject({ status: 2, stderr: expect.stringContaining("--generator") });
  const refused = await run([...init, "--json"], { PRESSROOM_TOKEN: "wrong" });
  expect([refused.status, refused.sites[0].problems[0].code]).toEqual([1, "token-refused"]);
  expect(readTree(vault)).toEqual(HELLO);
  const requests = hub.requests.length;
  expect((await run([...init, "--generator", "hugo"])).status).toBe(0);
  expect([saved().sites.length, hub.requests.length]).toEqual([1, requests]);
});

test("adds to the settings that are there, but not the same site twice", async () => {
  const { run, saved } = newVault();
  await run(["init", "--folder", "site"]);
  const [first] = saved().sites;
  expect(await run(["init", "--folder", "./site/"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("already"),
  });
  await run(["init", "--folder", "other"]);
  expect(saved().sites).toEqual([first, expect.objectContaining({ target: { kind: "folder", path: "../other" } })]);
});

test("never overwrites settings that it cannot read", async () => {
  const { vault, run } = newVault();
  writeTree(vault, { [SETTINGS_FILE]: '{ "sites": [{ "id": "old" }] }' });
  const before = readTree(vault);
  expect((await run(["init", "--folder", "site"])).status).toBe(2);
  expect(readTree(vault)).toEqual(before);
});

test.each([
  [[], "one of --github, --git and --folder"],
  [["--folder", "site", "--git", "http://127.0.0.1:9/a.git"], "one of --github, --git and --folder"],
  [["--folder", "site", "--branch", "main"], "--branch"],
  [["--folder", "site", "--time-zone", "Mars/Olympus"], "--time-zone"],
  [["--folder", "site", "--notes-folder", "../up"], "--notes-folder"],
  [["--folder", "site", "--generator", "wordpress"], "--generator"],
])("init %j is a wrong call", async (flags, message) => {
  const { vault, run } = newVault();
  expect(await run(["init", ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readTree(vault)).toEqual(HELLO);
});

test("a dry run shows the settings and writes none", async () => {
  const { vault, run } = newVault(HUGO);
  const { sites } = await run(["init", "--folder", "site", "--dry-run", "--json"]);
  expect(sites).toMatchObject([{ commit: null, problems: [], settings: { id: sites[0].id, generator: "hugo" } }]);
  expect(readTree(vault)).toEqual(HELLO);
});

test("after the settings were lost, it offers the old id, which takes the pages over", async () => {
  const { vault, run, saved } = newVault();
  await run(["init", "--folder", "site"]);
  await run(["publish"]);
  const [{ id }] = saved().sites;
  writeTree(vault, { [SETTINGS_FILE]: null, "Hello.md": note("Edited.") });
  expect(await run(["init", "--folder", "site"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`--id ${id}`),
  });
  await run(["init", "--folder", "site", "--id", id]);
  expect((await run(["publish", "--json"])).sites).toMatchObject([{ updated: ["notes/hello.md"], problems: [] }]);
});

test("says what it learnt, and what it could not", async () => {
  const { run } = newVault({ "hugo.toml": 'baseURL = "https://example.org/"\n[permalinks]\nposts = "/:year/:slug/"' });
  const { stdout } = await run(["init", "--folder", "site"]);
  expect(stdout).toMatch(/Guessed from its files[^]*\/2025\/my-first-note\/[^]*Left for you:\n.*template's address/);
});

test("--site sets a site up again, and moves pages only with --overwrite", async () => {
  const { vault, run, saved } = newVault({ "hugo.toml": '[permalinks]\nposts = "/p/:filename/"' });
  const old = { id: "old", generator: "hugo", target: { kind: "folder", path: "../site" } };
  writeTree(vault, { [SETTINGS_FILE]: JSON.stringify({ sites: [old] }) });
  await run(["init", "--site", "old", "--dry-run"]);
  expect(saved().sites).toEqual([old]);
  expect((await run(["init", "--site", "old"])).stdout).toMatch(/unless you add --overwrite:\n.*redirect/);
  expect(saved().sites).toEqual([{ ...old, defaults: { date: "{created}" } }]);
  await run(["init", "--site", "old", "--overwrite"]);
  expect(saved().sites).toMatchObject([{ urlPrefix: "p", route: "{slug}" }]);
  expect((await run(["init", "--site", "old", "--url", "https://a.test/"])).status).toBe(2);
});
