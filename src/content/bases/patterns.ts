import { pastLimit } from "../../base/limits";
import { BASE_LIMITS, type Budget, checkNesting } from "./budget";
import { Unpublishable } from "./faults";

/** Matches from an offset, then hands each possible end to what follows, until that accepts one. */
type Matcher = (at: number, next: (end: number) => boolean) => boolean;

interface TrialRun {
  text: string;
  budget: Budget;
  depth: number;
}

/** A look-behind of plain characters is one token, as is a class or an escape. */
const TOKEN =
  /\(\?<[=!](?:\\.|[^()*+?{\\])*\)|\((?:\?(?:<[=!]|<\w+>|.))?|\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u\w{4}|x\w\w|c\w|.)|(?:[*+?]|\{\d+,?\d*\})\??|[^]/gu;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/;
const UNSUPPORTED = /^(\\[1-9k]|\(\?<[=!]|\(\?[^:=!<])$/;

/**
 * JavaScript cannot stop a regular expression, and `/(a+)+$/` runs for years on forty letters. So the same search is
 * first made here, step by step on the budget. Gives the number of matches.
 */
export function countMatchesWithinBudget(pattern: RegExp, text: string, budget: Budget): number {
  const trial = { text, budget, depth: 0 };
  const matcher = matcherOf(pattern, trial);
  let matches = 0;
  for (let at = 0; at <= text.length; at++) {
    const found = matcher(at, (end) => {
      at = Math.max(at, end - 1);
      return true;
    });
    if (found) matches++;
  }
  return matches;
}

/** For each pattern, its tokens and a sticky expression for each token that is not a group. */
const compiled = new WeakMap<RegExp, { tokens: readonly string[]; atoms: RegExp[] }>();

function matcherOf(pattern: RegExp, trial: TrialRun): Matcher {
  const known = compiled.get(pattern) ?? { tokens: pattern.source.match(TOKEN) ?? [], atoms: [] };
  compiled.set(pattern, known);
  const { tokens, atoms } = known;
  trial.budget.spend(tokens.length);
  let position = 0;

  /** Where the token ends if it matches at an offset, else -1. */
  function atom(token: string): (at: number) => number {
    if (UNSUPPORTED.test(token) || pattern.flags.includes("v")) throw unsupported(pattern);
    const sticky = (atoms[position] ??= stickyOf(token, pattern));
    return (at) => {
      trial.budget.spend(1);
      sticky.lastIndex = at;
      return sticky.test(trial.text) ? sticky.lastIndex : -1;
    };
  }

  function choices(depth: number): Matcher {
    checkNesting(depth);
    const options: Matcher[][] = [[]];
    for (let token = tokens[position++]; token !== undefined && token !== ")"; token = tokens[position++]) {
      if (token === "|") options.push([]);
      else options.at(-1)?.push(term(token, depth));
    }
    return (at, next) => options.some((terms) => inTurn(terms, 0, at, next, trial));
  }

  function term(token: string, depth: number): Matcher {
    const opensGroup = token.startsWith("(") && !token.endsWith(")") && !UNSUPPORTED.test(token);
    if (!opensGroup) return repeatedAtom(atom(token), repetition());
    const group = choices(depth + 1);
    const looksAhead: Matcher = (at, next) => group(at, () => true) === (token === "(?=") && next(at);
    return repeatedGroup(/[=!]$/.test(token) ? looksAhead : group, repetition());
  }

  function repetition(): Repetition {
    const [typed, sign, least, comma, most, lazy] = QUANTIFIER.exec(tokens[position] ?? "") ?? [];
    if (!typed) return { min: 1, max: 1, isLazy: false };
    position++;
    const min = Number(least ?? sign === "+");
    return { min, max: sign === "?" ? 1 : least && !comma ? min : Number(most || Infinity), isLazy: lazy === "?" };
  }

  return choices(0);
}

function unsupported(pattern: RegExp): Unpublishable {
  return new Unpublishable(
    `uses ${String(pattern)}, whose work cannot be bounded. Write it without back-references and repeats in look-behinds.`,
  );
}

function stickyOf(token: string, pattern: RegExp): RegExp {
  try {
    return new RegExp(token, `${pattern.flags.replace(/[gy]/g, "")}y`);
  } catch {
    throw unsupported(pattern);
  }
}

interface Repetition {
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

function inTurn(
  terms: readonly Matcher[],
  index: number,
  at: number,
  next: (end: number) => boolean,
  trial: TrialRun,
): boolean {
  trial.budget.spend(1);
  if (++trial.depth > BASE_LIMITS.patternDepth)
    throw pastLimit("A regular expression of its base repeats a group too often. Repeat a class such as [ab] instead.");
  const term = terms[index];
  const found = term ? term(at, (end) => inTurn(terms, index + 1, end, next, trial)) : next(at);
  trial.depth--;
  return found;
}

/** A loop, so that `.*` on a long text does not fill the stack. */
function repeatedAtom(step: (at: number) => number, { min, max, isLazy }: Repetition): Matcher {
  return (at, next) => {
    const ends: number[] = [];
    for (let count = 0, end = at; end >= 0; end = count++ < max ? step(end) : -1) {
      if (count < min) continue;
      if (!isLazy) ends.push(end);
      else if (next(end)) return true;
    }
    return ends.reverse().some((end) => next(end));
  };
}

function repeatedGroup(group: Matcher, { min, max, isLazy }: Repetition): Matcher {
  const from = (count: number, at: number, next: (end: number) => boolean): boolean => {
    const again = (): boolean =>
      count < max && group(at, (end) => (end > at || count < min) && from(count + 1, end, next));
    if (count < min) return again();
    return isLazy ? next(at) || again() : again() || next(at);
  };
  return (at, next) => from(0, at, next);
}
