import { expect, test } from "vitest";
import { problem } from "../../src/base/problems";
import { groupProblems } from "../../src/publish/problem-groups";

const inNotes = (code, message, ...notes) => notes.map((note) => problem(code, message, { note }));

test("a warning of three notes is given once, the most widespread first", () => {
  const math = inNotes("missing-feature", "Add math.", "A", "B", "C", "C");
  const html = inNotes("missing-feature", "Add HTML.", "A", "B", "C", "D");
  expect(groupProblems([...math, ...html])).toEqual({
    site: [],
    repeated: [
      { code: "missing-feature", message: "Add HTML.", noteCount: 4, problems: html },
      { code: "missing-feature", message: "Add math.", noteCount: 3, problems: math },
    ],
    notes: [],
  });
});

test("errors, and warnings of fewer notes, stay with their notes", () => {
  const { repeated, notes } = groupProblems([
    ...inNotes("broken-link", "No such note.", "A", "A", "B"),
    ...inNotes("schema", "It needs a date.", "B", "C", "D"),
  ]);
  expect(repeated).toEqual([]);
  expect(notes.map(({ note, problems }) => [note, ...problems.map(({ code }) => code)])).toEqual([
    ["B", "schema", "broken-link"],
    ["C", "schema"],
    ["D", "schema"],
    ["A", "broken-link", "broken-link"],
  ]);
});

test("a note's warnings are in the order of their lines, and the site's problems stand apart", () => {
  const [late, early] = [9, 2].map((line) => problem("broken-link", "No such note.", { note: "A", line }));
  const [warning, error] = [problem("no-home-page", "Add one."), problem("mass-removal", "Too many.")];
  expect(groupProblems([late, warning, early, error])).toEqual({
    site: [error, warning],
    repeated: [],
    notes: [{ note: "A", problems: [early, late] }],
  });
});
