import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.mjs"],
    globalSetup: "test/support/build.mjs",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
