import { problem } from "../../../base/problems";
import type { PlanContext } from "../context";
import { hold } from "../decision";
import { placeOf } from "../match";
import type { Rule } from "./rule";

const known = new WeakMap<PlanContext, readonly string[]>();

/**
 * The excluded folders in which this copy has had files, and whose notes may now lie elsewhere. Sync may leave the
 * empty folder behind. It can also bring new settings before the rename that they follow, so a folder that has left the settings counts while another matches nothing.
 */
export function lostExclusions(context: PlanContext): readonly string[] {
  const { compiler, memory } = context;
  let lost = known.get(context);
  if (lost) return lost;
  const unmatched = compiler.vaultIndex.emptyExclusions();
  const excluded = compiler.layout.site.select?.exclude ?? [];
  lost = memory.exclusions.filter((folder) =>
    excluded.includes(folder) ? unmatched.includes(folder) : unmatched.length > 0,
  );
  known.set(context, lost);
  return lost;
}

export const lostExclusion: Rule = (match, context) => {
  const [folder] = match.live || match.isNamed ? [] : lostExclusions(context);
  if (folder === undefined) return undefined;
  const message =
    `The excluded folder "${folder}" is gone or empty, and this new note may come from it, so it is not sent. ` +
    "Mend the site's excluded folders, or publish this note by itself. If the folder is right, keep any file in it.";
  return hold(match, "lost-exclusion", [problem("unmatched-exclusion", message, placeOf(match))]);
};
