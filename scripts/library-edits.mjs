// The kinds of change that `trim-libraries.mjs` makes to a library. Paths are below `node_modules/`.
import fs from "node:fs";
import { nodesOf, parse, spliced, ts } from "./syntax-tree.mjs";

const outdated = (what) => new Error(`${what} is gone. Update scripts/trim-libraries.mjs.`);

/** An esbuild plugin that passes a file, or each file of a folder, through some edits. */
export function edited(path, ...edits) {
  if (!fs.existsSync(`node_modules/${path}`)) throw outdated(path);
  const filter = new RegExp(`node_modules/${path}`.replaceAll("/", "[\\\\/]"));
  async function load({ path: file }) {
    let contents = fs.readFileSync(file, "utf8");
    for (const edit of edits) contents = await edit(contents, file);
    return { contents };
  }
  return { name: path, setup: (bundler) => bundler.onLoad({ filter }, load) };
}

/** An edit. The build fails if the text is not there. */
export const replacing = (pattern, replacement) => (source, file) => {
  const isThere = typeof pattern === "string" ? source.includes(pattern) : source.search(pattern) >= 0;
  if (!isThere) throw outdated(`${pattern} in ${file}`);
  return source.replace(pattern, replacement);
};

/**
 * An edit that empties functions, methods and classes, which esbuild keeps as long as a branch mentions them. They
 * still exist, and throw when used. A method is named `method`, or `Class.method` to spare others of that name.
 */
export const emptying = (names) => (source) => {
  const changes = nodesOf(parse(source, "library.js")).flatMap((node) => {
    const name = node.name?.text;
    if (!names.includes(name) && !names.includes(`${node.parent?.name?.text}.${name}`)) return [];
    const from = node.name.end;
    if (ts.isClassDeclaration(node)) return { from, to: node.end, text: " { constructor() { notBundled(); } }" };
    if (ts.isPropertyAssignment(node)) return { from, to: node.end, text: ": notBundled" };
    return ts.isFunctionLike(node) ? { from, to: node.end, text: "() { notBundled(); }" } : [];
  });
  return `${spliced(source, changes)}\nimport { notBundled } from "not-bundled";`;
};

/** An esbuild plugin that puts modules of ours in the place of whole packages. It takes their source by name. */
export function standIns(packages) {
  const sources = {
    ...packages,
    "not-bundled": `export function notBundled() { throw new Error("This part of a library is not in the bundle."); }`,
  };
  const namespace = "stand-in";
  return {
    name: namespace,
    setup(bundler) {
      const filter = anyOf(Object.keys(sources));
      bundler.onResolve({ filter }, ({ path }) => ({ path, namespace }));
      bundler.onLoad({ filter, namespace }, ({ path }) => ({ contents: sources[path], resolveDir: "." }));
    },
  };
}

/** An esbuild plugin that drops these packages when nothing in use refers to them. They do not say that it may. */
export function droppedIfUnused(...names) {
  const resolve = async (bundler, { path, kind, resolveDir, pluginData }) =>
    pluginData
      ? undefined
      : { ...(await bundler.resolve(path, { kind, resolveDir, pluginData: true })), sideEffects: false };
  return {
    name: "dropped-if-unused",
    setup: (bundler) => bundler.onResolve({ filter: anyOf(names) }, (args) => resolve(bundler, args)),
  };
}

const anyOf = (names) => new RegExp(`^(${names.join("|")})$`);
