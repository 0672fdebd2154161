import { isAsciiWords } from "../base/characters";
import type { Leaf } from "./blocks";

export interface Heading {
  readonly level: number;
  /** The heading's text in the form that `headingKey` gives. */
  readonly key: string;
}

/** A heading's level, and its Markdown without the marks. */
export function readHeading({ lines }: Leaf): { readonly level: number; readonly markdown: string } {
  const [first = ""] = lines;
  if (lines.length > 1) {
    const markdown = lines.slice(0, -1).map((line) => line.trim());
    return { level: lines.at(-1)?.includes("=") ? 1 : 2, markdown: markdown.join(" ") };
  }
  const marked = first.trim();
  let level = 1;
  while (marked[level] === "#") level++;
  const words = marked.slice(level);
  return { level, markdown: (words.endsWith("#") ? words.replace(/\s#+$/, "") : words).trim() };
}

/** Obsidian compares a link with a heading after blanking most punctuation in both. */
export function headingKey(text: string): string {
  if (isAsciiWords(text)) return text.toLowerCase();
  return text
    .replace(/[\s`\\!"#$%&()*+,.:;<=>?@^{|}~/[\]]+/g, " ")
    .trim()
    .normalize("NFC")
    .toLowerCase();
}

/** The positions of headings, by key and level. This index keeps many links into a long note quick. */
type Index = Map<string, Map<number, number[]>>;

const indexes = new WeakMap<readonly Heading[], Index>();

function indexOf(headings: readonly Heading[]): Index {
  let index = indexes.get(headings);
  if (index) return index;
  index = new Map();
  indexes.set(headings, index);
  for (const [position, { key, level }] of headings.entries()) {
    const byLevel = index.get(key) ?? new Map<number, number[]>();
    index.set(key, byLevel);
    if (byLevel.has(level)) byLevel.get(level)?.push(position);
    else byLevel.set(level, [position]);
  }
  return index;
}

/** For `A#B`: the first A, then the first later B of a deeper level. `otherForm` is another way that a key may be kept. */
export function findHeading<T extends Heading>(
  headings: readonly T[],
  fragment: string,
  otherForm?: (key: string) => string,
): T | undefined {
  if (!otherForm && headings.length < 100 && !fragment.includes("#")) {
    const key = headingKey(fragment);
    return headings.find((heading) => heading.key === key);
  }
  const index = indexOf(headings);
  let found = -1;
  for (const key of fragment.split("#").filter(Boolean).map(headingKey)) {
    const [after, outerLevel] = [found, headings[found]?.level ?? 0];
    found = Infinity;
    for (const form of otherForm ? [key, otherForm(key)] : [key]) {
      for (const [level, positions] of index.get(form) ?? []) {
        if (level > outerLevel) found = Math.min(found, positions.find((position) => position > after) ?? Infinity);
      }
    }
    if (found === Infinity) return undefined;
  }
  return headings[found];
}
