import { builtinModules } from "node:module";
import { build } from "esbuild";
import { withLicences } from "./scripts/licences.mjs";

/** gray-matter's own engines run `---js` blocks with eval and bring js-yaml. Pressroom supplies its own. */
const withoutGrayMatterEngines = {
  name: "without-gray-matter-engines",
  setup(bundler) {
    bundler.onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({ contents: "module.exports = {};" }));
  },
};

const shared = {
  bundle: true,
  format: "cjs",
  target: "es2022",
  logLevel: "warning",
  plugins: [withoutGrayMatterEngines, withLicences],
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
