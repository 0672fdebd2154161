import type { Problem } from "../../base/problems";
import type { Plan } from "../report";
import type { Change } from "../target";
import { changeFor } from "./change";
import { compare } from "./compare";
import type { PlanContext } from "./context";
import { decide } from "./decide";
import { describePlan, describeStopped } from "./describe";
import { collectFiles } from "./files/collect";
import { diffFiles } from "./files/diff";
import { loadNotes } from "./load-notes";
import { massRemovalIn } from "./mass-removal";
import { matchPages } from "./match-pages";
import { resolve } from "./resolve";

export interface Planned {
  readonly plan: Plan;
  /** The plan as it ends if it is not carried out, for this reason. */
  readonly stopped: (reason: Problem) => Plan;
  /** Set when it would remove so many pages that the author must agree first. */
  readonly massRemoval?: Problem;
  /** Nothing when the site is already as it should be. */
  readonly change: () => Promise<Change | undefined>;
}

/** Works out everything that a request would do, and writes nothing. No stage changes what an earlier one returned. */
export async function makePlan(context: PlanContext): Promise<Planned> {
  const notes = await loadNotes(context);
  const matches = await matchPages(notes, context);
  const facts = await compare(matches, context);
  const decisions = await context.work.map("Checking notes", matches, (match) => decide(match, context, facts));
  const resolved = await resolve(decisions, context, facts);
  const diff = await diffFiles(await collectFiles(resolved, context), context);
  const massRemoval = massRemovalIn(resolved.decisions, context);
  const plan = { ...(await describePlan(resolved, diff, context)), isMassRemoval: massRemoval !== undefined };
  return {
    plan,
    massRemoval,
    stopped: (reason) => describeStopped(plan, reason, matches, context),
    change: () => changeFor(plan, diff, context),
  };
}
