import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Validator } from "@cfworker/json-schema";
import { describe, expect, test } from "vitest";
import { readTree, scratch } from "../support/cli.mjs";

const read = (...file) => fs.readFileSync(path.join(...file), "utf8");
const readJson = (...file) => JSON.parse(read(...file));

describe("settings.schema.json", () => {
  test("is current: if not, run `npm run schema`", () => {
    const fresh = path.join(scratch(), "schema.json");
    execFileSync(process.execPath, ["scripts/settings-schema.mjs", fresh]);
    expect(read("settings.schema.json")).toBe(read(fresh));
  });

  test("takes the example's settings, and refuses a misspelt field", () => {
    const validator = new Validator(readJson("settings.schema.json"), "7");
    const settings = readJson("examples/vault/.obsidian/plugins/pressroom/data.json");
    expect(validator.validate(settings).errors).toEqual([]);
    settings.sites[0].select = { exlude: ["Private"] };
    expect(validator.validate(settings).valid).toBe(false);
  });
});

describe("npm version", () => {
  function checkout() {
    const files = [".npmrc", "package.json", "package-lock.json", "manifest.json", "versions.json", "scripts/bump.mjs"];
    const cwd = scratch(Object.fromEntries(files.map((file) => [file, read(file)])));
    const git = (...args) => execFileSync("git", args, { cwd, encoding: "utf8" }).trim();
    git("init", "--quiet");
    git("config", "user.name", "Test");
    git("config", "user.email", "test@example.com");
    git("config", "commit.gpgSign", "false");
    git("config", "tag.gpgSign", "false");
    git("add", ".");
    git("commit", "--quiet", "--message", "Start");
    // An npm that runs these tests hands down its own project's root, which this one must not bump.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
    return { cwd, git, bump: (version) => spawnSync(`npm version ${version}`, { cwd, env, shell: true }) };
  }

  test("sets the version in every file, in one commit with a tag that Obsidian finds", () => {
    const { cwd, git, bump } = checkout();
    expect(bump("90.1.2").status).toBe(0);
    for (const file of ["package.json", "package-lock.json", "manifest.json"]) {
      expect(readJson(cwd, file).version).toBe("90.1.2");
    }
    const { minAppVersion } = readJson("manifest.json");
    expect(readJson(cwd, "versions.json")).toEqual({ ...readJson("versions.json"), "90.1.2": minAppVersion });
    expect(git("status", "--porcelain")).toBe("");
    expect(git("tag", "--points-at", "HEAD")).toBe("90.1.2");
  });

  test("refuses a version that Obsidian would not take, and changes nothing", () => {
    const { git, bump } = checkout();
    expect(String(bump("90.0.0-beta.1").stderr)).toContain("such as 1.2.3");
    expect(git("status", "--porcelain") + git("tag")).toBe("");
  });
});

describe("npm run install-plugin", () => {
  const install = (from, ...args) =>
    spawnSync(process.execPath, ["scripts/install-plugin.mjs", ...args], { env: { ...process.env, INIT_CWD: from } });

  test("copies the three files into a vault named from the caller's folder, and keeps its settings", () => {
    const home = scratch({ "My vault/.obsidian/plugins/pressroom/data.json": "{}" });
    expect(install(home, "My vault").status).toBe(0);
    expect(readTree(path.join(home, "My vault/.obsidian/plugins/pressroom"))).toEqual({
      "data.json": "{}",
      ...Object.fromEntries(["main.js", "manifest.json", "styles.css"].map((file) => [file, read(file)])),
    });
  });

  test("writes nothing into a folder that is no vault", () => {
    const home = scratch({ "Photos/a.txt": "" });
    expect(install(home, "Photos").status).toBe(2);
    expect(install(home).status).toBe(2);
    expect(readTree(home)).toEqual({ "Photos/a.txt": "" });
  });
});

test.each(["main.js", "dist/pressroom.cjs"])("%s carries its own licence and those of its packages", (bundle) => {
  const notices = read(bundle).split("/*! Licences").at(-1);
  expect(notices).toContain("pressroom: MIT License Copyright");
  for (const name of ["yaml", "zod", "@lezer/markdown", "@octokit/rest", "isomorphic-git"]) {
    expect(notices).toMatch(new RegExp(`^${name}: .*Copyright`, "m"));
  }
  expect(notices).toContain("Permission is hereby granted");
});
