import { execFile } from "node:child_process";
import path from "node:path";

/** What macOS gives an app that is started from the Dock. It lacks all that the author's shell adds, such as Node. */
const DOCK_PATH = "/usr/bin:/bin:/usr/sbin:/sbin";
const HOMEBREW_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin"];
const LONGEST_SHELL_START_MS = 10_000;

/** The `PATH` on which the author's own terminal would find programs. */
export async function searchPath(): Promise<string> {
  const { PATH, SHELL = "/bin/zsh" } = process.env;
  const own = PATH === DOCK_PATH ? await pathOfShell(SHELL) : undefined;
  return [own, PATH, ...HOMEBREW_FOLDERS].filter(Boolean).join(path.delimiter);
}

/** The shell must be interactive, since nvm and its like are set up only then. Its start-up files may print anything. */
function pathOfShell(shell: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const limits = { timeout: LONGEST_SHELL_START_MS, killSignal: "SIGKILL" } as const;
    execFile(shell, ["-i", "-l", "-c", "echo; /usr/bin/env"], limits, (_, printed) =>
      resolve([...printed.matchAll(/^PATH=(.+)/gm)].at(-1)?.[1]),
    ).stdin?.end();
  });
}
