import type { Problem } from "../../base/problems";
import type { Plan, Report } from "../report";
import type { CopyMemory } from "../copies/copy-memory";
import type { ObjectChange } from "../site/objects";
import { haveSameEntries } from "../site/write-ledger";
import type { Change } from "../target";
import { changeFor } from "./change";
import { compare } from "./compare";
import type { PlanContext } from "./context";
import { withHistory } from "../copies/history";
import { rememberPlan, rememberPublish } from "../copies/remember";
import { decide } from "./decide";
import { describePlan, describeStopped } from "./describe";
import { collectFiles } from "./files/collect";
import { diffFiles } from "./files/diff";
import { withImportedPosts } from "./imported-posts";
import { loadNotes } from "./load-notes";
import { massRemovalIn } from "./mass-removal";
import { matchPages } from "./match-pages";
import { resolve } from "./resolve";

interface PlannedChange {
  readonly change: Change;
  /** What this copy should remember once the change has landed. */
  readonly memory: CopyMemory;
}

export interface Planned {
  readonly plan: Plan;
  readonly objects: ObjectChange;
  /** The plan as it ends if it is not carried out, for this reason. */
  readonly stopped: (reason: Problem) => Report;
  /** Set when it would remove so many pages that the author must agree first. */
  readonly massRemoval?: Problem;
  /** Nothing when the site is already as it should be. */
  readonly change: () => Promise<PlannedChange | undefined>;
  /** What this copy should remember from now on, even if the plan is not carried out. */
  readonly memory: () => Promise<CopyMemory>;
}

/** Works out everything that a request would do, and writes nothing. No stage changes what an earlier one returned. */
export async function makePlan(context: PlanContext): Promise<Planned> {
  const notes = await withImportedPosts(await loadNotes(context), context);
  const matches = await matchPages(notes, context);
  const facts = await compare(matches, context);
  const decisions = await context.work.map("Checking notes", matches, (match) => decide(match, context, facts));
  const resolved = await resolve(decisions, context, facts);
  const diff = await diffFiles(await collectFiles(resolved, context, facts), context);
  const massRemoval = massRemovalIn(resolved.decisions, context);
  const plan = { ...(await describePlan(resolved, diff, context, facts)), isMassRemoval: massRemoval !== undefined };
  const memory = (): Promise<CopyMemory> => rememberPlan(resolved, context, facts);
  async function change(): Promise<PlannedChange | undefined> {
    const listed = await diff.ledger();
    const changesFiles = diff.writes.size + diff.deletions.length > 0;
    if (!changesFiles && (await haveSameEntries(listed, context.repository.ledgers.own, context.work)))
      return undefined;
    const ledger = await withHistory(listed, resolved, facts, context);
    return {
      change: await changeFor(plan, diff, ledger, context),
      memory: rememberPublish(await memory(), ledger, context.ids, resolved.filled.values()),
    };
  }
  return {
    plan,
    objects: diff.objects,
    massRemoval,
    stopped: (reason) => describeStopped(plan, reason, matches, context),
    change,
    memory,
  };
}
