import { Refusal } from "../../base/problems";
import type { Planned } from "../plan/plan";
import type { Plan, Request } from "../report";

/** Asked before a first publish and a mass removal. Without one, the first goes ahead and the second stops. */
export type Approve = (plan: Plan) => Promise<boolean>;

/** What the author has agreed to. A plan is made anew if the branch moves, and a yes holds only for what was shown. */
export class Consent {
  private hasAgreed = false;
  private removals: number;

  constructor(
    request: Request,
    private readonly approve?: Approve,
  ) {
    this.removals = request.allowDeletions ? Infinity : 0;
  }

  /** Asks if need be, and rejects with a Refusal if the plan may not go ahead. */
  async obtainFor({ plan, massRemoval }: Planned): Promise<void> {
    const removals = plan.rows.filter(({ state }) => state === "removed").length;
    const objection = removals > this.removals ? massRemoval : undefined;
    if (objection && !this.approve) throw new Refusal(objection.code, objection.message);
    if (!this.approve || (!objection && (!plan.isFirst || this.hasAgreed))) return;
    if (!(await this.approve(plan))) throw new Refusal("cancelled", "Cancelled. The site is as it was.");
    this.hasAgreed = true;
    this.removals = Math.max(this.removals, removals);
  }
}
