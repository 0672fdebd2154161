// A random walk through the built main.js. WALK_SEEDS and WALK_FIRST choose the runs, and WALK_STEPS their length.
import { expect, test } from "vitest";
import { walk } from "../support/obsidian/walk.mjs";

const { WALK_SEEDS = 6, WALK_FIRST = 1, WALK_STEPS = 40 } = process.env;
const seeds = Array.from({ length: Number(WALK_SEEDS) }, (_, position) => Number(WALK_FIRST) + position);

test.each(seeds)("walk %i keeps private text home, and the screens true", { timeout: 600_000 }, async (seed) => {
  expect(await walk(seed, Number(WALK_STEPS))).toEqual([]);
});
