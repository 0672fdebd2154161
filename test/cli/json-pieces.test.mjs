import { expect, test } from "vitest";
import { jsonPieces } from "../../src/cli/json-pieces";

const listOf = (length) => Array.from({ length }, (_, line) => ({ line, note: `A "b"\n${line} `, path: undefined }));

test("the pieces are what JSON.stringify gives", () => {
  for (const length of [0, 1, 80, 81, 160, 1001]) {
    const site = { absent: undefined, id: null, none: [], counts: {}, pages: listOf(length), last: ["a ", undefined] };
    const report = { sites: [site, undefined, { id: "other" }, site] };
    expect([...jsonPieces(report)].join("")).toBe(JSON.stringify(report, null, 2));
  }
});

test("no piece holds much of a long list", () => {
  const lengths = Array.from(jsonPieces({ sites: [{ pages: listOf(10_000) }] }), (piece) => piece.length);
  expect(Math.max(...lengths)).toBeLessThan(20_000);
});
