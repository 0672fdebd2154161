import { type Problem, problem } from "../base/problems";
import type { WorkOptions } from "../base/work";
import type { Publisher } from "../publish/publisher";
import { isSent } from "../publish/report";
import type { Site } from "../settings/schema";

/**
 * A warning for each page that new settings would add to, or change on, a site whose settings were lost. The lost ones
 * may have kept it back, or some of its properties.
 */
export async function reviewTakeOver(publisher: Publisher, site: Site, options: WorkOptions): Promise<Problem[]> {
  const { rows, isFirst } = await publisher.plan(site, { publish: "all" }, options);
  return (isFirst ? [] : rows).flatMap(({ state, note, outgoing }) => {
    if (note === null || !isSent(state)) return [];
    const names = Object.keys(outgoing?.().properties ?? {}).join(", ");
    const message =
      `The next publish would ${state === "new" ? "add" : "change"} its page, with the properties ${names}. ` +
      "If the lost settings kept any of that back, set exclude or dropProperties again first.";
    return problem("review-take-over", message, { note });
  });
}
