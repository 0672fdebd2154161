import { problem } from "../../../base/problems";
import { sourceOf, versionOfDraft, versionOfEntry } from "../../copies/versions";
import type { PlanContext } from "../context";
import { hold } from "../decision";
import { type Match, placeOfMatch } from "../match";
import type { Rule } from "./rule";

const known = new WeakMap<PlanContext, readonly string[]>();

/**
 * The excluded folders in which this copy has seen files, and which now hold none. Sync can bring new settings before
 * the rename that they follow, so a folder that is no longer excluded counts while any current exclusion is empty.
 */
export function lostExclusions(context: PlanContext): readonly string[] {
  const { compiler, memory } = context;
  let lost = known.get(context);
  if (lost) return lost;
  const empty = compiler.vaultIndex.emptyExclusions();
  const excluded = compiler.layout.site.select?.exclude ?? [];
  lost = memory.exclusions.filter((folder) => (excluded.includes(folder) ? empty.includes(folder) : empty.length > 0));
  known.set(context, lost);
  return lost;
}

/** The folder's files may now lie anywhere, so no note or file that is new to the site goes out unless it is named. */
export const lostExclusion: Rule = (match, context) => {
  const [folder] = match.isNamed ? [] : lostExclusions(context);
  if (folder === undefined || !showsNewSource(match, context)) return undefined;
  const message =
    `The excluded folder "${folder}" is gone or empty, and this note, or what it newly shows, may come from it, so it is not sent. ` +
    "Mend the site's excluded folders, or publish this note by itself. If the folder is right, keep any file in it.";
  return hold(match, "lost-exclusion", [problem("unmatched-exclusion", message, placeOfMatch(match))]);
};

function showsNewSource({ live, draft }: Match, { compiler }: PlanContext): boolean {
  if (!live || !draft) return true;
  const shown = new Set(versionOfEntry(live.entry).pieces.map(sourceOf));
  return versionOfDraft(draft, compiler.layout.site.id).pieces.some((piece) => !shown.has(sourceOf(piece)));
}
