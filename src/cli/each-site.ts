import { isError } from "../base/problems";
import { Work } from "../base/work";
import type { Report } from "../publish/report";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import type { Flags } from "./call";
import { nodeClock } from "./clock";
import { placesOf } from "./places";
import { reportJson } from "../publish/report-json";
import { problemLines, type ReportLine } from "../publish/report-text";
import { chooseSites, loadSettings } from "./settings-file";
import { stoppedBy } from "./stopped";
import { print, printJson, showProgress } from "./terminal";
import { checkTokens } from "./tokens";
import { openWorkspace, type Workspace } from "./workspace";

interface SiteResult {
  readonly report: Report;
  /** Printed after the problems. */
  readonly lines: readonly ReportLine[];
  /** Added to the site's part of `--json`. */
  readonly json?: object;
}

interface ChosenSites {
  readonly sites: readonly Site[];
  readonly workspace: Workspace;
}

export function openChosenSites(flags: Flags): ChosenSites {
  const places = placesOf(flags);
  const settings = loadSettings(places.settingsFile);
  const sites = chooseSites(places.settingsFile, settings, flags.site);
  checkTokens(sites);
  return { sites, workspace: openWorkspace(places, settings?.sites ?? []) };
}

/** Prints each site's result, and says whether all went without an error. */
export async function reportOnSites(
  sites: readonly Site[],
  flags: Flags,
  signal: AbortSignal,
  run: (site: Site, work: Work) => Promise<SiteResult>,
): Promise<boolean> {
  const options = { signal, onProgress: showProgress };
  const parts: object[] = [];
  let isFine = true;
  for (const site of sites) {
    const { report, lines, json } = await run(site, new Work(nodeClock, options)).catch(
      (error: unknown): SiteResult => ({ report: stoppedBy(error, options), lines: [] }),
    );
    isFine &&= !report.problems.some(isError);
    parts.push({ ...reportJson(site, report), ...json });
    const heading: ReportLine[] = [...(site === sites[0] ? [] : [""]), { lead: siteName(site), colour: "bold" }];
    if (!flags.json) print([...heading, ...problemLines(report.problems), ...lines]);
  }
  if (flags.json) printJson({ sites: parts }, 2);
  return isFine;
}
