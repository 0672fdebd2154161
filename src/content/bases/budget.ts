import { pastLimit } from "../../base/limits";
import { withCommas } from "../../base/problems";

/** Limits on one base. `docs/bases.md` lists them. */
export const BASE_LIMITS = {
  characters: 100_000,
  /** The depth of lists, and of expressions with the formulas that they read. */
  nesting: 400,
  /** Parts of a regular expression that are matched at once, counting each repeat of a group. */
  patternDepth: 1000,
  steps: 10_000_000,
  cells: 200_000,
} as const;

export const CHARACTERS_A_STEP = 8;

export function checkNesting(depth: number): void {
  if (depth > BASE_LIMITS.nesting)
    throw pastLimit(`A formula of its base is nested more than ${BASE_LIMITS.nesting} deep. Simplify it.`);
}

/** Counts work, not time, so that every machine refuses the same bases. */
export class Budget {
  spent = 0;

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= BASE_LIMITS.steps) return;
    throw pastLimit(
      `Its base takes more than ${withCommas(BASE_LIMITS.steps)} steps to work out. Narrow its filters, or simplify its formulas.`,
    );
  }
}
