import { expect, test } from "vitest";
import { Work } from "../../src/base/work";

/** The milliseconds of work between rests, when the visits take these. */
async function stretchesOf(durations, finish = () => undefined) {
  const stretches = [0];
  let time = 0;
  const clock = { now: () => time, sleep: async () => void stretches.push(0) };
  await new Work(clock).each("Reading notes", durations, (duration) => {
    time += duration;
    stretches[stretches.length - 1] += duration;
    return finish();
  });
  return stretches;
}

test("slow visits are each followed by a rest", async () => {
  expect(await stretchesOf([20, 20, 20])).toEqual([20, 20, 20, 0]);
});

test("a slow visit after quick ones is noticed at once", async () => {
  expect(await stretchesOf([0, 0, 20, 20])).toEqual([20, 20, 0]);
});

test("a visit that waited is timed too", async () => {
  expect(await stretchesOf([0, 20, 0, 20], () => Promise.resolve())).toEqual([20, 20, 0]);
});
