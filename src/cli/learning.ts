import { Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import type { Finding, Repository } from "../learn/learn";
import type { Site } from "../settings/schema";
import { browseFiles, testConnection } from "../targets/browse";
import type { Flags } from "./call";
import { nodeClock } from "./clock";
import type { Places } from "./places";
import { stoppedBy } from "./publish";
import { reportJson } from "../publish/report-json";
import { problemLines } from "../publish/report-text";
import { print, printJson } from "./terminal";
import { worldOf } from "./workspace";

/** Rejects with a Refusal if a publish could not write there. */
export async function lookInto(site: Site, places: Places, options: WorkOptions): Promise<Repository> {
  const environment = worldOf(site, places.vaultFolder);
  const work = new Work(nodeClock, options);
  const fault = await testConnection(site.target, environment, work);
  if (fault) throw new Refusal(fault.code, fault.message);
  return browseFiles(site.target, environment, work);
}

export function findingsJson(findings: readonly Finding[]): { learnt: string[]; notLearnt: string[] } {
  return {
    learnt: findings.flatMap(({ text, isUnknown }) => (isUnknown ? [] : text)),
    notLearnt: findings.flatMap(({ text, isUnknown }) => (isUnknown ? text : [])),
  };
}

export function findingLines(findings: readonly Finding[]): string[] {
  const { learnt, notLearnt } = findingsJson(findings);
  const list = (heading: string, texts: readonly string[]): string[] =>
    texts.length > 0 ? [heading, ...texts.map((text) => `  - ${text}`)] : [];
  return [...list("Learnt from the site:", learnt), ...list("Left for you:", notLearnt)];
}

/** Prints why init stopped. */
export function reportFailure(error: unknown, site: Site, flags: Flags, options: WorkOptions): false {
  const report = stoppedBy(error, options);
  if (flags.json) printJson({ sites: [reportJson(site, report)] }, 2);
  else print([...problemLines(report.problems), "The settings are as they were."]);
  return false;
}
