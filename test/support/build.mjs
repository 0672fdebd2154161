import { execFileSync } from "node:child_process";

/** Tests load the built `main.js` and command line, so every run starts from a fresh build. */
export default function build() {
  execFileSync(process.execPath, ["esbuild.config.mjs"], { stdio: "inherit" });
}
