import type { Report } from "./report";
import { countsOf } from "./summary";
import type { Site } from "../settings/schema";

/** One site's part of `--json`. Scripts depend on every field, so each is named here: add to them, never change one. */
export function reportJson(site: Site, report: Report): object {
  return {
    id: site.id,
    outcome: report.outcome,
    commit: report.commit?.id ?? null,
    commitUrl: report.commit?.url,
    pullRequestUrl: report.commit?.pullRequestUrl,
    // A report that stopped keeps the rows of its plan, though none of them went out.
    counts: { ...countsOf(report), ...(report.outcome === "stopped" && { created: 0, updated: 0, removed: 0 }) },
    created: report.created,
    updated: report.updated,
    deleted: report.deleted,
    uploaded: report.uploaded,
    deletedFromBucket: report.deletedFromBucket,
    pages: report.pages.map(({ note, path, url }) => ({ note, path, url })),
    toAnnounce:
      site.announce &&
      report.rows.flatMap(({ state, note, announcement }) =>
        announcement && state === "new" && report.outcome !== "stopped" ? [note] : [],
      ),
    problems: report.problems.map(({ severity, code, note, line, property, path, message }) => ({
      severity,
      code,
      note,
      line,
      property,
      path,
      message,
    })),
  };
}
