// Measures the built plugin in Chromium, in the test host, on a vault of published notes that it makes.
// Alone: `npm run build && node bench/plugin.mjs [NOTES]`.
import { fileURLToPath } from "node:url";
import { openInChromium, startChromium } from "../test/support/chromium.mjs";
import { startGitHub } from "../test/support/github/index.mjs";

const ROUNDS = 3;
const EDITS = 5;
const PROSE = "Set the line, read it upside down, and pull a proof before the ink has had time to dry on the slab. ";

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const pathOf = (number) => `Shelf ${number % 50}/Note ${number}.md`;

/** About 2 kB each, with properties, headings, links, a callout, code and a comment. Every tenth embeds a section. */
function makeNotes(count) {
  const textOf = (number) => {
    const other = (step) => `Note ${(number * 7 + step) % count}`;
    return [
      `---\npublish: true\ndate: 2025-03-09\ntags: [shelf-${number % 50}]\n---\n## Summary`,
      `This is note ${number}. ${PROSE.repeat(3)}`,
      "## Detail",
      `${PROSE.repeat(3)}See [[${other(1)}]], [[${other(2)}#Detail|its detail]] and **[[${other(3)}]]**.`,
      `> [!tip] Remember\n> ${PROSE}`,
      `- ${PROSE}\n- ==${PROSE.trim()}== %%and a private remark%%`,
      "```text\n12 pt on 14\n```",
      ...Array(3).fill(PROSE.repeat(3)),
      number % 10 === 0 ? `![[${other(4)}#Summary]]` : "",
    ].join("\n\n");
  };
  return Object.fromEntries(Array.from({ length: count }, (_, number) => [pathOf(number), textOf(number)]));
}

/** Runs in the page. Times are in milliseconds, and leave out the wait for the GitHub stand-in. */
async function measureInPage({ count, edited }) {
  const { obsidian, sendFromNode } = window;
  const rest = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  let waited = 0;
  window.sendFromNode = async (request) => {
    const from = performance.now();
    return sendFromNode(request).finally(() => (waited += performance.now() - from));
  };

  /** The longest task is the longest gap between two ticks of a timer, so it reads up to 4 ms high. */
  async function timed(work) {
    await rest(50);
    waited = 0;
    const from = performance.now();
    let [ticked, longest] = [from, 0];
    const tick = () => ([longest, ticked] = [Math.max(longest, performance.now() - ticked), performance.now()]);
    const timer = setInterval(tick, 1);
    await work();
    tick();
    clearInterval(timer);
    return { ms: performance.now() - from - waited, longest };
  }

  const load = await timed(() => obsidian.loadPlugin());
  obsidian.finishLayout();
  const from = performance.now();
  const press = await obsidian.plugin.press;
  const startMs = performance.now() - from;
  const [desk] = press.desks;
  const inState = (state) => desk.overview.rows.filter((row) => row.state === state).length;

  const cold = await timed(async () => {
    obsidian.run("open-view");
    while (!document.querySelector(".pressroom-row") && !desk.failure) await rest(5);
  });
  if (inState("live") !== count) throw new Error(`Only ${inState("live")} of ${count} pages are live`);

  const warm = [];
  for (const path of edited) {
    const edit = async () => {
      obsidian.write(path, `${obsidian.read(path)}\n\nOne more line.`);
      desk.overview = await desk.recalled({ publish: "all" }, {});
      press.changed.send();
    };
    warm.push(await timed(edit));
    if (inState("changed") !== warm.length) throw new Error("The plan missed an edit");
    // The plugin plans again by itself after a pause, which must not run into the next edit.
    await rest(700);
    await desk.recall();
  }

  const list = document.querySelector(".pressroom-list");
  const scrolling = await timed(async () => {
    for (let frame = 1; frame <= 100; frame++) {
      list.scrollTop = (list.scrollHeight * frame) / 100;
      await new Promise(requestAnimationFrame);
    }
  });
  return { load, startMs, cold, warm, scrolling };
}

/** Publishes the vault once, then measures it in fresh pages. Each figure is the median of the rounds. */
export async function benchPlugin(count = 10_000) {
  const hub = await startGitHub();
  const browser = await startChromium();
  try {
    const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl };
    const settings = { sites: [{ id: "bench", generator: "hugo", target, tokenSecret: "token" }] };
    const vault = { notes: makeNotes(count), settings, secrets: { token: hub.token } };
    const first = await openInChromium(browser, vault);
    first.page.setDefaultTimeout(600_000);
    await first.obsidian.run("publish-all");
    await first.press("Publish");
    await first.page.locator(".notice", { hasText: /published/i }).waitFor();
    await first.close();

    const rounds = [];
    const edited = Array.from({ length: EDITS }, (_, edit) => pathOf(edit * 11));
    for (let round = 0; round < ROUNDS; round++) {
      const { page, close } = await openInChromium(browser, { ...vault, start: false });
      rounds.push(await page.evaluate(measureInPage, { count, edited }).finally(close));
    }
    const of = (figure) => median(rounds.map(figure));
    const warmMs = ({ warm }) => median(warm.map(({ ms }) => ms));
    return {
      notes: count,
      loadMs: of(({ load }) => load.ms),
      startMs: of(({ startMs }) => startMs),
      coldMs: of(({ cold }) => cold.ms),
      longestColdTaskMs: of(({ cold }) => cold.longest),
      warmMs: of(warmMs),
      warmRatio: of((round) => warmMs(round) / round.cold.ms),
      longestWarmTaskMs: of(({ warm }) => Math.max(...warm.map(({ longest }) => longest))),
      longestScrollTaskMs: of(({ scrolling }) => scrolling.longest),
    };
  } finally {
    await browser.close();
    await hub.close();
  }
}

/** The figures as lines to print. */
export function describePluginBench(figures) {
  const ms = (name) => `${Math.round(figures[name])} ms`;
  return [
    `The plugin in Chromium, ${figures.notes.toLocaleString("en-US")} published notes`,
    `  loading main.js          ${ms("loadMs")}`,
    `  starting, after layout   ${ms("startMs")}`,
    `  cold plan                ${ms("coldMs")}, longest task ${ms("longestColdTaskMs")}`,
    `  plan after one edit      ${ms("warmMs")}, 1/${Math.round(1 / figures.warmRatio)} of cold, longest task ${ms("longestWarmTaskMs")}`,
    `  scrolling the view       longest task ${ms("longestScrollTaskMs")}`,
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(describePluginBench(await benchPlugin(Number(process.argv[2]) || undefined)));
}
