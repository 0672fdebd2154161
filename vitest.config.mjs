import os from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.mjs"],
    globalSetup: "test/support/build.mjs",
    // Vitest would empty the starter's styles, which are imported as text.
    css: { include: [/\?raw$/] },
    // Many tests wait for a process or a server, so even two cores keep two workers busy.
    maxWorkers: Math.max(2, os.availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
