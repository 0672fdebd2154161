import fs from "node:fs";
import { builtinModules } from "node:module";
import { build } from "esbuild";
import { withLicences } from "./scripts/licences.mjs";
import { libraryTrims } from "./scripts/trim-libraries.mjs";

/** `import text from "./file?raw"` gives a file's text, as it does in Vitest. The starter's theme comes in this way. */
const withRawText = {
  name: "with-raw-text",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]starter[\\/]/ }, ({ path, suffix }) =>
      suffix === "?raw" ? { contents: fs.readFileSync(path), loader: "text" } : undefined,
    );
  },
};

/** Neither build names a platform, so that both get the same, trimmed, files of each library. */
const shared = {
  bundle: true,
  format: "cjs",
  target: "es2022",
  logLevel: "warning",
  plugins: [...libraryTrims, withRawText, withLicences],
};

const NODE = ["node:*", ...builtinModules];

await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/main.ts"],
    outfile: "main.js",
    minify: true,
    // Obsidian also offers @lezer/common, but at a version that no test here sees, so ours is bundled.
    external: ["obsidian", "electron", ...NODE],
  }),
  build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/pressroom.cjs",
    // Names are kept and lines are short, so that a stack trace in a bug report can be read.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    external: ["sharp", ...NODE],
    banner: { js: "#!/usr/bin/env node" },
  }),
]);
