import { expect, test } from "vitest";
import { jsonPieces } from "../../src/cli/json-pieces";

test.each([0, 100, 101, 200, 250])("a report with %i problems is written as JSON.stringify would", (count) => {
  const problems = Array.from({ length: count }, (_, line) => ({ line, message: "a\n[b]", note: undefined }));
  const report = { sites: [{ id: "a", commit: null, url: undefined, problems, pages: [] }, { id: "b" }] };
  expect([...jsonPieces(report)].join("")).toBe(JSON.stringify(report, null, 2));
});
