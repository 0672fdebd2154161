// Each feature at its usual size and at ten times that, in the built command line. Alone: `node bench/features.mjs [WORD…]`.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { startGitHub } from "../test/support/github/index.mjs";
import { makeNotes, makeNotesWithBases } from "./notes.mjs";

const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

const many = (count, entryOf) => Object.fromEntries(Array.from({ length: count }, (_, number) => entryOf(number)));
const marked = (body, properties = "") => `---\npublish: true\n${properties}---\n${body}\n`;
const withProperty = (count, line) =>
  Object.fromEntries(Object.entries(makeNotes(count)).map(([name, note]) => [name, note.replace("\n", `\n${line}\n`)]));
const post = (number) =>
  `---\ntitle: Old ${number}\ndate: 2019-03-04\n---\nPost ${number}, after [one](/posts/old-${number >> 1}/).\n`;
const oldBlog = (count) => ({
  "hugo.toml": "",
  ...many(count, (number) => [`content/posts/old-${number}.md`, post(number)]),
});

/** Each gives the vault's `notes`, the site's `files` and `settings`, the commands to run `before`, and the `timed` one. */
const FEATURES = [
  [
    "links to unwritten notes",
    600,
    (count) => ({
      notes: {
        ...many(count * 5, (n) => [`Entry ${n}.md`, "Private."]),
        ...many(count, (n) => [`Page ${n}.md`, marked(`[[Unwritten ${n}]]`)]),
      },
    }),
  ],
  [
    "notes named index",
    1000,
    (count) => ({ notes: many(count, (n) => [`F${n}/index.md`, marked(`Page ${n}. [[index]]`)]) }),
  ],
  ["unrelated pages on a git host", 5000, (count) => ({ notes: makeNotes(10), files: oldBlog(count), isOnGit: true })],
  ["notes beside as many old posts", 300, (count) => ({ notes: makeNotes(count), files: oldBlog(count) })],
  ["notes with ten bases", 300, (count) => ({ notes: makeNotesWithBases(count, 10) })],
  [
    "notes with an index and a feed",
    300,
    (count) => ({ notes: makeNotes(count), settings: { index: { pages: "p.json", search: "s.json", feed: "f.xml" } } }),
  ],
  ["notes with cards", 300, (count) => ({ notes: makeNotes(count), settings: { cards: { property: "image" } } })],
  [
    "notes on the starter",
    200,
    (count) => ({
      notes: makeNotes(count),
      settings: { generator: "jekyll", notesFolder: "_notes", index: { theme: "_data/theme" } },
    }),
  ],
  ["unlisted notes", 100, (count) => ({ notes: withProperty(count, "publish-unlisted: true") })],
  [
    "encrypted notes",
    100,
    (count) => ({
      notes: withProperty(count, "password: tern orchid basalt lantern"),
      settings: { encryptPages: true },
    }),
  ],
  [
    "chapters of a Quarto book",
    30,
    (count) => ({
      notes: makeNotes(count),
      files: { "_quarto.yml": "book:\n  chapters: [index.qmd]\n" },
      settings: { generator: "quarto" },
    }),
  ],
  ["posts to import", 100, (count) => ({ files: oldBlog(count), timed: "import" })],
  ["imported posts", 100, (count) => ({ files: oldBlog(count), before: ["import"] })],
  ["posts to set up from", 300, (count) => ({ files: oldBlog(count), timed: "init --site bench" })],
  ["pages to diff", 300, (count) => ({ notes: makeNotes(count), before: ["publish"], timed: "diff" })],
];

function writeFiles(root, files) {
  fs.mkdirSync(root, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

async function measure({ notes = {}, files = {}, settings, isOnGit, before = [], timed = "publish" }) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-bench-"));
  const hub = isOnGit ? await startGitHub({ files }) : undefined;
  const target = hub ? { kind: "git", url: hub.gitUrl } : { kind: "folder", path: "../site" };
  const sites = [
    { id: "bench", generator: "hugo", features: ["html"], url: "https://example.com/", target, ...settings },
  ];
  writeFiles(`${home}/vault`, { ...notes, ".obsidian/plugins/pressroom/data.json": JSON.stringify({ sites }) });
  if (!hub) writeFiles(`${home}/site`, files);

  async function run(command) {
    const args = ["--import", REPORT_PEAK, "dist/pressroom.cjs", ...command.split(" "), "--vault", `${home}/vault`];
    const started = performance.now();
    const child = spawn(process.execPath, args, {
      env: { ...process.env, XDG_STATE_HOME: home, PRESSROOM_TOKEN: hub?.token },
    });
    const ended = new Promise((resolve) => child.on("close", resolve));
    const [stdout, stderr, status] = await Promise.all([text(child.stdout), text(child.stderr), ended]);
    if (status !== 0) throw new Error(`${command} failed: ${(stdout + stderr).slice(0, 1000)}`);
    return `${((performance.now() - started) / 1000).toFixed(1)} s, ${Math.round(Number(stderr) / 1024)} MB`;
  }
  try {
    for (const command of before) await run(command);
    return await run(timed);
  } finally {
    await hub?.close();
    fs.rmSync(home, { recursive: true });
  }
}

export async function* benchFeatures(words = [""]) {
  for (const [name, count, make] of FEATURES.filter(([each]) => words.some((word) => each.includes(word))))
    yield `${count} ${name}: ${await measure(make(count))}. Ten times as many: ${await measure(make(count * 10))}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for await (const line of benchFeatures(process.argv.length > 2 ? process.argv.slice(2) : undefined))
    console.log(line);
