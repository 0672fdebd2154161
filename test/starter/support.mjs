// Vaults that the command line publishes to the starter, built by Jekyll and read in Chromium.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { JSDOM } from "jsdom";
import { afterAll, expect, onTestFinished } from "vitest";
import { browserTest } from "../browser/support.mjs";
import { buildJekyll, serveFolder } from "../support/built-site.mjs";
import { startChromium } from "../support/chromium.mjs";
import { SETTINGS_FILE, writeTree } from "../support/cli.mjs";
import { testWith } from "../support/generators.mjs";

export const URL_OF_SITE = "https://example.com/blog/";
export const jekyllTest = testWith("jekyll");
export const readerTest = testWith("jekyll", browserTest);

const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-"));
let starting;

afterAll(async () => {
  await (await starting)?.close();
  fs.rmSync(home, { recursive: true });
});

export async function build(name, notes, look) {
  const [vault, site, out] = ["vault", "site", "out"].map((part) => path.join(home, name, part));
  const env = { ...process.env, XDG_STATE_HOME: home };
  const run = (...args) =>
    JSON.parse(execFileSync(process.execPath, ["dist/pressroom.cjs", ...args, "--vault", vault, "--json"], { env }));
  writeTree(vault, notes);
  run("init", "--starter", "--folder", site, "--url", URL_OF_SITE, "--name", "A & B");
  const settings = JSON.parse(fs.readFileSync(path.join(vault, SETTINGS_FILE), "utf8"));
  writeTree(vault, { [SETTINGS_FILE]: JSON.stringify({ ...settings, sites: [{ ...settings.sites[0], look }] }) });
  const { problems } = run("publish").sites[0];
  await buildJekyll(site, out);
  const text = (file) => fs.readFileSync(path.join(out, file), "utf8");
  const read = (file) =>
    new JSDOM(text(file), { contentType: file.endsWith(".xml") ? "text/xml" : "text/html" }).window.document;
  return { out, problems, text, read };
}

/** A page that fails the test if it throws, or asks any other host. */
export async function visit(building, url, options = {}) {
  const server = await serveFolder((await building).out, "/blog/");
  const page = await (
    await (starting ??= startChromium())
  ).newPage({ viewport: { width: 1300, height: 800 }, ...options });
  const faults = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  await page.route(
    ({ hostname }) => hostname !== "127.0.0.1",
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  onTestFinished(async () => {
    await page.close();
    server.close();
    expect(faults).toEqual([]);
  });
  await page.goto(server.url + url);
  return page;
}
