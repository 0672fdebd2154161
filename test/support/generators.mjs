// Real site generators and other programs, for the tests that need one. A machine without it skips them, and says so.
import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";

const HOW_TO_GET = {
  actionlint: "Install it from conda-forge, and set PRESSROOM_ACTIONLINT to it.",
  gitea: "Install it from conda-forge, and set PRESSROOM_GITEA to it.",
  hugo: "On Debian: apt-get install hugo.",
  jekyll: "On Debian: apt-get install jekyll.",
  eleventy:
    "Run npm install @11ty/eleventy in another folder, and set PRESSROOM_ELEVENTY to its node_modules/.bin/eleventy.",
};

/** By a variable such as PRESSROOM_ELEVENTY, or else on the PATH. */
export function findGenerator(name) {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name));
  return [process.env[`PRESSROOM_${name.toUpperCase()}`] ?? onPath].flat().find((file) => fs.existsSync(file));
}

/** `base`, or one that skips. With PRESSROOM_REQUIRE_GENERATORS=1, a missing generator fails the file. */
export function testWith(name, base = test) {
  if (findGenerator(name)) return base;
  const missing = `${name} was not found. ${HOW_TO_GET[name]}`;
  if (process.env.PRESSROOM_REQUIRE_GENERATORS === "1") throw new Error(missing);
  // Not through the console, since a reporter may leave out what a skipped file logs.
  process.stderr.write(`Skipped some tests: ${missing}\n`);
  return test.skip;
}
