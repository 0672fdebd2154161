import path from "node:path";
import type { Work } from "../base/work";
import type { GeneratorOutput } from "./generator-output";
import { GeneratorProcess } from "./generator-process";
import type { ScratchSite } from "./scratch-site";
import { searchPath } from "./search-path";

const LONGEST_MINUTES = 20;
export const TOO_SLOW = `was stopped after ${LONGEST_MINUTES} minutes`;

/** Runs a command in a folder of the scratch copy. Gives nothing if it ended well. Rejects once cancelled. */
export async function runToEnd(
  command: string,
  scratch: ScratchSite,
  folder: string,
  printed: GeneratorOutput,
  work: Work,
): Promise<"slow" | "failed" | undefined> {
  const programs = await searchPath();
  work.signal?.throwIfAborted();
  const running = new GeneratorProcess({
    command,
    scratch: scratch.folder,
    folder: path.join(scratch.copy, folder),
    searchPath: programs,
    onLine: (line) => printed.add(line),
  });
  const deadline = new AbortController();
  const kill = (): void => running.kill();
  let isTooSlow = false as boolean;
  work.signal?.addEventListener("abort", kill);
  work.clock.sleep(LONGEST_MINUTES * 60_000, deadline.signal).then(
    () => {
      isTooSlow = true;
      kill();
    },
    () => undefined,
  );
  const status = await running.ended;
  deadline.abort();
  work.signal?.removeEventListener("abort", kill);
  work.signal?.throwIfAborted();
  return isTooSlow ? "slow" : status === 0 ? undefined : "failed";
}
