import fs from "node:fs";
import { builtinModules } from "node:module";
import path from "node:path";
import { build } from "esbuild";
import { licenceComment } from "./scripts/licences.mjs";

const NODE = ["node:*", ...builtinModules];

/** The only module of a library that is replaced. `test/support/setup.mjs` does the same for the tests. */
const withoutEvalEngine = {
  name: "without-eval-engine",
  setup(bundler) {
    bundler.onResolve({ filter: /\/engines$/ }, ({ importer }) =>
      importer.includes(path.join("node_modules", "gray-matter"))
        ? { path: path.resolve("scripts/gray-matter-engines.cjs") }
        : undefined,
    );
  },
};

/** `import text from "./file?raw"` gives the file's text, as it does in Vitest. */
const rawText = {
  name: "raw-text",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/](starter|encrypted)[\\/]/ }, ({ path: file, suffix }) =>
      suffix === "?raw" ? { contents: fs.readFileSync(file), loader: "text" } : undefined,
    );
  },
};

async function bundle(file, options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    format: "cjs",
    target: "es2022",
    logLevel: "warning",
    legalComments: "none",
    metafile: true,
    write: false,
    plugins: [withoutEvalEngine, rawText],
    ...options,
  });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, outputFiles[0].text + licenceComment(metafile));
}

await Promise.all([
  bundle("main.js", {
    entryPoints: ["src/main.ts"],
    minify: true,
    // Obsidian also offers @lezer/common, but at a version that no test here sees, so ours is bundled.
    external: ["obsidian", "electron", ...NODE],
  }),
  bundle("dist/pressroom.cjs", {
    entryPoints: ["src/cli/main.ts"],
    // Names are kept and lines are short, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    banner: { js: "#!/usr/bin/env node" },
    external: ["sharp", ...NODE],
  }),
]);
fs.chmodSync("dist/pressroom.cjs", 0o755);
