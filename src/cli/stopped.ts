import type { WorkOptions } from "../base/work";
import { Work } from "../base/work";
import { refusalFor } from "../publish/deliver/send";
import { stoppedReport, type Report } from "../publish/report";
import { nodeClock } from "./clock";

/** The report of work that was refused or cancelled. Any other error is thrown on. */
export function stoppedBy(error: unknown, options: WorkOptions): Report {
  return stoppedReport(refusalFor(error, new Work(nodeClock, options)).problem);
}
