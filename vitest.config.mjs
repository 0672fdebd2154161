import os from "node:os";
import { defineConfig } from "vitest/config";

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

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "fast" ? FAST : ALL),
    // Vitest would empty the starter's styles, which are imported as text.
    css: { include: [/\?raw$/] },
    // Many tests wait for a process or a server, so even two cores keep two workers busy.
    maxWorkers: Math.max(2, os.availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
