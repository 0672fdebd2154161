import { Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import type { AskSite } from "../learn/evidence/live-addresses";
import type { Finding, SiteFiles } from "../learn/learn";
import { askingSite } from "../live/ask-site";
import type { Site } from "../settings/schema";
import { browseFiles, testConnection } from "../targets/browse";
import type { Flags } from "./call";
import { nodeClock } from "./clock";
import type { Places } from "./places";
import { reportJson } from "../publish/report-json";
import { problemLines } from "../publish/report-text";
import { stoppedBy } from "./stopped";
import { print, printJson } from "./terminal";
import { targetEnvironmentOf } from "./workspace";

/** The files of the site's repository. Rejects with a Refusal if a publish could not write there. */
export async function lookInto(site: Site, places: Places, options: WorkOptions): Promise<SiteFiles> {
  const environment = targetEnvironmentOf(site, places.vaultFolder);
  const work = new Work(nodeClock, options);
  const fault = await testConnection(site.target, environment, work);
  if (fault) throw new Refusal(fault.code, fault.message);
  return browseFiles(site.target, environment, work);
}

export function askSiteIfAllowed(flags: Flags, options: WorkOptions): AskSite | undefined {
  return flags["ask-site"] && askingSite(fetch, new Work(nodeClock, options));
}

/** `learnt` has both the confirmed and the guessed. */
export function findingsJson(
  findings: readonly Finding[],
): Record<"learnt" | "confirmed" | "guessed" | "notLearnt", string[]> {
  const textsOf = (...wanted: Finding["certainty"][]): string[] =>
    findings.flatMap(({ text, certainty }) => (wanted.includes(certainty) ? text : []));
  return {
    learnt: textsOf("confirmed", "guessed"),
    confirmed: textsOf("confirmed"),
    guessed: textsOf("guessed"),
    notLearnt: textsOf("unknown"),
  };
}

export function findingLines(findings: readonly Finding[]): string[] {
  const texts = findingsJson(findings);
  const list = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((text) => `  - ${text}`)] : [];
  return [
    ...list("Confirmed by the site:", texts.confirmed),
    ...list("Guessed from its files, until test-build or --ask-site agrees:", texts.guessed),
    ...list("Left for you:", texts.notLearnt),
  ];
}

/** Prints why init stopped. */
export function reportFailure(error: unknown, site: Site, flags: Flags, options: WorkOptions): false {
  const report = stoppedBy(error, options);
  if (flags.json) printJson({ sites: [reportJson(site, report)] }, 2);
  else print([...problemLines(report.problems), "The settings are as they were."]);
  return false;
}
