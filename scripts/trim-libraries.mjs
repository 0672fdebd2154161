// esbuild plugins that leave out the parts of libraries that Pressroom never calls. Obsidian parses all of `main.js`
// at every start, so each kilobyte costs time. `test/targets/bundle.test.mjs` runs the trimmed libraries.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { droppedIfUnused, edited, emptying, replacing, standIns } from "./library-edits.mjs";
import { shortPattern } from "./short-pattern.mjs";

/** Octokit carries a table of every call in GitHub's API, 84 kB of it. Only those that `src/` names are kept. */
async function usedEndpoints(_table, path) {
  const { default: all } = await import(pathToFileURL(path));
  const files = fs.readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const source = files.map((name) => fs.readFileSync(`src/${name}`, "utf8")).join("\n");
  const used = {};
  for (const [, scope, method] of source.matchAll(/\brest\s*\.(\w+)\s*\.(\w+)/g)) {
    if (all[scope]?.[method]) used[scope] = { ...used[scope], [method]: all[scope][method] };
  }
  return `export default ${JSON.stringify(used)};`;
}

const octokit = [
  edited("@octokit/plugin-rest-endpoint-methods/dist-src/generated/endpoints.js", usedEndpoints),
  // Pressroom turns pages itself, and logs no requests.
  edited(
    "@octokit/rest/dist-src/index.js",
    replacing("requestLog, legacyRestEndpointMethods, paginateRest", "legacyRestEndpointMethods"),
  ),
  droppedIfUnused("@octokit/plugin-paginate-rest"),
  standIns({
    "before-after-hook": `export { default } from "./scripts/stand-ins/before-after-hook.mjs";`,
    // Its parser keeps huge integers and is many times slower. No call here gets one.
    "json-with-bigint": "export const JSONParse = JSON.parse, JSONStringify = JSON.stringify;",
  }),
];

/** Pressroom uses it for packs and commits, in memory. */
const isomorphicGit = [
  edited(
    "isomorphic-git/index.js",
    // An assignment after a class keeps it in the bundle, used or not. It has some thirty such error classes.
    replacing(/^}\n\/\*\* @type .*\n\w+Error\.code = ('\w+');/gm, "static code = $1; }"),
    // What it brings along for browsers, Node has.
    (source) => `import { createHash } from "node:crypto"; import { posix } from "node:path"; ${source}`,
    replacing("return new Sha1()", `return createHash("sha1")`),
    replacing("return normalize(joined)", "return posix.normalize(joined)"),
    // Objects are read and written as bytes, in a repository that is no submodule.
    replacing(/^ {4}if \(format === 'parsed'\) \{$.*?^ {4}\}/gms, "if (format === 'parsed') { notBundled(); }"),
    replacing(/^(async function discoverGitdir\(.*?\) \{)$.*?^\}$/ms, "$1 return dotgit; }"),
    emptying([
      ...["GitTree", "resolveFilepath", "GitAnnotatedTag", "GitCommit.sign", "fromPayloadSignature"],
      ...["isolateSignature", "nativeInflate", "convertCrlfToLf", "fromJSON", "mkdirp", "rmRecursive"],
      ...["rm", "rmdir", "lstat", "readdirDeep", "readlink", "writelink"].map((name) => `FileSystem.${name}`),
    ]),
  ),
  droppedIfUnused("async-lock", "clean-git-ref", "diff3", "ignore"),
  standIns({
    pako: `export { default } from "./scripts/stand-ins/pako.mjs";`,
    // It writes these sums into a pack's index and never reads them. The index stays in memory.
    "crc-32": "export default { buf: () => 0 };",
    // Only for a file system that takes callbacks.
    pify: `export { notBundled as default } from "not-bundled";`,
  }),
];

/** Pressroom gives it a string, and its own engine. */
const grayMatter = [
  // These run `---js` blocks with eval, and bring js-yaml.
  edited("gray-matter/lib/engines.js", () => "module.exports = {};"),
  edited("gray-matter/lib/stringify.js", () => "module.exports = undefined;"),
  edited("gray-matter/lib/excerpt.js", () => "module.exports = (file) => file;"),
  edited("gray-matter/index.js", replacing("require('fs')", "undefined")),
  standIns({
    "kind-of": "module.exports = (value) => typeof value;",
    "section-matter": "module.exports = undefined;",
  }),
];

const withoutWriting = emptying([
  ...["get", "getIn", "has", "hasIn", "add", "addIn", "set", "setIn", "delete", "deleteIn", "clone"],
  ...["from", "createNode", "createPair", "createAlias", "stringify", "Document.toString", "Alias.toString"],
]);

/** Pressroom only reads YAML with this library, as nodes or by `toJS`. It has a writer of its own. */
const yaml = [
  edited("yaml/browser/dist/index.js", replacing(/, stringify }/g, " }")), // So that importing it fails the build.
  // `toJS` then names a key that is itself a map, as in `title: {{ name }}`, in JSON instead of YAML.
  edited("yaml/browser/dist/nodes/addPairToJSMap.js", replacing("isNode(key) && ctx?.doc", "false")),
  edited("yaml/browser/dist/nodes/", withoutWriting),
  // Only an option chooses this schema. No document can.
  edited("yaml/browser/dist/schema/json/schema.js", () => "export const schema = undefined;"),
  edited("yaml/browser/dist/schema/", withoutWriting),
  edited("yaml/browser/dist/doc/Document.js", withoutWriting),
  edited("yaml/browser/dist/doc/directives.js", emptying(["clone", "toString"])),
  edited("yaml/browser/dist/doc/applyReviver.js", emptying(["applyReviver"])),
  edited("yaml/browser/dist/compose/composer.js", emptying(["streamInfo"])),
  edited("yaml/browser/dist/visit.js", emptying(["visitAsync"])),
  edited("yaml/browser/dist/parse/cst-visit.js", () => "export const visit = undefined;"),
  edited("yaml/browser/dist/stringify/", emptying(["stringifyCollection", "stringifyPair"])),
];

/** Lezer serves editors. Pressroom parses a whole text, and walks the tree from the top. */
const lezer = [
  edited(
    "@lezer/common/dist/index.js",
    emptying([
      ...["resolve", "resolveInner", "resolveStack", "cursorAt", "moveTo", "enter", "childAfter", "childBefore"],
      ...["iterate", "move", "atLastNode", "matchContext", "enterUnfinishedNodesBefore", "toString", "childString"],
      ...["makeRepeatLeaf", "makeBalanced"], // For generated grammars.
    ]),
  ),
  edited(
    "@lezer/markdown/dist/index.js",
    emptying(["FragmentCursor", "reuseFragment", "injectGaps"]),
    replacing(/(?<=const markdownHighlighting = styleTags\()[^)]+/, ""),
    replacing(/^const (Superscript|Subscript|Emoji) = \{.*?^};/gms, "const $1 = undefined;"),
  ),
  // The parser tags its nodes for an editor's colours.
  standIns({
    "@lezer/highlight": `export class Tag {}
      export const styleTags = () => () => null;
      export const tags = new Proxy({}, { get: () => new Tag() });`,
  }),
];

/** Reaching one helper through `core.util` keeps all of them. */
const zod = edited("zod/v4/mini/schemas.js", replacing(/\bcore\.util\./g, "util."));

/** Pressroom always names the service and the region. */
const aws4fetch = edited("aws4fetch/dist/aws4fetch.esm.mjs", emptying(["guessServiceRegion"]));

/** Its one pattern, of the characters that a slug leaves out, takes 8 kB. */
const slugger = edited("github-slugger/regex.js", async (_source, path) => {
  const { regex } = await import(pathToFileURL(path));
  return `export const regex = ${shortPattern(regex)};`;
});

export const libraryTrims = [...octokit, ...isomorphicGit, ...grayMatter, ...yaml, ...lezer, zod, aws4fetch, slugger];
