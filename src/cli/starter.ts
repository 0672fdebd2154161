import { count, problem, Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { NO_PLAN, type Report } from "../publish/report";
import type { Target } from "../publish/target";
import type { Site } from "../settings/schema";
import { pagesAdvice } from "../starter/pages-advice";
import { addStarter, withStarterSettings } from "../starter/starter";
import { openTarget } from "../targets/open";
import { type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import type { Places } from "./places";
import { problemLines, type ReportLine } from "../publish/report-text";
import { targetEnvironmentOf } from "./workspace";

interface Started {
  /** The settings to save. */
  readonly site: Site;
  readonly report: Report;
  /** What was done, and what is left for the author to do. */
  readonly lines: readonly ReportLine[];
}

/** The site that `init --starter` makes of its other flags. */
export function starterSite(draft: Site, flags: Flags): Site {
  const stray = (["generator", "notes-folder", "assets-folder"] as const).find((flag) => flags[flag]);
  if (stray)
    throw new WrongCall(`--${stray} does not go with --starter, which makes a Jekyll site with its own folders.`);
  return withStarterSettings(draft);
}

/** Commits the theme and turns GitHub Pages on, unless this is a dry run. */
export async function startSite(site: Site, flags: Flags, places: Places, options: WorkOptions): Promise<Started> {
  const dryRun = flags["dry-run"] === true;
  const target = openTarget(site.target, targetEnvironmentOf(site, places.vaultFolder));
  const work = new Work(nodeClock, options);
  const { created, commit, warnings, isFirstTheme } = await addStarter(target, site, work, { dryRun });
  const pages = dryRun ? {} : await turnOnPages(target, site, work);
  const problems = [...warnings, ...(pages.todo ? [problem("not-live", pages.todo)] : [])];
  const outcome = created.length > 0 && !dryRun ? "published" : "unchanged";
  const done =
    created.length === 0
      ? "The starter is there already, and was left as it is."
      : `${dryRun ? "Would add" : "Added"} the starter's ${count(created.length, "file")}. Its look is under "look" in the settings.`;
  return {
    site: withStarterSettings(pages.url && !flags.url ? { ...site, url: pages.url } : site, isFirstTheme),
    report: { ...NO_PLAN, created, commit, problems, outcome },
    lines: [
      done,
      ...(pages.url && !pages.todo ? [`GitHub Pages is on, at ${pages.url}`] : []),
      ...problemLines(problems),
    ],
  };
}

/** The theme is committed by now, so a failure here only leaves something for the author to do. */
async function turnOnPages(target: Target, site: Site, work: Work): Promise<{ url?: string; todo?: string }> {
  try {
    const pages = await target.enablePages?.(work);
    if (!pages) return {};
    const remark = "A public repository shows everyone each published note and its history.";
    if (pages.kind !== "on") return { todo: `${pages.advice} ${remark} The settings are at ${pages.settingsUrl}` };
    return { url: pages.url, todo: pagesAdvice(pages, site) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { todo: `GitHub Pages could not be turned on. Do that in the repository's settings. ${error.message}` };
  }
}
