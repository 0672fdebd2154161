import type { Facts } from "../compare";
import type { PlanContext } from "../context";
import type { Decision } from "../decision";
import type { Match } from "../match";

/** Decides one note, or gives nothing and leaves it to the next rule. It reads nothing and changes nothing. */
export type Rule = (match: Match, context: PlanContext, facts: Facts) => Decision | undefined;
