import type { Report } from "../publish/report";
import { countsOf } from "../publish/summary";
import type { Site } from "../settings/schema";

/** One site's part of `--json`. Scripts depend on every field, so each is named here: add to them, never change one. */
export function reportJson(site: Site, report: Report): object {
  return {
    id: site.id,
    outcome: report.outcome,
    commit: report.commit?.id ?? null,
    commitUrl: report.commit?.url,
    pullRequestUrl: report.commit?.pullRequestUrl,
    counts: countsOf(report),
    created: report.created,
    updated: report.updated,
    deleted: report.deleted,
    pages: report.pages.map(({ note, path, url }) => ({ note, path, url })),
    problems: report.problems.map(({ severity, code, note, line, property, message }) => ({
      severity,
      code,
      note,
      line,
      property,
      message,
    })),
  };
}
