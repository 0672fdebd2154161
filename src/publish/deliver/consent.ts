import { Refusal } from "../../base/problems";
import type { Planned } from "../plan/plan";
import { isSent, type Plan, type Request } from "../report";

/**
 * Asked before a first publish, before a mass removal, and when the plan has grown beyond what the author was shown. If
 * there is no one to ask, a mass removal stops and the others go ahead.
 */
export type Approve = (plan: Plan, reason?: "list-changed") => Promise<boolean>;

/** Each page that a plan sends or removes. */
function stepsOf({ rows }: Plan): string[] {
  return rows.flatMap(({ state, note, path }) =>
    state === "removed" ? `remove ${path ?? ""}` : isSent(state) ? `send ${note ?? ""}` : [],
  );
}

/** What the author has agreed to. A yes holds only for what was shown. */
export class Consent {
  private shownSteps: ReadonlySet<string> | undefined;
  private hasAgreed = false;
  private removals: number;

  constructor(
    request: Request,
    private readonly approve?: Approve,
    shown?: Plan,
  ) {
    this.removals = request.allowDeletions ? Infinity : 0;
    this.shownSteps = shown && new Set(stepsOf(shown));
  }

  /**
   * Rejects with a Refusal if the plan may not go ahead. Gives false if the author had to be asked: the vault may have
   * changed meanwhile, so the plan must be made again.
   */
  async holdsFor({ plan, massRemoval }: Planned): Promise<boolean> {
    const { approve, shownSteps } = this;
    const removals = plan.rows.filter(({ state }) => state === "removed").length;
    const objection = removals > this.removals ? massRemoval : undefined;
    if (objection && !approve) throw new Refusal(objection.code, objection.message);
    const isDue = objection !== undefined || (plan.isFirst && !this.hasAgreed);
    const hasGrown = shownSteps !== undefined && stepsOf(plan).some((step) => !shownSteps.has(step));
    if (!approve || !(isDue || hasGrown)) return true;
    if (!(await approve(plan, isDue ? undefined : "list-changed")))
      throw new Refusal("cancelled", "Cancelled. The site is as it was.");
    this.hasAgreed = true;
    this.shownSteps = new Set(stepsOf(plan));
    this.removals = Math.max(this.removals, removals);
    return false;
  }
}
