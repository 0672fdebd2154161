import { expect, test } from "vitest";
import { jsonPieces } from "../../src/cli/json-pieces";

const listOf = (length) => Array.from({ length }, (_, line) => ({ line, note: `A "b"\n${line} `, path: undefined }));

test.each([0, 2])("the pieces are what JSON.stringify gives, with an indent of %i", (indent) => {
  for (const length of [0, 1, 200, 201, 400, 1001]) {
    const site = { absent: undefined, id: null, none: [], counts: {}, pages: listOf(length), last: ["a ", undefined] };
    const report = { sites: [site, undefined, { id: "other" }, site] };
    expect([...jsonPieces(report, indent)].join("")).toBe(JSON.stringify(report, null, indent));
  }
});

test("no piece holds much of a long list", () => {
  const lengths = Array.from(jsonPieces({ sites: [{ pages: listOf(10_000) }] }, 2), (piece) => piece.length);
  expect(Math.max(...lengths)).toBeLessThan(20_000);
});
