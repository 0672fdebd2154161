// esbuild plugins that leave out the parts of libraries that Pressroom never calls. Obsidian parses all of `main.js`
// at every start, so each kilobyte costs time. `test/targets/bundle.test.mjs` runs the trimmed libraries.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

/** A plugin that gives one file of a package other contents. The build fails if the package no longer has the file. */
function replaced(file, contentsOf) {
  if (!fs.existsSync(`node_modules/${file}`)) throw new Error(`${file} is gone. Update scripts/trim-libraries.mjs.`);
  const filter = new RegExp(`node_modules/${file}$`.replaceAll("/", "[\\\\/]"));
  const contents = async (path) => (typeof contentsOf === "string" ? contentsOf : contentsOf(path));
  return {
    name: file,
    setup: (bundler) => bundler.onLoad({ filter }, async ({ path }) => ({ contents: await contents(path) })),
  };
}

function edited(file, pattern, replacement) {
  return replaced(file, (path) => {
    const source = fs.readFileSync(path, "utf8");
    if (source.search(pattern) < 0) throw new Error(`${file} has changed. Update scripts/trim-libraries.mjs.`);
    return source.replace(pattern, replacement);
  });
}

/** The file's functions still exist, and fail loudly. */
function leftOut(file, ...names) {
  const failing = (name) => `export function ${name}() { throw new Error("${name} is not in the bundle."); }`;
  return replaced(file, names.map(failing).join("\n"));
}

/** Lets esbuild drop these packages when nothing in use refers to them. They do not say that it may. */
function droppedIfUnused(...names) {
  const filter = new RegExp(`^(${names.join("|")})$`);
  const resolve = async (bundler, { path, kind, resolveDir, pluginData }) =>
    pluginData
      ? undefined
      : { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false };
  return {
    name: "dropped-if-unused",
    setup: (bundler) => bundler.onResolve({ filter }, (args) => resolve(bundler, args)),
  };
}

/** Octokit carries a table of every call in GitHub's API, 84 kB of it. Only those that `src/` names are kept. */
async function usedEndpoints(path) {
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
  replaced("@octokit/plugin-rest-endpoint-methods/dist-src/generated/endpoints.js", usedEndpoints),
  // Pressroom turns pages itself, and logs no requests.
  edited(
    "@octokit/rest/dist-src/index.js",
    "requestLog, legacyRestEndpointMethods, paginateRest",
    "legacyRestEndpointMethods",
  ),
  // Its parser keeps huge integers and is many times slower. No call here gets one.
  replaced(
    "json-with-bigint/json-with-bigint.js",
    "export const JSONParse = JSON.parse, JSONStringify = JSON.stringify;",
  ),
];

const isomorphicGit = [
  replaced("pako/index.js", () => fs.readFileSync("scripts/pako-on-zlib.mjs", "utf8")),
  // An assignment after a class keeps it in the bundle, used or not. It has some thirty such error classes.
  edited("isomorphic-git/index.js", /^}\n\/\*\* @type .*\n\w+Error\.code = ('\w+');/gm, "static code = $1; }"),
];

/** gray-matter's own engines run `---js` blocks with eval and bring js-yaml. Pressroom supplies its own. */
const grayMatter = [
  replaced("gray-matter/lib/engines.js", "module.exports = {};"),
  replaced("section-matter/index.js", "module.exports = undefined;"), // Only for its `sections` option.
];

/** Pressroom only reads YAML with this library. It has a writer of its own. */
const yaml = [
  edited("yaml/browser/dist/index.js", /, stringify }/g, " }"), // So that importing it fails the build.
  // `toJS` then names a key that is itself a map, as in `title: {{ name }}`, in JSON instead of YAML.
  edited("yaml/browser/dist/nodes/addPairToJSMap.js", /isNode\(key\) && ctx\?\.doc/, "false"),
  leftOut("yaml/browser/dist/stringify/stringify.js", "createStringifyContext", "stringify"),
  ...["Collection", "Document", "Number", "Pair", "String"].map((kind) =>
    leftOut(`yaml/browser/dist/stringify/stringify${kind}.js`, `stringify${kind}`),
  ),
];

/** The Markdown parser tags its nodes for an editor's colours. */
const lezer = replaced(
  "@lezer/highlight/dist/index.js",
  `export class Tag {}
   export const styleTags = () => () => null;
   export const tags = new Proxy({}, { get: (_, name) => (name === "special" ? (tag) => tag : new Tag()) });`,
);

/** Reaching one helper through `core.util` keeps all of them. */
const zod = edited("zod/v4/mini/schemas.js", /\bcore\.util\./g, "util.");

export const libraryTrims = [
  ...octokit,
  ...isomorphicGit,
  ...grayMatter,
  ...yaml,
  lezer,
  zod,
  droppedIfUnused("async-lock", "clean-git-ref", "diff3", "ignore", "@octokit/plugin-paginate-rest"),
];
