import fs from "node:fs";
import { builtinModules } from "node:module";
import { minify } from "@swc/core";
import { build } from "esbuild";
import { fromMemory } from "./scripts/chunks.mjs";
import { LIBRARY_NAMES } from "./scripts/library-names.mjs";
import { licenceComment } from "./scripts/licences.mjs";
import { packedStarter } from "./scripts/pack-starter.mjs";
import { MARKED, markedPrivateNames } from "./scripts/private-names.mjs";
import { libraryTrims } from "./scripts/trim-libraries.mjs";

/** Neither build names a platform, so that both get the same, trimmed, files of each library. */
const shared = {
  bundle: true,
  target: "es2022",
  logLevel: "warning",
  legalComments: "none",
  metafile: true,
  write: false,
};

const NODE = ["node:*", ...builtinModules];

/**
 * To put off a module until `import()` asks for it, esbuild wraps it in a function, and does so for hundreds of
 * modules. So a first pass joins those that always load together, and the second has only some fifty to wrap.
 */
async function buildPlugin() {
  // Obsidian also offers @lezer/common, but at a version that no test here sees, so ours is bundled.
  const external = ["obsidian", "electron", ...NODE];
  const chunks = await build({
    ...shared,
    entryPoints: ["src/main.ts"],
    outdir: "chunks",
    format: "esm",
    splitting: true,
    minifySyntax: true,
    external,
    plugins: [...libraryTrims, packedStarter, markedPrivateNames],
  });
  const { outputFiles } = await build({
    ...shared,
    entryPoints: ["./main.js"],
    format: "cjs",
    minify: true,
    mangleProps: new RegExp(`${MARKED.source}|${LIBRARY_NAMES.source}`),
    banner: { js: '"use strict";' },
    external,
    plugins: [fromMemory(chunks.outputFiles)],
  });
  // SWC finds what esbuild leaves, such as functions that are called in one place.
  const { code } = await minify(outputFiles[0].text, {
    ecma: 2022,
    toplevel: true,
    module: false,
    compress: { passes: 3 },
    // One character past Latin-1 would make the engine keep and scan the whole script at two bytes a character.
    format: { asciiOnly: true },
  });
  fs.writeFileSync("main.js", code + licenceComment(chunks.metafile));
}

async function buildCommandLine() {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    // Names are kept and lines are short, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    banner: { js: "#!/usr/bin/env node" },
    external: ["sharp", ...NODE],
    plugins: [...libraryTrims, packedStarter],
  });
  fs.mkdirSync("dist", { recursive: true });
  fs.writeFileSync("dist/pressroom.cjs", outputFiles[0].text + licenceComment(metafile), { mode: 0o755 });
}

await Promise.all([buildPlugin(), buildCommandLine()]);
