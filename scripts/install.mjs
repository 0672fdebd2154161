// Installs the packages on a fresh clone, so that each command in the README works on its own.
import { execSync } from "node:child_process";
import fs from "node:fs";

if (!fs.existsSync("node_modules/esbuild"))
  execSync("npm ci --no-audit --no-fund --loglevel=error", { stdio: "inherit" });
