import type { RepoPath } from "../../base/paths";
import type { PlanContext } from "./context";
import type { Match } from "./match";

/** The author has named the note, or overwrites its page. */
export function isNamedOrOverwritten({ isNamed, live }: Match, context: PlanContext): boolean {
  return isNamed || isOverwritten(live?.path ?? "", context);
}

export function isOverwritten(path: RepoPath, { request: { overwrite } }: PlanContext): boolean {
  return typeof overwrite === "object" ? overwrite.includes(path) : overwrite === true;
}
