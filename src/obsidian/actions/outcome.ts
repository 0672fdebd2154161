import { bareNameOf } from "../../base/paths";
import { count, isError, type Problem } from "../../base/problems";
import type { Report } from "../../publish/report";
import { summariseProblems, summariseReport } from "../../publish/summary";
import { showProblems } from "../dialogs/problems";
import { button, isWebAddress, webLink } from "../elements";
import type { Job } from "../job";
import type { Press } from "../press";
import { isSent, stoppedBy } from "../site-desk";
import { openPublishView } from "../view/view";

const REASONS_SHOWN = 2;

/** The one notice of a publish: what went out, what was held back and why, and where to look next. */
export function tellReport(
  job: Job,
  report: Report,
  { unasked = false, summary = summariseReport(report) } = {},
): void {
  const { press } = job;
  const stop = stoppedBy(report);
  if (unasked && (stop ? stop.code === "cancelled" : report.outcome === "stopped")) {
    job.tell("Publishing by itself has paused: a first publish, or a large removal, needs your yes.", true, (body) => {
      button(body.createDiv("pressroom-actions"), "Review", () => press.attempt(openPublishView(press.app)));
    });
    return;
  }
  if (stop?.code === "cancelled") {
    job.tell("Cancelled. The site is as it was.");
    return;
  }

  const errors = stop ? [stop] : report.problems.filter(isError);
  job.tell(summary, errors.length > 0, (body) => {
    for (const error of errors.slice(0, REASONS_SHOWN))
      body.createDiv({ cls: "pressroom-reason", text: reasonOf(error) });
    if (!stop) drawNextSteps(press, body.createDiv("pressroom-actions"), report, summary);
  });
}

function drawNextSteps(press: Press, actions: HTMLElement, report: Report, summary: string): void {
  if (report.problems.length > 0) {
    const { length } = report.problems;
    button(actions, `Show ${count(length, report.problems.some(isError) ? "problem" : "warning")}`, () =>
      press.attempt(showProblems(press, summariseProblems(report), summary, report.problems)),
    );
  }
  const [sent, ...others] = report.rows.filter(({ state }) => isSent(state));
  if (report.commit?.pullRequestUrl) webLink(actions, "Open the pull request", report.commit.pullRequestUrl);
  else if (others.length === 0 && isWebAddress(sent?.url)) webLink(actions, "Open the page", sent.url);
}

const reasonOf = ({ note, message }: Problem): string => (note ? `${bareNameOf(note)}: ${message}` : message);
