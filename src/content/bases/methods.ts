import { folderOf, isWithin } from "../../base/paths";
import { spellingOf } from "../../base/values";
import { CHARACTERS_A_STEP } from "./budget";
import { equals, unique } from "./compare";
import type { Context } from "./context";
import { formatDate } from "./date-format";
import { DateValue, DAY } from "./dates";
import { BadValue, Unpublishable } from "./faults";
import { linkToNoteFile } from "./fields";
import { withLabel, toFile, toLink, toNumber } from "./functions";
import { countMatchesWithinBudget } from "./patterns";
import { sorted } from "./sort";
import { SUMMARIES } from "./summaries";
import {
  bareTextOf,
  isEmptyInBase,
  isBaseList,
  isObject,
  isTruthy,
  BaseLink,
  NoteFile,
  BaseTag,
  baseValueText,
  typeOf,
  type BaseValue,
} from "./values";

type Method<T> = (self: T, inputs: readonly BaseValue[], context: Context) => BaseValue;
type Methods<T> = Readonly<Record<string, Method<T>>>;

const textAt = (inputs: readonly BaseValue[], at: number, { isShown }: Context): string =>
  bareTextOf(inputs[at] ?? null, isShown);

function numberAt(inputs: readonly BaseValue[], at: number, context: Context): number | undefined {
  return (inputs[at] ?? null) === null ? undefined : toNumber(inputs[at], context);
}

/** `Array.flat` is slow even when there is nothing to flatten. */
const flat = (values: readonly BaseValue[]): readonly BaseValue[] => (values.some(isBaseList) ? values.flat() : values);

function containsMethods<T>(has: (self: T, wanted: BaseValue, context: Context) => boolean): Methods<T> {
  return {
    contains: (self, [wanted = null], context) => has(self, wanted, context),
    containsAll: (self, inputs, context) => flat(inputs).every((wanted) => has(self, wanted, context)),
    containsAny: (self, inputs, context) => flat(inputs).some((wanted) => has(self, wanted, context)),
  };
}

function textHas(text: string, wanted: BaseValue, { isShown, budget }: Context): boolean {
  budget.spend(text.length / CHARACTERS_A_STEP);
  return wanted !== null && text.includes(bareTextOf(wanted, isShown));
}

function listHas(list: readonly BaseValue[], wanted: BaseValue, context: Context): boolean {
  return list.some((item) =>
    item instanceof BaseTag && typeof wanted === "string" ? item.isWithin(wanted) : equals(item, wanted, context),
  );
}

const OF_ANY: Methods<BaseValue> = {
  isEmpty: isEmptyInBase,
  isTruthy,
  isType: (self, inputs, context) => typeOf(self) === textAt(inputs, 0, context).toLowerCase(),
  toString: (self: BaseValue, _: readonly BaseValue[], { isShown }: Context) => baseValueText(self, isShown),
};

// A method whose result can be far larger than its inputs charges the budget before it runs.
const OF_TEXT: Methods<string> = {
  ...containsMethods(textHas),
  startsWith: (text, inputs, context) => text.startsWith(textAt(inputs, 0, context)),
  endsWith: (text, inputs, context) => text.endsWith(textAt(inputs, 0, context)),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  title: (text) => text.toLowerCase().replace(/(?<!\S)\S/gu, (first) => first.toUpperCase()),
  trim: (text) => text.trim(),
  reverse: (text) => Array.from(text).reverse().join(""),
  slice: (text, inputs, context) => text.slice(numberAt(inputs, 0, context), numberAt(inputs, 1, context)),
  repeat(text, inputs, context) {
    const times = Math.max(0, numberAt(inputs, 0, context) ?? 0);
    context.budget.spend((times * (text.length || 1)) / CHARACTERS_A_STEP);
    return text.repeat(times);
  },
  replace(text, inputs, context) {
    const [pattern] = inputs;
    const replacement = textAt(inputs, 1, context);
    const pieces = pattern instanceof RegExp ? [] : text.split(textAt(inputs, 0, context));
    const matches = pattern instanceof RegExp ? countMatchesWithinBudget(pattern, text, context.budget) : pieces.length;
    const copies = replacement.split("$").length - 1;
    context.budget.spend((matches * (replacement.length + copies * text.length)) / CHARACTERS_A_STEP);
    return pattern instanceof RegExp ? text.replace(new RegExp(pattern), replacement) : pieces.join(replacement);
  },
  split(text, inputs, context) {
    const [pattern] = inputs;
    if (pattern instanceof RegExp) countMatchesWithinBudget(pattern, text, context.budget);
    const divider = pattern instanceof RegExp ? pattern : textAt(inputs, 0, context);
    // A group that took no part in a match gives `undefined`.
    return text.split(divider, numberAt(inputs, 1, context)).map((piece) => piece || "");
  },
};

function digitsAt(inputs: readonly BaseValue[], context: Context): number {
  return Math.min(20, Math.max(0, Math.trunc(numberAt(inputs, 0, context) ?? 0)));
}

const OF_NUMBER: Methods<number> = {
  abs: Math.abs,
  ceil: Math.ceil,
  floor: Math.floor,
  toFixed: (number, inputs, context) => number.toFixed(digitsAt(inputs, context)),
  round(number, inputs, context) {
    const scale = 10 ** digitsAt(inputs, context);
    return Math.round(number * scale) / scale;
  },
};

const OF_DATE: Methods<DateValue> = {
  date: ({ ms }) => new DateValue(Math.floor(ms / DAY) * DAY, false),
  time: ({ time }) => time,
  format(date, inputs, context) {
    const pattern = textAt(inputs, 0, context);
    context.budget.spend(pattern.length);
    return formatDate(date, pattern, context.pages.timeZone);
  },
};

function summary(name: string): Method<readonly BaseValue[]> {
  return (list, _, context) => SUMMARIES.get(name)?.(list, context) ?? null;
}

/** `filter`, `map` and `reduce` take an expression, so they are the evaluator's. */
const OF_LIST: Methods<readonly BaseValue[]> = {
  ...containsMethods(listHas),
  flat,
  reverse: (list) => list.toReversed(),
  slice: (list, inputs, context) => list.slice(numberAt(inputs, 0, context), numberAt(inputs, 1, context)),
  sort: (list) => sorted(list, (item) => item),
  unique: (list, _, context) => unique(list, context),
  join(list, inputs, context) {
    const divider = textAt(inputs, 0, context);
    context.budget.spend((list.length * divider.length) / CHARACTERS_A_STEP);
    return list.map((item) => baseValueText(item, context.isShown)).join(divider);
  },
  mean: summary("average"),
  ...Object.fromEntries(
    ["sum", "min", "max", "median", "stddev", "earliest", "latest"].map((name) => [name, summary(name)]),
  ),
};

function hasLink(file: NoteFile, [other = null]: readonly BaseValue[], context: Context): boolean {
  if (other === null) return false;
  const { identity } = other instanceof NoteFile ? other : toLink(other, context);
  const { links } = context.pages.mentionsOf(file);
  context.budget.spend(links.length / 4);
  return links.some((link) => link.identity === identity);
}

const OF_FILE: Methods<NoteFile> = {
  hasLink,
  asLink: (file, [label = null], context) => withLabel(linkToNoteFile(file), label, context),
  inFolder: ({ path }, inputs, context) => isWithin(context.pages.folderOf(textAt(inputs, 0, context)), folderOf(path)),
  hasProperty(file, inputs, context) {
    const name = textAt(inputs, 0, context);
    return spellingOf(context.pages.properties.published(file, name), name) !== undefined;
  },
  hasTag(file, inputs, context) {
    const tags = context.pages.tagsOf(file);
    const wanted = flat(inputs);
    context.budget.spend((tags.length * wanted.length) / 4);
    return wanted.some((name) => tags.some((tag) => tag.isWithin(bareTextOf(name, context.isShown))));
  },
};

const OF_LINK: Methods<BaseLink> = {
  ...containsMethods((link: BaseLink, wanted, context) =>
    wanted instanceof BaseLink || wanted instanceof NoteFile
      ? link.identity === wanted.identity
      : textHas(bareTextOf(link, context.isShown), wanted, context),
  ),
  asFile: (link, _, context) => toFile(link, context),
  linksTo(link, inputs, context) {
    const file = toFile(link, context);
    return file !== null && hasLink(file, inputs, context);
  },
};

const OF_OBJECT: Methods<ReadonlyMap<string, BaseValue>> = {
  keys: (object) => [...object.keys()],
  values: (object) => [...object.values()],
};

const OF_PATTERN: Methods<RegExp> = {
  matches: (pattern, inputs, context) =>
    countMatchesWithinBudget(pattern, textAt(inputs, 0, context), context.budget) > 0,
};

const NAMES = new Set(
  [OF_ANY, OF_TEXT, OF_NUMBER, OF_DATE, OF_LIST, OF_FILE, OF_LINK, OF_OBJECT, OF_PATTERN].flatMap(Object.keys),
);

export function unknownFunction(name: string): Unpublishable {
  return new Unpublishable(`calls ${name}(), which is not one of Obsidian's documented functions. Use one that is.`);
}

export function callMethod(self: BaseValue, name: string, inputs: readonly BaseValue[], context: Context): BaseValue {
  if (!NAMES.has(name)) throw unknownFunction(name);
  const result = Object.hasOwn(OF_ANY, name)
    ? OF_ANY[name]?.(self, inputs, context)
    : ofType(self, name, inputs, context);
  if (result === undefined) throw new BadValue(`A ${typeOf(self)} has no function ${name}().`);
  return result;
}

function ofType(self: BaseValue, name: string, inputs: readonly BaseValue[], context: Context): BaseValue | undefined {
  if (self === null) return null;
  if (typeof self === "string") return OF_TEXT[name]?.(self, inputs, context);
  if (typeof self === "number") return OF_NUMBER[name]?.(self, inputs, context);
  if (isBaseList(self)) return OF_LIST[name]?.(self, inputs, context);
  if (self instanceof NoteFile) return OF_FILE[name]?.(self, inputs, context);
  if (self instanceof DateValue) return OF_DATE[name]?.(self, inputs, context);
  if (self instanceof RegExp) return OF_PATTERN[name]?.(self, inputs, context);
  if (isObject(self)) return OF_OBJECT[name]?.(self, inputs, context);
  if (self instanceof BaseLink && name in OF_LINK) return OF_LINK[name]?.(self, inputs, context);
  const isText = self instanceof BaseLink || self instanceof BaseTag;
  return isText ? OF_TEXT[name]?.(bareTextOf(self, context.isShown), inputs, context) : undefined;
}
