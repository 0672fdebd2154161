import type { VaultPath } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import type { PlanContext } from "./context";

/**
 * Turns a warning into an error if the site lists its code under `errors`. An error names the note that it holds
 * back, even when the fault lies in an embedded note.
 */
export function withSeverity(found: Problem, note: VaultPath | null, { compiler }: PlanContext): Problem {
  if (!isError(found) && !compiler.layout.site.errors?.some((code) => code === found.code)) return found;
  if (note === null || found.note === note) return isError(found) ? found : { ...found, severity: "error" };
  const where = `In "${found.note ?? ""}"${found.line ? `, line ${found.line}` : ""}, which it embeds:`;
  return { severity: "error", code: found.code, note, message: `${where} ${found.message}` };
}
