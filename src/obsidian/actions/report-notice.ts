import { bareNameOf } from "../../base/paths";
import { count, isError, type Problem } from "../../base/problems";
import { isSent, type Report } from "../../publish/report";
import { withShownProblems } from "../../publish/shown-problems";
import { summariseProblems, summariseReport } from "../../publish/summary";
import { showsBothSides, stopReasonOf } from "../state/rows";
import { showProblems } from "../ui/problem-list";
import { button, isWebAddress, webLink } from "../ui/elements";
import type { ProgressNotice } from "../ui/progress-notice";
import { openPublishView } from "../ui/open-view";

const REASONS_SHOWN = 2;

/** The one notice of a publish: what went out, what was held back and why, and where to look next. */
export function showReport(
  notice: ProgressNotice,
  whole: Report,
  { isAutomatic = false, summary = summariseReport(whole) } = {},
): void {
  const { services } = notice;
  const report = withShownProblems(whole, notice.site);
  const stop = stopReasonOf(report);
  const isCancelled = stop?.code === "cancelled" && !stop.mayHaveLanded;
  if (isAutomatic && (stop ? isCancelled : report.outcome === "stopped")) {
    notice.showResult(
      "Publishing by itself has paused: a first publish, a wider selection or a large removal needs your yes.",
      true,
      (body) => {
        button(body.createDiv("pressroom-actions"), "Review", () =>
          services.inBackground(openPublishView(services.app)),
        );
      },
    );
    return;
  }
  if (isCancelled) {
    notice.showResult(stop.message);
    return;
  }

  const behind = report.problems.filter(({ code, severity }) => code === "behind-site" && severity === "warning");
  const reasons = stop ? [stop] : [...report.problems.filter(isError), ...behind];
  notice.showResult(summary, reasons.length > 0, (body) => {
    for (const reason of reasons.slice(0, REASONS_SHOWN))
      body.createDiv({ cls: "pressroom-reason", text: reasonOf(reason) });
    if (!stop) drawNextSteps(notice, body.createDiv("pressroom-actions"), report, summary);
  });
}

function drawNextSteps(
  { services, site }: ProgressNotice,
  actions: HTMLElement,
  report: Report,
  summary: string,
): void {
  if (report.rows.some(showsBothSides) || report.problems.some(({ path }) => path))
    button(actions, "Compare", () => services.inBackground(openPublishView(services.app)));
  if (report.problems.length > 0) {
    const { length } = report.problems;
    button(actions, `Show ${count(length, report.problems.some(isError) ? "problem" : "warning")}`, () =>
      services.inBackground(showProblems(services, summariseProblems(report), summary, report.problems, site)),
    );
  }
  const [sent, ...others] = report.rows.filter(({ state }) => isSent(state));
  if (report.commit?.pullRequestUrl) webLink(actions, "Open the pull request", report.commit.pullRequestUrl);
  else if (others.length === 0 && isWebAddress(sent?.url)) webLink(actions, "Open the page", sent.url);
}

const reasonOf = ({ note, message }: Problem): string => (note ? `${bareNameOf(note)}: ${message}` : message);
