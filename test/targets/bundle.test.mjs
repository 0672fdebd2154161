// The other tests of the source get whole libraries. These compare them with the trimmed ones that the bundles hold.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import { GFM, parser } from "@lezer/markdown";
import { AwsV4Signer } from "aws4fetch";
import { build } from "esbuild";
import { slug } from "github-slugger";
import { beforeAll, expect, test } from "vitest";
import { parseDocument } from "yaml";
import { LIBRARY_NAMES } from "../../scripts/library-names.mjs";
import { packedStarter } from "../../scripts/pack-starter.mjs";
import { libraryTrims } from "../../scripts/trim-libraries.mjs";
import { THEME } from "../../src/starter/theme";
import { parseBlocks } from "../../src/syntax/parse-blocks";
import { readFrontmatter } from "../../src/vault/frontmatter";
import { LEDGER, newWork, publishTo, SITE, startSite } from "./support.mjs";

const bundled = { exports: {} };

beforeAll(async () => {
  const contents = `
    export { readFrontmatter } from "./src/vault/frontmatter";
    export { parseDocument } from "yaml";
    export { AwsV4Signer } from "aws4fetch";
    export { slug } from "github-slugger";
    export { GFM, parser } from "@lezer/markdown";
    export { parseBlocks } from "./src/syntax/parse-blocks";
    export { THEME } from "./src/starter/theme";
    export { openTarget } from "./src/targets/open";`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    format: "cjs",
    write: false,
    mangleProps: LIBRARY_NAMES,
    external: ["node:*"],
    plugins: [...libraryTrims, packedStarter],
  });
  new Function("module", "require", outputFiles[0].text)(bundled, createRequire(import.meta.url));
});

function outcomeOf(read, yaml) {
  try {
    return JSON.stringify([...read(`---\n${yaml}\n---\n`).properties], (_, value) =>
      value instanceof Map ? [...value] : value,
    );
  } catch (error) {
    return error.message;
  }
}

test.each([
  "a: |+\n  one\n\nb: >-\n  two\n  three",
  "a: &x { b: [1, 0x1f, .inf, 1e3, ~] }\nc: *x\n<<: *x",
  "a: !!binary aGk=\nb: !!set { c, d }\ne: !!omap [f: 1, f: 2]\ng: !!timestamp 2020-01-01",
  "a: !!pairs [b: 1, [c]]\nd: !unknown e",
  "? [a, b]\n: c",
  "a: !!omap [b: 1, c: 2]\nd: !!set { e }\nf: !!pairs [g: 1]\nh: !!merge <<",
  "%YAML 1.1\n%TAG !e! tag:example.com,2000:\n--- #\na: [yes, 1:30, 010, !e!b c]",
  "a: *nowhere",
  "a: {{date}}",
  'a: "\\q',
  "a: b: c\n\t- d",
])("the trimmed YAML parser reads %j as the whole one does", (yaml) => {
  expect(outcomeOf(bundled.exports.readFrontmatter, yaml)).toBe(outcomeOf(readFrontmatter, yaml));
});

test("a template's placeholder does not stop the trimmed YAML parser from giving plain values", () => {
  expect(bundled.exports.parseDocument("a: {{ b }}\nc: 1").toJS()).toMatchObject({ c: 1 });
});

test.each([
  "a: &x { b: 1 }\nc: [*x, *x]\nd: { <<: *x }",
  "%YAML 1.1\n---\na: &x { b: yes }\nc: { <<: [*x], d: 1:30 }",
  "a: !!set { b }\nc: !!omap [d: 1]\ne: !!pairs [f: 1]\nh: !ENV [I, j]",
])("the trimmed YAML parser gives the same plain values for %j", (yaml) => {
  const valuesBy = (parse) => parse(yaml, { logLevel: "silent" }).toJS();
  expect(valuesBy(bundled.exports.parseDocument)).toEqual(valuesBy(parseDocument));
});

test("the trimmed Markdown parser reads the manual and deep lists as the whole one does", () => {
  const manual = fs
    .readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => fs.readFileSync(`docs/${name}`, "utf8"));
  const deep = Array.from({ length: 15 }, (_, depth) => `${"  ".repeat(depth)}- > [a](b) ~~c~~\n`).join("");
  const text = [...manual, deep].join("\n");
  const outline = (node) => {
    const children = [];
    for (let child = node.firstChild; child; child = child.nextSibling) children.push(outline(child));
    return `${node.name} ${node.from} ${node.to} ${node.getChildren("LinkMark").length} (${children})`;
  };
  const outlineBy = (lezer) => outline(lezer.parser.configure(lezer.GFM).parse(text).topNode);
  expect(outlineBy(bundled.exports)).toBe(outlineBy({ GFM, parser }));
  expect(JSON.stringify(bundled.exports.parseBlocks(text))).toBe(JSON.stringify(parseBlocks(text)));
});

test("the shortened pattern leaves the same characters out of a slug", () => {
  const everyCharacter = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point)).join("-");
  expect(bundled.exports.slug(everyCharacter) === slug(everyCharacter)).toBe(true);
});

test("the starter's files come out of the bundle as they went in", () => {
  expect(bundled.exports.THEME).toEqual(THEME);
});

test("the trimmed signer signs a bucket's request as the whole one does", async () => {
  const request = { url: "http://127.0.0.1/media/a.png", service: "s3", region: "auto", datetime: "20250101T000000Z" };
  const signedBy = (Signer) => new Signer({ ...request, accessKeyId: "a", secretAccessKey: "b" }).authHeader();
  expect(await signedBy(bundled.exports.AwsV4Signer)).toBe(await signedBy(AwsV4Signer));
});

test("zlib reads a pack with deltas, an empty file and a large one", async () => {
  const long = Array.from({ length: 40_000 }, (_, n) => `Line ${n}\n`).join("");
  const files = { "a.md": long, "b.md": `${long}More`, "c.md": "", [LEDGER]: "1" };
  const { hub, settings, world, texts } = await startSite("git", { files });
  const git = (...args) => execFileSync("git", ["--git-dir", hub.gitDir, ...args], { encoding: "utf8" });
  git("config", "--remove-section", "uploadpack");
  git("config", "core.compression", "9");
  git("repack", "-adfq");
  const target = bundled.exports.openTarget(settings, world);
  const found = await (await target.read(SITE, newWork())).readAll(Object.keys(files), newWork());
  expect(Object.fromEntries([...found].map(([path, bytes]) => [path, Buffer.from(bytes).toString()]))).toEqual(files);
  await publishTo(target, { "d.md": "D" });
  expect(texts()).toEqual({ ...files, "d.md": "D" });
  git("fsck", "--strict");
});
