// Measures the built command line on vaults that it makes, beside a baseline from the same run.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { eachNote, renderAll } from "./baseline.mjs";
import { makeNotes, median } from "./notes.mjs";

const ROUNDS = 3;
const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

function timed(work) {
  const started = performance.now();
  const result = work();
  return { ms: performance.now() - started, ...result };
}

function makeVault(home, name, notes) {
  const vault = path.join(home, name);
  const sites = [
    { id: "bench", generator: "hugo", features: ["html"], target: { kind: "folder", path: `../${name}-site` } },
  ];
  const settings = { ".obsidian/plugins/pressroom/data.json": JSON.stringify({ sites }) };
  for (const [file, text] of Object.entries({ ...notes, ...settings })) {
    fs.mkdirSync(path.dirname(path.join(vault, file)), { recursive: true });
    fs.writeFileSync(path.join(vault, file), text);
  }
  return vault;
}

function run(command, vault, expectedPages) {
  const args = ["--import", REPORT_PEAK, "dist/pressroom.cjs", command, "--json", "--vault", vault];
  const { ms, stdout, stderr } = timed(() =>
    spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 2 ** 30 }),
  );
  const [{ pages, problems }] = JSON.parse(stdout).sites;
  if (pages.length !== expectedPages || problems.length > 0)
    throw new Error(`${pages.length} pages, ${problems.length} problems`);
  return { ms, megabytes: Number(stderr) / 1024 };
}

/** From the start of a process to its end, as Pressroom is timed. */
function coldBaseline(vault) {
  const { ms, status } = timed(() => spawnSync(process.execPath, ["bench/baseline.mjs", vault], { stdio: "inherit" }));
  if (status !== 0) throw new Error("The baseline failed");
  return ms;
}

/** Each figure is the median of the rounds, which take turns with their baseline. */
function medians(round) {
  const rounds = Array.from({ length: ROUNDS }, round);
  return Object.fromEntries(
    Object.keys(rounds[0]).map((name) => [name, median(rounds.map((figures) => figures[name]))]),
  );
}

const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`;

export function benchCommandLine() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-bench-"));
  try {
    const [small, large] = [makeVault(home, "small", makeNotes(1000)), makeVault(home, "large", makeNotes(10_000))];
    const cold = medians(() => ({
      ...run("status", large, 10_000),
      tenth: run("status", small, 1000).ms,
      baseline: coldBaseline(large),
      warmBaseline: timed(() => renderAll(large)).ms,
    }));
    run("publish", large, 10_000);
    const live = medians(() => run("status", large, 10_000));

    const unmarked = Object.entries(makeNotes(29_950)).map(([file, text]) => [
      `Private/${file.replace("Note", "Entry")}`,
      text.replace("publish: true\n", ""),
    ]);
    const mixed = makeVault(home, "mixed", { ...Object.fromEntries(unmarked), ...makeNotes(50) });
    const few = medians(() => ({ ...run("status", mixed, 50), baseline: timed(() => eachNote(mixed, () => {})).ms }));

    const line = (what, { ms, megabytes }, ...ratios) =>
      `${what}: ${seconds(ms)}, ${Math.round(megabytes)} MB, ${ratios.map(([base, name]) => `${(ms / base).toFixed(1)}× ${name} (${seconds(base)})`).join(", ")}`;
    return [
      line(
        "10,000 new notes",
        cold,
        [cold.baseline, "markdown-it"],
        [cold.warmBaseline, "markdown-it when warm"],
        [cold.tenth, "1,000 notes"],
      ),
      line("10,000 live notes", live, [cold.baseline, "markdown-it"]),
      line("50 among 30,000", few, [few.baseline, "reading every file"]),
    ];
  } finally {
    fs.rmSync(home, { recursive: true });
  }
}
