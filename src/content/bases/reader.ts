import type { Property } from "./definition";
import type { Evaluator } from "./evaluate";
import { type Expression, memberOf } from "./expression";
import { BadValue } from "./faults";
import type { NoteFile, BaseValue } from "./values";

/** The cost of a thrown error, in steps of the budget. */
const STEPS_FOR_BAD_VALUE = 100;

/**
 * Evaluates an expression for a note. It gives null where the expression has no value, and warns of the first such
 * note.
 */
export function expressionReader(
  expression: Expression,
  what: string,
  isShown: boolean,
  evaluator: Evaluator,
): (file: NoteFile, locals?: Record<string, BaseValue>) => BaseValue {
  let hasWarned = false;
  return (file, locals) => {
    try {
      return evaluator.valueFor(file, expression, isShown, locals);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      evaluator.budget.spend(STEPS_FOR_BAD_VALUE);
      if (!hasWarned)
        evaluator.warn(
          `${what} of a base has no value for "${file.name}". ${error.message} Mend the base or that note.`,
        );
      hasWarned = true;
      return null;
    }
  };
}

export function expressionOf({ owner, name }: Property): Expression {
  return memberOf({ kind: "name", name: owner }, name);
}
