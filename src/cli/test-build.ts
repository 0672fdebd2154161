import { testBuild } from "../preview/test-build";
import { NO_PLAN } from "../publish/report";
import type { Flags } from "./call";
import { reportOnSites } from "./each-site";
import { openLocalRun } from "./local-run";
import { showProgress } from "./terminal";

/** Builds one site's checkout with the notes, and says whether that went without an error. */
export function testBuildSite(flags: Flags, signal: AbortSignal): Promise<boolean> {
  const { options } = openLocalRun("test-build", flags);
  return reportOnSites([options.site], flags, signal, async () => {
    const { pages, problems, summary } = await testBuild(options, { signal, onProgress: showProgress });
    return { report: { ...NO_PLAN, outcome: "unchanged", pages, problems }, lines: [summary] };
  });
}
