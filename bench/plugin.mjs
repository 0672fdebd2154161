// Measures the built plugin in Chromium, in the test host, on a vault of published notes that it makes.
// Alone: `npm run build && node bench/plugin.mjs [NOTES]`.
import { fileURLToPath } from "node:url";
import { openInChromium, startChromium } from "../test/support/chromium.mjs";
import { startGitHub } from "../test/support/github/index.mjs";
import { makeNotesWithBases, median, pathOf } from "./notes.mjs";

const ROUNDS = 3;
const EDITS = 5;
const BASES = 100;
const NEIGHBOURS_NOTES = 1000;

/** Runs in the page, and marks in the trace where each stretch starts and ends. */
async function actInPage({ count, edited }) {
  const { obsidian } = window;
  const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  async function stretch(name, work) {
    await rest(50);
    performance.mark(name);
    await work();
    performance.mark(name);
  }

  await stretch("parse", () => obsidian.parsePlugin());
  await stretch("load", () => obsidian.loadPlugin());
  await rest(50);
  obsidian.finishLayout();
  performance.mark("start");
  const services = await obsidian.plugin.started;
  performance.mark("start");
  const [session] = services.sessions;
  const inState = (state) => session.overview.rows.filter((row) => row.state === state).length;

  await stretch("cold", async () => {
    obsidian.run("open-view");
    while (!document.querySelector(".pressroom-row, .notice") && !session.failure) await rest(20);
  });
  if (inState("live") !== count) throw new Error(`Only ${inState("live")} of ${count} pages are live`);

  for (const [done, path] of edited.entries()) {
    await stretch("warm", async () => {
      obsidian.write(path, `${obsidian.read(path)}\n\nOne more line.`);
      session.overview = await session.cachedPlan({ publish: "all" }, {});
      services.changed.send();
    });
    if (inState("changed") !== done + 1) throw new Error("The plan missed an edit");
    // The plugin plans again by itself after a pause, which must not run into the next edit.
    await rest(700);
    await session.replan();
  }

  const list = document.querySelector(".pressroom-list");
  await stretch("scroll", async () => {
    for (let frame = 1; frame <= 100; frame++) {
      list.scrollTop = (list.scrollHeight * frame) / 100;
      await new Promise(requestAnimationFrame);
    }
  });
}

/**
 * For each stretch of that name, the processor time that the page's main thread took and its longest task, in
 * milliseconds. Unlike time on the clock, neither counts the wait for the stand-in or for other programs.
 */
function stretchesIn(events, name) {
  const marks = events.filter((event) => event.name === name && event.cat === "blink.user_timing");
  const tasks = events.filter(
    ({ name, pid, tid }) => name === "RunTask" && pid === marks[0].pid && tid === marks[0].tid,
  );
  return Array.from({ length: marks.length / 2 }, (_, pair) => {
    const [from, to] = marks.slice(2 * pair);
    const inside = tasks.filter(({ ts, dur }) => ts + dur > from.ts && ts < to.ts);
    return {
      ms: (to.tts - from.tts) / 1000,
      longest: inside.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000,
    };
  });
}

async function measure(browser, vault, count) {
  const { page, close } = await openInChromium(browser, { ...vault, start: false });
  try {
    await browser.startTracing(page, { categories: ["blink.user_timing", "disabled-by-default-devtools.timeline"] });
    await page.evaluate(actInPage, { count, edited: Array.from({ length: EDITS }, (_, edit) => pathOf(edit * 11)) });
    const { traceEvents } = JSON.parse(await browser.stopTracing());
    const [parse, load, start, cold, scroll] = ["parse", "load", "start", "cold", "scroll"].flatMap((name) =>
      stretchesIn(traceEvents, name),
    );
    const warm = stretchesIn(traceEvents, "warm");
    const warmMs = median(warm.map(({ ms }) => ms));
    return {
      loadMs: parse.ms + load.ms,
      parseMs: parse.ms,
      startMs: start.ms,
      longestStartTaskMs: start.longest,
      coldMs: cold.ms,
      longestColdTaskMs: cold.longest,
      warmMs,
      warmRatio: warmMs / cold.ms,
      longestWarmTaskMs: Math.max(...warm.map(({ longest }) => longest)),
      longestScrollTaskMs: scroll.longest,
    };
  } finally {
    await close();
  }
}

async function publish(browser, vault) {
  const { page, obsidian, press, close } = await openInChromium(browser, vault);
  page.setDefaultTimeout(600_000);
  await obsidian.run("publish-all");
  await press("Publish");
  await page.locator(".notice", { hasText: /published/i }).waitFor();
  await close();
}

/**
 * One device publishes the vault, to a repository that another vault publishes to as well. Each round is a fresh
 * page, and so a second device, which remembers nothing of either ledger. Each figure is the median of the rounds.
 */
export async function benchPlugin(count = 10_000) {
  const hub = await startGitHub();
  const browser = await startChromium();
  try {
    const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl };
    const vaultOf = (notes, site) => ({
      notes,
      settings: { sites: [{ generator: "hugo", features: ["html"], target, tokenSecret: "token", ...site }] },
      secrets: { token: hub.token },
    });
    const letters = Array.from({ length: NEIGHBOURS_NOTES }, (_, number) => [
      `Letter ${number}.md`,
      `---\npublish: true\n---\nThis is letter ${number}.`,
    ]);
    await publish(browser, vaultOf(Object.fromEntries(letters), { id: "neighbour", notesFolder: "content/letters" }));
    const vault = vaultOf(makeNotesWithBases(count, BASES), { id: "bench" });
    await publish(browser, vault);

    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push(await measure(browser, vault, count));
    const medians = Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]);
    return { notes: count, ...Object.fromEntries(medians) };
  } finally {
    await browser.close();
    await hub.close();
  }
}

/** The figures as lines to print. */
export function describePluginBench(figures) {
  const ms = (name) => `${Math.round(figures[name])} ms`;
  return [
    `The plugin in Chromium, ${figures.notes.toLocaleString("en-US")} published notes and ${BASES} bases (processor time of the main thread)`,
    `  loading main.js          ${ms("loadMs")}, of which the engine takes ${ms("parseMs")} to parse it`,
    `  starting, after layout   ${ms("startMs")}, longest task ${ms("longestStartTaskMs")}`,
    `  cold plan                ${ms("coldMs")}, longest task ${ms("longestColdTaskMs")}`,
    `  plan after one edit      ${ms("warmMs")}, 1/${Math.round(1 / figures.warmRatio)} of cold, longest task ${ms("longestWarmTaskMs")}`,
    `  scrolling the view       longest task ${ms("longestScrollTaskMs")}`,
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(describePluginBench(await benchPlugin(Number(process.argv[2]) || undefined)));
}
