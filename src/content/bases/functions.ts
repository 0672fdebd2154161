import { decodeEntities, escapeHtml } from "../../formats/html";
import type { Context } from "./context";
import { DateValue, Duration, parseDuration } from "./dates";
import { BadValue } from "./faults";
import { linkToNoteFile } from "./fields";
import {
  bareTextOf,
  isEmptyInBase,
  isBaseList,
  isTruthy,
  BaseLink,
  NoteFile,
  baseValueText,
  type BaseValue,
} from "./values";

type BaseFunction = (inputs: readonly BaseValue[], context: Context) => BaseValue;

export function toNumber(value: BaseValue | undefined, { pages }: Context): number {
  if (value instanceof DateValue) return value.momentIn(pages.timeZone);
  if (value instanceof Duration) return value.totalMs;
  const number = typeof value === "object" ? NaN : Number(value);
  if (Number.isNaN(number)) throw new BadValue(`"${baseValueText(value ?? null, true)}" is not a number.`);
  return number;
}

export function toLink(value: BaseValue, context: Context): BaseLink {
  if (isBaseList(value) && value.length === 1) return toLink(value[0] ?? null, context);
  if (value instanceof BaseLink) return value;
  if (value instanceof NoteFile) return linkToNoteFile(value);
  return context.pages.links.linkTo(baseValueText(value, context.isShown), context.row.path);
}

/** Null for a file that is not a live page, as if the vault did not have it. */
export function toFile(value: BaseValue, context: Context): NoteFile | null {
  const file = value instanceof NoteFile ? value : context.pages.at(toLink(value, context).target);
  if (file) context.reads(file);
  return file ?? null;
}

export function withLabel({ reference, target, ownLabel }: BaseLink, label: BaseValue, { isShown }: Context): BaseLink {
  return new BaseLink(reference, target, bareTextOf(label, isShown) || ownLabel);
}

function unreadable(value: BaseValue, kind: string): never {
  throw new BadValue(`"${baseValueText(value, true)}" is not a ${kind}.`);
}

/** Makes a function return null when its first input is empty. */
function unlessEmpty(apply: (value: BaseValue, context: Context, second: BaseValue) => BaseValue): BaseFunction {
  return ([value = null, second = null], context) => (isEmptyInBase(value) ? null : apply(value, context, second));
}

function extreme(pick: (a: number, b: number) => number): BaseFunction {
  return (inputs, context) => {
    const numbers = inputs.flat().flatMap((value) => (value === null ? [] : toNumber(value, context)));
    return numbers.length > 0 ? numbers.reduce((a, b) => pick(a, b)) : null;
  };
}

/** The global functions, except `if`, which evaluates its inputs lazily. */
export const FUNCTIONS = new Map(
  Object.entries<BaseFunction>({
    date: unlessEmpty((value, { pages, isShown }) =>
      value instanceof DateValue ? value : (pages.dateOf(bareTextOf(value, isShown)) ?? unreadable(value, "date")),
    ),
    duration: unlessEmpty((value) =>
      value instanceof Duration ? value : (parseDuration(baseValueText(value, true)) ?? unreadable(value, "duration")),
    ),
    escapeHTML: unlessEmpty((value, { isShown }) => escapeHtml(baseValueText(value, isShown))),
    file: unlessEmpty(toFile),
    html: unlessEmpty((value, context) => {
      if (context.isShown) context.warn("What html() makes is shown as its words alone, since a cell holds no markup.");
      return decodeEntities(
        baseValueText(value, context.isShown).replace(/<[a-z/!][^<>]*>/gi, (tag) =>
          /^<(br|\/?(p|div|li))\b/i.test(tag) ? " " : "",
        ),
      );
    }),
    // A site has none of Obsidian's icons, so the name stands for the picture.
    icon: unlessEmpty((value, { isShown }) => baseValueText(value, isShown)),
    image: unlessEmpty((value, context) => {
      const { reference, target, ownLabel } = toLink(value, context);
      return new BaseLink(reference, target, ownLabel, true);
    }),
    link: unlessEmpty((value, context, label) => withLabel(toLink(value, context), label, context)),
    list: ([value = null]) => (isBaseList(value) ? value : value === null ? [] : [value]),
    max: extreme(Math.max),
    min: extreme(Math.min),
    number: unlessEmpty(toNumber),
    // The first versions of Bases wrote these two, and vaults still hold them.
    empty: ([value = null]) => isEmptyInBase(value),
    not: ([value = null]) => !isTruthy(value),
  }),
);
