// What 100 bases add to a plan of 10,000 notes, in the built command line's user CPU time.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { makeNotesWithBases, median } from "./notes.mjs";

const [NOTES, BASES, ROUNDS] = [10_000, 100, 3];
const REPORT_CPU = `data:text/javascript,process.on("exit", () => console.error(process.cpuUsage().user))`;

function makeVault(home, name, bases) {
  const files = makeNotesWithBases(NOTES, bases);
  const target = { kind: "folder", path: `../${name}-site` };
  const sites = [{ id: "bench", generator: "hugo", features: ["html"], target }];
  files[".obsidian/plugins/pressroom/data.json"] = JSON.stringify({ sites });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(home, name, file)), { recursive: true });
    fs.writeFileSync(path.join(home, name, file), text);
  }
  return path.join(home, name);
}

function cpuSecondsOfPlan(vault) {
  const args = ["--import", REPORT_CPU, "dist/pressroom.cjs", "status", "--json", "--vault", vault];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const [{ pages, problems }] = JSON.parse(stdout).sites;
  if (pages.length !== NOTES || problems.length > 0)
    throw new Error(`${pages.length} pages, ${problems.length} problems`);
  return Number(stderr) / 1e6;
}

/** Each figure is the median of the rounds, in which the two vaults take turns. */
export function benchBases() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-bench-"));
  try {
    const vaults = [makeVault(home, "plain", 0), makeVault(home, "bases", BASES)];
    const rounds = Array.from({ length: ROUNDS }, () => vaults.map(cpuSecondsOfPlan));
    const [without, withBases] = vaults.map((_, at) => median(rounds.map((round) => round[at])));
    const ratio = (withBases / without).toFixed(2);
    return `100 bases over 10,000 notes: ${withBases.toFixed(2)} s of CPU, ${ratio}× the same notes without (${without.toFixed(2)} s)`;
  } finally {
    fs.rmSync(home, { recursive: true });
  }
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) console.log(benchBases());
