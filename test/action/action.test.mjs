import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import YAML from "yaml";
import { note, readTree, scratch, writeTree } from "../support/cli.mjs";
import { findGenerator, testWith } from "../support/generators.mjs";
import { gitHubForTest } from "../support/obsidian/site.mjs";

const ACTION = fs.readFileSync("action.yml", "utf8");
const { inputs, runs } = YAML.parse(ACTION);
const SETTINGS = "my vault/.obsidian/plugins/pressroom/data.json";

/** A job on a new machine for each run, with only the cache kept. Node and the build are already there. */
async function jobFor(notes) {
  const hub = await gitHubForTest();
  const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl };
  const sites = [{ id: "blog", generator: "hugo", url: "https://example.com/", target }];
  const workspace = scratch({ [SETTINGS]: JSON.stringify({ version: 1, sites }), ...notes });
  const caches = [];
  async function run() {
    const temp = scratch();
    const values = {
      ...Object.fromEntries(Object.entries(inputs).map(([name, input]) => [`inputs.${name}`, input.default])),
      ...{ "inputs.token": "test-token", "inputs.vault": "my vault", "runner.temp": temp },
      ...{ "github.run_id": caches.length, "github.run_attempt": 1 },
    };
    const fill = (fields) =>
      Object.fromEntries(
        Object.entries(fields).map(([name, text]) => [
          name,
          text.replace(/\$\{\{ (\S+).*?\}\}/g, (_, key) => values[key] ?? expect.fail(`There is no ${key}`)),
        ]),
      );
    const [restore, publish, save] = runs.steps.slice(2);
    const wanted = fill(restore.with);
    writeTree(wanted.path, caches.findLast(({ key }) => key.startsWith(wanted["restore-keys"]))?.files ?? {});
    const env = {
      PATH: [path.dirname(process.execPath), process.env.PATH].join(path.delimiter),
      GITHUB_ACTION_PATH: process.cwd(),
      GITHUB_STEP_SUMMARY: `${temp}/summary`,
      ...fill(publish.env),
    };
    const result = await new Promise((resolve) =>
      execFile("bash", ["-ec", publish.run], { cwd: workspace, env }, (error, log) =>
        resolve({ status: error?.code ?? 0, log }),
      ),
    );
    const memory = readTree(wanted.path);
    if (result.status === 0 || save.if === "always()")
      caches.push({ key: fill(save.with).key, files: readTree(fill(save.with).path) });
    return { ...result, memory, summary: readTree(temp).summary };
  }
  return { hub, run, caches, write: (files) => writeTree(workspace, files) };
}

test("the action publishes, marks the notes' lines, sums up, and remembers after a run that failed", async () => {
  const job = await jobFor({
    "my vault/Tides, 100%.md": note("High.\n\nSee [[Nowhere]]."),
    "my vault/Bad.md": note("Text.", "date: 2024-02-31\n"),
  });
  const first = await job.run();
  expect(first.status).toBe(1);
  expect(first.log).toMatch(/^::warning title=broken-link,file=my vault\/Tides%2C 100%25\.md,line=6::/m);
  expect(first.log).toMatch(/^::error title=impossible-date,file=my vault\/Bad\.md,line=3::/m);
  expect(first.summary).toMatch(
    /### blog: \[Published\][^]*Bad\.md, line 3[^]*\*\*New\*\*\n\n- \[Tides, 100%\.md\]\(<https:/,
  );
  expect(job.hub.files().has("content/posts/tides-100.md")).toBe(true);
  expect(Object.keys(first.memory)).not.toEqual([]);
  expect(job.caches[0].files).toEqual(first.memory);

  job.write({ "my vault/Bad.md": null });
  expect(await job.run()).toMatchObject({ status: 0, summary: expect.stringContaining("Nothing changed") });

  job.write({ [SETTINGS]: "{" });
  expect(await job.run()).toMatchObject({ status: 2, log: expect.stringMatching(/^::error .*not valid JSON.*\n$/) });
});

testWith("actionlint")("actionlint accepts the workflows, the manual's one, and the action's steps", () => {
  const manual = /```yaml\n([^]*?)```/.exec(fs.readFileSync("docs/from-a-phone.md", "utf8"))[1];
  // actionlint reads only an action's inputs, so its steps are checked as those of a workflow.
  const typed = Object.fromEntries(Object.keys(inputs).map((name) => [name, { type: "string" }]));
  const steps = {
    on: { workflow_call: { inputs: typed } },
    jobs: { all: { "runs-on": "ubuntu-latest", steps: runs.steps } },
  };
  const files = {
    ".github/workflows/ci.yml": fs.readFileSync(".github/workflows/ci.yml"),
    ".github/workflows/release.yml": fs.readFileSync(".github/workflows/release.yml"),
    ".github/workflows/manual.yml": manual.replace("OWNER/pressroom@VERSION", "./"),
    ".github/workflows/steps.yml": YAML.stringify(steps),
  };
  const cwd = scratch({ ...files, "action.yml": ACTION, ".git/HEAD": "" });
  expect(execFileSync(findGenerator("actionlint"), { cwd, encoding: "utf8" })).toBe("");
});
