import { execFileSync } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { note, readTree, scratch, vaultWith } from "../support/cli.mjs";
import { findGenerator, testWith } from "../support/generators.mjs";
import { png } from "../support/site.mjs";

const HUGO = {
  "config.toml": 'baseURL = "https://example.com/blog/"\nenableGitInfo = true\n',
  "layouts/_default/single.html": "<body><h1>In my theme: {{ .Title }}</h1>{{ .Content }}</body>",
  "layouts/_default/list.html": "<body>Home</body>",
};

/** Serves the files of its folder on every address, as Eleventy's server does, from a process of its own. */
const SERVER = `if (!process.send) require("child_process").fork(__filename, process.argv.slice(2));
else {
  const server = require("http").createServer((request, response) => {
    if (request.url === "/about") return response.end(JSON.stringify({ ...server.address(), env: process.env }));
    if (request.url === "/die") return console.error("Out of luck"), process.exit(3);
    require("fs").readFile("." + request.url, (error, bytes) => response.writeHead(error?.code === "ENOENT" ? 404 : 200).end(bytes));
  }).listen(Number(process.argv[2]));
}`;
const OWN_SERVER = ["--command", `"${process.execPath}" server.cjs {port}`];

const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 100 });
const textAt = async (url) => (await fetch(url)).text();

/** Those that were started with this temporary folder, by the command line or by anything below it. */
function processesOf(temporary) {
  const listing = execFileSync("ps", process.platform === "linux" ? ["axeww"] : ["-axEww"], { maxBuffer: 1 << 26 });
  return String(listing)
    .split("\n")
    .filter((line) => line.includes(`TMPDIR=${temporary}`));
}

function previewOf(checkoutFiles, site, notes = { "Hello.md": note("First words.") }) {
  // No token is set, and nothing listens there.
  const target = { kind: "github", repo: "owner/site", apiUrl: "http://127.0.0.1:9" };
  const author = vaultWith(notes, [{ target, ...site }]);
  const [checkout, temporary, state] = [scratch(checkoutFiles), scratch(), scratch()];
  const start = (args = [], env = {}) => {
    const running = author.start(["preview", "--checkout", checkout, ...args], {
      env: { TMPDIR: temporary, XDG_STATE_HOME: state, ...env },
    });
    const address = () =>
      soon(() => /at (http\S+)/.exec(running.output.stdout)?.[1] ?? expect.fail(running.output.stderr));
    return { ...running, address };
  };
  const expectNothingLeft = () =>
    soon(() => {
      expect(processesOf(temporary)).toEqual([]);
      expect(fs.readdirSync(temporary).filter((name) => name.startsWith("pressroom"))).toEqual([]);
      expect([readTree(checkout), readTree(state)]).toEqual([checkoutFiles, {}]);
    });
  return { ...author, checkout, temporary, start, expectNothingLeft };
}

async function expectToFollowEdits({ start, write, temporary, expectNothingLeft }) {
  const running = start(["Hello"]);
  const address = await running.address();
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/blog\/.*hello\/$/);
  expect(await textAt(address)).toMatch(/In my theme: Hello.*First words/s);
  write({ "Hello.md": note("Second words. %%Private.%%") });
  await soon(async () => expect(await textAt(address)).toMatch(/Second words\.\s*<\/p>/));
  expect(processesOf(temporary).length).toBeGreaterThan(1);
  running.child.kill("SIGINT");
  expect(await running.ended).toMatchObject({ status: 0, stderr: "" });
  await expectNothingLeft();
}

describe.skipIf(process.platform === "win32")("pressroom preview", () => {
  const url = "https://example.com/blog/";
  const hugoTest = testWith("hugo");

  hugoTest("serves a note in Hugo's theme, follows edits, and leaves nothing behind", async () => {
    await expectToFollowEdits(previewOf(HUGO, { generator: "hugo", url }));
  });

  testWith("eleventy")("does the same with Eleventy, from the checkout's own packages", async () => {
    const files = {
      "package.json": "{}",
      "_includes/page.njk": "<body><h1>In my theme: {{ title }}</h1>{{ content | safe }}</body>",
      "_data/layout.json": '"page.njk"',
    };
    const preview = previewOf(files, { generator: "eleventy", url });
    fs.symlinkSync(path.resolve(findGenerator("eleventy"), "../.."), path.join(preview.checkout, "node_modules"));
    await expectToFollowEdits(preview);
  });

  testWith("jekyll")("does the same with Jekyll, whose complaints about missing files are no errors", async () => {
    const files = {
      "_config.yml": "defaults: [{ values: { layout: page }, scope: { path: '' } }]",
      "_layouts/page.html": "<head></head><h1>In my theme: {{ page.title }}</h1>{{ content }}",
    };
    await expectToFollowEdits(previewOf(files, { generator: "jekyll", url }));
  });

  hugoTest("tells Hugo's error with the note that caused it, and goes on", async () => {
    const site = {
      generator: "hugo",
      url,
      features: ["templates"],
      notesFolder: "site/content/posts",
      assetsFolder: "site/static/media",
    };
    const preview = previewOf(
      Object.fromEntries(Object.entries(HUGO).map(([name, text]) => [`site/${name}`, text])),
      site,
    );
    const running = preview.start(["Hello"]);
    const address = await running.address();
    preview.write({ "Hello.md": note("{{< missing >}}") });
    await soon(() =>
      expect(running.output.stderr).toMatch(/Hello\.md: Hugo reported an error.*shortcode "missing" not found/s),
    );
    expect(running.output.stderr).not.toContain(preview.temporary);
    preview.write({ "Hello.md": note("Mended.") });
    await soon(async () => expect(await textAt(address)).toContain("Mended."));
    running.child.kill("SIGTERM");
    await preview.expectNothingLeft();
  });

  hugoTest("says why Hugo could not start", async () => {
    const preview = previewOf({ ...HUGO, "config.toml": 'theme = "gone"' }, { generator: "hugo" });
    const { status, stderr } = await preview.start().ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Hugo could not start.*module "gone" not found/s)]);
    await preview.expectNothingLeft();
  });

  test("keeps a server on loopback and from the tokens, and ends it even when Pressroom is killed", async () => {
    const preview = previewOf({ "server.cjs": SERVER }, {});
    const running = preview.start(OWN_SERVER, { PRESSROOM_TOKEN: "a-secret" });
    const about = JSON.parse(await textAt(`${await running.address()}about`));
    expect(about.address).toBe("127.0.0.1");
    expect(JSON.stringify(about.env)).not.toContain("a-secret");
    running.child.kill("SIGKILL");
    await preview.expectNothingLeft();
  });

  test("serves attachments from the copy when the site keeps them in a bucket", async () => {
    const bucket = { endpoint: "http://127.0.0.1:9", name: "blog", url: "http://127.0.0.1:9/blog/" };
    const notes = { "Hello.md": note("![[bean.png]]"), "bean.png": png(1) };
    const preview = previewOf({ "server.cjs": SERVER }, { media: { bucket } }, notes);
    const running = preview.start(["Hello", ...OWN_SERVER]);
    const address = await running.address();
    const image = new URL(/\]\((.*?)\)/.exec(await textAt(address))[1], address);
    expect([image.origin, (await fetch(image)).status]).toEqual([new URL(address).origin, 200]);
    running.child.kill("SIGINT");
    await preview.expectNothingLeft();
  });

  test("says so when the server ends by itself", async () => {
    const preview = previewOf({ "server.cjs": SERVER }, {});
    const running = preview.start(OWN_SERVER);
    await fetch(`${await running.address()}die`).catch(() => undefined);
    expect(await running.ended).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/has stopped.*Out of luck/s),
    });
    await preview.expectNothingLeft();
  });

  test("runs nothing from the settings, and serves nothing private through a link", async () => {
    const site = { url: "https://example.com/$(touch${IFS}ran);'/", extraFiles: { "server.cjs": "process.exit(1)" } };
    const preview = previewOf({ "server.cjs": SERVER }, site, { "Diary.md": "Private." });
    const outside = scratch({ "theme.css": "Mine." });
    fs.symlinkSync(preview.vault, path.join(preview.checkout, "vault"));
    fs.symlinkSync(outside, path.join(preview.checkout, "notes"));
    fs.symlinkSync(".", path.join(preview.checkout, "loop"));
    preview.write({ "Hello.md": note("First words.") });
    const running = preview.start([OWN_SERVER[0], `${OWN_SERVER[1]} {base}`]);
    const { origin } = new URL(await running.address());
    const statuses = ["ran", "vault/Diary.md", "notes/theme.css", "notes/hello.md"].map(
      async (file) => (await fetch(`${origin}/${file}`)).status,
    );
    expect(await Promise.all(statuses)).toEqual([404, 404, 200, 200]);
    expect(readTree(outside)).toEqual({ "theme.css": "Mine." });
    running.child.kill("SIGINT");
    await preview.expectNothingLeft();
  });

  test.each([
    ["a generator without a server", {}, [], /has no server of its own/],
    ["a checkout of something else", { generator: "mkdocs" }, [], /holds no MkDocs site/],
    ["a program that is missing", {}, ["--command", "no-such-program {port}"], /was not found\. Install it/],
    ["a command without a port", {}, ["--command", "serve"], /must have \{port\}/],
    ["a private note", {}, ["Diary", ...OWN_SERVER], /Diary\.md: The site does not publish this note/],
  ])("refuses %s", async (_, site, args, message) => {
    const preview = previewOf({ "server.cjs": SERVER }, site, { "Diary.md": "Private." });
    expect(await preview.start(args).ended).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    await preview.expectNothingLeft();
  });

  test("refuses a port that another program has, whose pages it would take for the preview", async () => {
    const other = net.createServer();
    await new Promise((resolve) => other.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void other.close());
    const running = previewOf({ "server.cjs": SERVER }, {}).start([
      ...OWN_SERVER,
      "--port",
      String(other.address().port),
    ]);
    expect(await running.ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot be used/) });
  });
});
