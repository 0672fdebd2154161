import type { VaultPath } from "../base/paths";
import { isError, type Problem } from "../base/problems";

/** A warning that at least this many notes have, word for word, is given once. */
const MIN_NOTES_TO_MERGE = 3;

export interface RepeatedWarning {
  readonly code: Problem["code"];
  readonly message: string;
  readonly noteCount: number;
  /** Every occurrence, each with its note and line. */
  readonly problems: readonly Problem[];
}

export interface NoteProblems {
  readonly note: VaultPath;
  /** Errors first, then by line. */
  readonly problems: readonly Problem[];
}

/** Each problem is in exactly one of these. */
export interface ProblemGroups {
  /** Those that name no note, errors first. */
  readonly site: readonly Problem[];
  /** The most widespread first. Errors are never merged, so that every note that is held back is named. */
  readonly repeated: readonly RepeatedWarning[];
  /** Notes with an error first. */
  readonly notes: readonly NoteProblems[];
}

/** Arranges problems for a person to read. */
export function groupProblems(problems: readonly Problem[]): ProblemGroups {
  const repeated = repeatedWarnings(problems);
  const merged = new Set(repeated.flatMap((warning) => warning.problems));
  const byNote = groupedBy(problems, (each) => (merged.has(each) ? undefined : each.note));
  const notes = Array.from(byNote, ([note, own]) => ({ note, problems: own.sort(errorsFirstThenByLine) }));
  return {
    site: problems.filter(({ note }) => note === undefined).sort(errorsFirstThenByLine),
    repeated,
    notes: notes.sort((a, b) => Number(b.problems.some(isError)) - Number(a.problems.some(isError))),
  };
}

export function repeatedWarnings(problems: readonly Problem[]): RepeatedWarning[] {
  const alike = groupedBy(problems, (each) =>
    isError(each) || each.note === undefined ? undefined : `${each.code} ${each.message}`,
  );
  return Array.from(alike.values(), (same) => {
    const [{ code, message }] = same;
    return { code, message, noteCount: new Set(same.map(({ note }) => note)).size, problems: same };
  })
    .filter(({ noteCount }) => noteCount >= MIN_NOTES_TO_MERGE)
    .sort((a, b) => b.noteCount - a.noteCount);
}

/** A problem without a key is left out. */
function groupedBy(
  problems: readonly Problem[],
  keyOf: (problem: Problem) => string | undefined,
): Map<string, [Problem, ...Problem[]]> {
  const groups = new Map<string, [Problem, ...Problem[]]>();
  for (const problem of problems) {
    const key = keyOf(problem);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(problem);
    else groups.set(key, [problem]);
  }
  return groups;
}

function errorsFirstThenByLine(a: Problem, b: Problem): number {
  return Number(isError(b)) - Number(isError(a)) || (a.line ?? 0) - (b.line ?? 0);
}
