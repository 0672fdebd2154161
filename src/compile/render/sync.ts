import type { VaultPath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import type { RenderOutput } from "./output";

/** Warns, and returns true, if the file is a conflict copy or has not been delivered. The caller leaves it out. */
export function reportSyncProblem(path: VaultPath, output: RenderOutput, place: NotePlace): boolean {
  const found = output.context.sources.syncProblem(path);
  output.dependencies.add(path);
  if (found) output.problems.push({ ...found, ...place });
  return found !== undefined;
}
