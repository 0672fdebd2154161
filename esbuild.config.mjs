import fs from "node:fs";
import { builtinModules } from "node:module";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { withLicences } from "./scripts/licences.mjs";

/** gray-matter's own engines run `---js` blocks with eval and bring js-yaml. Pressroom supplies its own. */
const withoutGrayMatterEngines = {
  name: "without-gray-matter-engines",
  setup(bundler) {
    bundler.onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({ contents: "module.exports = {};" }));
  },
};

/** Octokit carries a table of every call in GitHub's API, 84 kB of it. Only those that `src/` names are kept. */
const withOnlyUsedEndpoints = {
  name: "with-only-used-endpoints",
  setup(bundler) {
    bundler.onLoad({ filter: /plugin-rest-endpoint-methods.*generated[\\/]endpoints\.js$/ }, async ({ path }) => {
      const { default: all } = await import(pathToFileURL(path));
      const files = fs.readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
      const source = files.map((name) => fs.readFileSync(`src/${name}`, "utf8")).join("\n");
      const used = {};
      for (const [, scope, method] of source.matchAll(/\brest\s*\.(\w+)\s*\.(\w+)/g)) {
        if (all[scope]?.[method]) used[scope] = { ...used[scope], [method]: all[scope][method] };
      }
      return { contents: `export default ${JSON.stringify(used)};` };
    });
  },
};

/** Octokit reads replies with a parser that keeps huge integers and is many times slower. No call here gets one. */
const withPlainJson = {
  name: "with-plain-json",
  setup(bundler) {
    const contents = "export const JSONParse = JSON.parse, JSONStringify = JSON.stringify;";
    bundler.onLoad({ filter: /json-with-bigint\.c?js$/ }, () => ({ contents }));
  },
};

/** isomorphic-git needs pako to read a pack. Node can do the compressing, which saves half of pako. */
const withoutPakoDeflate = {
  name: "without-pako-deflate",
  setup(bundler) {
    const contents = 'exports.deflate = (bytes) => require("node:zlib").deflateSync(bytes);';
    bundler.onLoad({ filter: /pako[\\/]lib[\\/]deflate\.js$/ }, () => ({ contents }));
  },
};

/** `import text from "./file?raw"` gives a file's text, as it does in Vitest. The starter's theme comes in this way. */
const withRawText = {
  name: "with-raw-text",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]starter[\\/]/ }, ({ path, suffix }) =>
      suffix === "?raw" ? { contents: fs.readFileSync(path), loader: "text" } : undefined,
    );
  },
};

const shared = {
  bundle: true,
  format: "cjs",
  target: "es2022",
  logLevel: "warning",
  plugins: [
    withoutGrayMatterEngines,
    withOnlyUsedEndpoints,
    withPlainJson,
    withoutPakoDeflate,
    withRawText,
    withLicences,
  ],
};

await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/main.ts"],
    outfile: "main.js",
    minify: true,
    // Obsidian also offers @lezer/common, but at a version that no test here sees, so ours is bundled.
    external: ["obsidian", "electron", "node:*", ...builtinModules],
  }),
  build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/pressroom.cjs",
    platform: "node",
    external: ["sharp"],
    banner: { js: "#!/usr/bin/env node" },
  }),
]);
