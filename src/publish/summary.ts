import { count, isError, withCommas } from "../base/problems";
import type { Plan, Report, RowState } from "./report";

/** How many notes are in each state. A conflict, and a page that is newer on the site, count as held back. */
export interface Counts {
  readonly created: number;
  readonly updated: number;
  readonly removed: number;
  readonly unchanged: number;
  readonly heldBack: number;
  readonly scheduled: number;
  readonly editedOnSite: number;
}

export function countsOf({ rows }: Plan): Counts {
  const inState = (...states: RowState[]): number => rows.filter((row) => states.includes(row.state)).length;
  return {
    created: inState("new"),
    updated: inState("changed"),
    removed: inState("removed"),
    unchanged: inState("live"),
    heldBack: inState("held-back", "conflict", "behind"),
    scheduled: inState("scheduled"),
    editedOnSite: inState("edited"),
  };
}

/** How many files of the site change: pages, attachments and the index. */
export function changedFiles({ created, updated, deleted, uploaded, deletedFromBucket }: Plan): number {
  return created.length + updated.length + deleted.length + uploaded.length + deletedFromBucket.length;
}

/** "Bucket: 2 files to upload, 1 to delete.", or nothing. */
export function summariseBucket({ uploaded, deletedFromBucket }: Plan): string[] {
  const files = talliesOf({ "to upload": uploaded.length, "to delete": deletedFromBucket.length }, "file").join(", ");
  return files ? [`Bucket: ${files}.`] : [];
}

/** "2 created, 0 updated, 9 unchanged, 1 held back", with what is removed or scheduled when there is any. */
export function summarisePlan(plan: Plan): string {
  const { created, updated, removed, unchanged, heldBack, scheduled, editedOnSite } = countsOf(plan);
  return [
    tally(created, "created"),
    tally(updated, "updated"),
    ...talliesOf({ removed }),
    tally(unchanged, "unchanged"),
    tally(heldBack, "held back"),
    ...talliesOf({ scheduled, "edited on the site": editedOnSite }),
  ].join(", ");
}

/** "1 error and 2 warnings", or "No problems". */
export function summariseProblems({ problems }: Plan): string {
  const errors = problems.filter(isError).length;
  const warnings = problems.length - errors;
  const parts = [errors > 0 && count(errors, "error"), warnings > 0 && count(warnings, "warning")];
  return parts.filter((part) => part !== false).join(" and ") || "No problems";
}

/** "Published: 2 pages created, 1 updated. 1 note held back." When it stopped, the report's problems say why. */
export function summariseReport(report: Report): string {
  if (report.stopReason?.mayHaveLanded) return "It is not known whether the publish arrived.";
  if (report.outcome === "stopped") return "Nothing was published.";
  const { heldBack, scheduled } = countsOf(report);
  const waiting = talliesOf({ "held back": heldBack, scheduled }, "note").join(", ");
  return waiting ? `${whatWentOut(report)} ${waiting}.` : whatWentOut(report);
}

/** The same for an undo, which deals in files. */
export function summariseUndo(report: Report): string {
  if (report.stopReason?.mayHaveLanded) return "It is not known whether the undo arrived.";
  if (report.outcome === "stopped") return "Nothing was undone.";
  const restored = report.created.length + report.updated.length;
  const files = talliesOf({ restored, removed: report.deleted.length }, "file").join(", ") || "no page changed";
  return `${report.outcome === "published" ? "Undid the last publish" : "To undo the last publish"}: ${files}.`;
}

function whatWentOut(report: Report): string {
  const { created, updated, removed, heldBack } = countsOf(report);
  if (report.outcome === "unchanged") return heldBack > 0 ? "Nothing was published." : "Nothing to publish.";
  const pages = talliesOf({ created, updated, removed }, "page").join(", ");
  const verb = report.commit?.pullRequestUrl ? "Sent for review" : "Published";
  if (verb === "Published" && removed > 0 && created === 0)
    return `Taken down: ${count(removed, "page")}.${updated > 0 ? ` ${count(updated, "page")} updated.` : ""}`;
  if (pages) return `${verb}: ${pages}.`;
  return `${verb}: ${changedFiles(report) > 0 ? count(changedFiles(report), "file") : "no page"} changed.`;
}

function tally(number: number, state: string): string {
  return `${withCommas(number)} ${state}`;
}

/** Leaves out the zeros, and names the noun once: "2 pages created", "1 updated". */
function talliesOf(numbers: Readonly<Record<string, number>>, noun?: string): string[] {
  return Object.entries(numbers)
    .filter(([, number]) => number > 0)
    .map(([state, number], index) => (noun && index === 0 ? `${count(number, noun)} ${state}` : tally(number, state)));
}
