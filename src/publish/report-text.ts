import { count, isError, type Problem, type ProblemCode, withCommas } from "../base/problems";
import { groupProblems, type RepeatedWarning } from "./problem-groups";
import { isSent, type Report, type Row, type RowState } from "./report";
import {
  changedFiles,
  summariseBucket,
  summarisePlan,
  summariseProblems,
  summariseReport,
  summariseUndo,
} from "./summary";

export type Colour = "bold" | "red" | "green" | "yellow";

/** Only `lead` is coloured, so no text needs an escape sequence of its own and none can smuggle one in. */
export type ReportLine = string | { readonly lead: string; readonly colour: Colour; readonly rest?: string };

const LONGEST_LIST = 20;
const LABEL_WIDTH = 13;

const STATES: readonly (readonly [RowState, string, Colour])[] = [
  ["new", "created", "green"],
  ["changed", "updated", "green"],
  ["removed", "removed", "yellow"],
  ["scheduled", "scheduled", "yellow"],
  ["behind", "behind", "yellow"],
  ["edited", "edited", "yellow"],
  ["conflict", "conflict", "red"],
  ["held-back", "held back", "red"],
];

/** The core's messages suit both front ends, so they name no flag. */
const WAYS_ON: Partial<Record<ProblemCode, string>> = {
  conflict: "To replace what is on the site with the vault's version, publish with --overwrite.",
  "behind-site": "To send this copy's version all the same, name its note. --overwrite settles all but a takedown.",
  "mass-removal": "If these pages should go, publish with --allow-deletions.",
};

export function publishLines(report: Report): ReportLine[] {
  const rows = report.outcome === "stopped" ? removalLines(report) : rowLines(report.rows);
  return [
    ...rows,
    ...bucketLines(report),
    ...problemLines(report.problems),
    ...waysOn(report),
    summariseReport(report),
    ...commitLines(report),
  ];
}

export function dryRunLines(report: Report): ReportLine[] {
  const hasPlan = report.outcome !== "stopped" || report.rows.length > 0;
  const files = `Files: ${report.created.length} new, ${report.updated.length} changed, ${report.deleted.length} deleted.`;
  return [
    ...rowLines(report.rows),
    ...problemLines(report.problems),
    ...waysOn(report),
    hasPlan ? `Dry run: ${summarisePlan(report)}.` : "The site could not be compared with the vault.",
    ...summariseBucket(report),
    ...(changedFiles(report) > 0 ? [`${files} Nothing was sent.`] : []),
  ];
}

export function checkLines(report: Report): ReportLine[] {
  return [...problemLines(report.problems, Infinity), `${summariseProblems(report)}.`];
}

export function rollbackLines(report: Report): ReportLine[] {
  return [
    ...list("restored", "green", [...report.created, ...report.updated]),
    ...list("removed", "yellow", report.deleted),
    ...bucketLines(report),
    ...problemLines(report.problems),
    summariseUndo(report),
    ...commitLines(report),
  ];
}

function bucketLines({ uploaded, deletedFromBucket }: Report): ReportLine[] {
  return [...list("to bucket", "green", uploaded), ...list("off bucket", "yellow", deletedFromBucket)];
}

function rowLines(rows: readonly Row[]): ReportLine[] {
  return STATES.flatMap(([state, label, colour]) =>
    list(label, colour, rows.filter((row) => row.state === state).map(describeRow)),
  );
}

/** Of a publish that stopped, only the pages that the guard kept are worth listing. */
function removalLines({ rows, isMassRemoval }: Report): ReportLine[] {
  const removed = isMassRemoval ? rows.filter((row) => row.state === "removed") : [];
  return list("would go", "yellow", removed.map(describeRow));
}

function describeRow({ state, note, title, path, url, dueAt, announcement }: Row): string {
  const name = note ?? path ?? title;
  if (dueAt !== undefined) return `${name}, until ${new Date(dueAt).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  const later = announcement && state === "new" ? ", to be announced" : "";
  return url && isSent(state) ? `${name} → ${url}${later}` : name;
}

export function problemLines(problems: readonly Problem[], longest = LONGEST_LIST): ReportLine[] {
  const { site, repeated, notes } = groupProblems(problems);
  // The whole site's problems come first, so that no shortening hides them.
  const single = [...site, ...notes.flatMap((group) => group.problems)];
  const warnings = single.filter((each) => !isError(each)).map(describeProblem);
  return [
    ...list("warning", "yellow", repeated.map(describeRepeated), longest),
    ...list("warning", "yellow", warnings, longest),
    ...list("error", "red", single.filter(isError).map(describeProblem), longest),
  ];
}

function describeRepeated({ code, message, noteCount, problems }: RepeatedWarning): string {
  return `${count(noteCount, "note")}, such as ${problems[0]?.note ?? ""}: ${message} [${code}]`;
}

function waysOn({ problems }: Report): string[] {
  return [...new Set(problems.flatMap(({ code, cannotOverwrite }) => (cannotOverwrite ? [] : (WAYS_ON[code] ?? []))))];
}

function describeProblem({ note, line, message, code }: Problem): string {
  const place = note === undefined ? "" : line === undefined ? `${note}: ` : `${note}:${line}: `;
  return `${place}${message} [${code}]`;
}

function commitLines({ commit }: Report): ReportLine[] {
  if (!commit) return [];
  return [commit.pullRequestUrl ? `Pull request: ${commit.pullRequestUrl}` : `Commit: ${commit.url ?? commit.id}`];
}

function list(label: string, colour: Colour, entries: readonly string[], longest = LONGEST_LIST): ReportLine[] {
  const more = `… and ${withCommas(entries.length - longest)} more; the JSON report lists them all`;
  const shown = entries.length > longest + 1 ? [...entries.slice(0, longest), more] : entries;
  return shown.flatMap((entry) => {
    // A generator's own words follow on lines of their own. Any other line break is a note's, and stays escaped.
    const [first = "", said] = entry.split(/(?<= It said:)\n(.*)/s);
    return [first, ...(said?.split("\n") ?? [])].map((rest, line) => ({
      lead: `  ${line === 0 ? label : ""}`.padEnd(LABEL_WIDTH),
      colour,
      rest,
    }));
  });
}
