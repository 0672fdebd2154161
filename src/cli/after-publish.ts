import { spawn } from "node:child_process";
import { complain } from "./terminal";

/** Runs the author's command with the report on its standard input. A failure is told, and stops nothing. */
export function runAfterPublish(command: string, report: object): Promise<void> {
  // Its output goes to standard error, so that `--json` prints reports and nothing else.
  const child = spawn(command, { shell: true, stdio: ["pipe", process.stderr, process.stderr] });
  // A command need not read the report, and the pipe breaks if it does not.
  child.stdin.on("error", () => undefined).end(`${JSON.stringify(report)}\n`);
  return new Promise((resolve) => {
    const end = (fault?: string): void => {
      if (fault) complain(`The publish went out, but the --after command failed: ${fault}.`);
      resolve();
    };
    child.on("error", ({ message }) => end(message));
    child.on("exit", (status, signal) => end(status === 0 ? undefined : (signal ?? `exit status ${String(status)}`)));
  });
}
