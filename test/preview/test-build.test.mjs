import fs from "node:fs";
import { expect, test } from "vitest";
import { note, readTree, scratch, vaultWith } from "../support/cli.mjs";
import { png } from "../support/site.mjs";
import { BUILD_COMMAND, BUILDER } from "./builder.mjs";

const NOTES = { "New.md": note("New text. ![[p.png]]"), "p.png": png(1) };

async function build({ site = {}, files = {}, notes = NOTES, command = BUILD_COMMAND, env = {}, first } = {}) {
  const checkout = scratch({ "build.cjs": BUILDER, "content/posts/old.md": "Old text.", ...files });
  const target = { kind: "folder", path: checkout };
  const author = vaultWith(notes, [{ generator: "hugo", url: "https://example.com/blog/", target, ...site }]);
  await first?.(author);
  const [before, temporary] = [readTree(checkout), scratch()];
  const { status, stdout } = await author.run(["test-build", "--checkout", checkout, "--command", command, "--json"], {
    env: { TMPDIR: temporary, ...env },
  });
  expect([readTree(checkout), fs.readdirSync(temporary)]).toEqual([before, []]);
  const { problems } = JSON.parse(stdout).sites[0];
  expect(status).toBe(problems.length > 0 ? 1 : 0);
  return problems;
}

test("a site that serves and lists the page has no problem", async () => {
  expect(await build()).toEqual([]);
});

test.each([
  ["a folder that the generator does not read", { notesFolder: "src/posts" }, "not-served", /notesFolder/],
  ["another address", { urlPrefix: "writing" }, "not-served", /one at \/blog\/posts\/new\/.*urlPrefix/],
  ["an image that is not copied", { assetsFolder: "files" }, "not-served", /p\.png.*assetsFolder/],
  ["a folder that the theme does not list", { notesFolder: "content/notes" }, "not-listed", /notesFolder/],
  ["a property that the theme fails on", { defaults: { cover: "plain" } }, "build-failed", /builds now[^]*no cover/],
])("%s is reported with the note and the setting", async (_, site, code, advice) => {
  expect(await build({ site })).toMatchObject([{ code, note: "New.md", message: expect.stringMatching(advice) }]);
});

test("a site that fails without the notes too does not blame them", async () => {
  const [{ code, message, note }] = await build({ files: { "content/posts/a.md": "cover: plain" } });
  expect([code, note]).toEqual(["build-failed", undefined]);
  expect(message).toMatch(/with or without this publish/);
});

test("an address that an edit drops is lost, and one of a removed page is not", async () => {
  const notes = { "A.md": note("Text.", "topic: kilns\n"), "B.md": note("Text.", "topic: glazes\n") };
  const first = async (author) => {
    await author.run(["publish"]);
    author.write({ "A.md": note("Text."), "B.md": "Private now." });
  };
  expect(await build({ notes, first })).toMatchObject([
    { code: "address-lost", note: "A.md", message: expect.stringMatching(/^\/blog\/topics\/kilns\/ is served now/) },
  ]);
});

test("a command must say where it builds", async () => {
  expect(await build({ command: "true" })).toMatchObject([{ message: expect.stringContaining("{out}") }]);
});

test.skipIf(process.platform === "win32")("an app from the Dock finds what the author's shell finds", async () => {
  const programs = scratch({
    shell: '#!/bin/sh\necho Welcome\nPATH="$(dirname "$0"):$PATH"\nexec /bin/sh -c "$4"',
    builder: "#!/usr/bin/env managed-node\n",
    "managed-node": `#!/bin/sh\nexec "${process.execPath}" build.cjs "$2"`,
  });
  for (const name of fs.readdirSync(programs)) fs.chmodSync(`${programs}/${name}`, 0o755);
  const fromDock = (SHELL) =>
    build({ command: `${programs}/builder {out}`, env: { PATH: "/usr/bin:/bin:/usr/sbin:/sbin", SHELL } });
  expect(await fromDock(`${programs}/shell`)).toEqual([]);
  expect((await fromDock("/no/shell"))[0].message).toMatch(/needs managed-node, which was not found\. Install it/);
});
