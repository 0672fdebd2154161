import { builtinModules } from "node:module";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { defineConfig } from "vitest/config";
import project from "./package.json" with { type: "json" };

/** Some libraries publish one build for Node and another for bundlers. The tests get the one that esbuild takes. */
async function librariesAsBundled() {
  const contents = Object.keys(project.dependencies)
    .map((name) => `import "${name}";`)
    .join("");
  const options = { bundle: true, write: false, metafile: true, logLevel: "error", external: builtinModules };
  const { metafile } = await build({ ...options, stdin: { contents, resolveDir: import.meta.dirname } });
  return metafile.inputs["<stdin>"].imports.map((library) => ({
    find: new RegExp(`^${library.original}$`),
    replacement: path.resolve(library.path),
  }));
}

const ALL = { include: ["test/**/*.test.mjs"], globalSetup: "test/support/build.mjs" };

/** For `npm run test:fast`: the tests that need no build, and start no process, server or browser. */
const FAST = {
  include: [
    "test/*.test.mjs",
    "test/{base,cases,compile,frozen,generators,learn,publish,settings,vault}/**/*.test.mjs",
  ],
  exclude: ["test/publish/{model,send,undo}.test.mjs", "test/compile/media/outside.test.mjs"],
  // Each worker loads the source once, not once for each file.
  isolate: false,
};

export default defineConfig(async ({ mode }) => ({
  resolve: { alias: await librariesAsBundled() },
  test: {
    ...(mode === "fast" ? FAST : ALL),
    setupFiles: "test/support/setup.mjs",
    // Vitest would empty the starter's styles, which are imported as text.
    css: { include: [/\?raw$/] },
    // Many tests wait for a process or a server, so even two cores keep two workers busy.
    maxWorkers: Math.max(2, os.availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
