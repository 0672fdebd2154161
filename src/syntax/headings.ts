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
  const level = /^#+/.exec(marked)?.[0].length ?? 1;
  return { level, markdown: marked.slice(level).replace(/\s#+$/, "").trim() };
}

/** Obsidian compares a link with a heading after blanking most punctuation in both. */
export function headingKey(text: string): string {
  if (/^[\w-]+(?: [\w-]+)*$/.test(text)) return text.toLowerCase();
  return text
    .replace(/[\s`\\!"#$%&()*+,.:;<=>?@^{|}~/[\]]+/g, " ")
    .trim()
    .normalize("NFC")
    .toLowerCase();
}

const indexes = new WeakMap<readonly Heading[], Map<string, number[]>>();

/** Where each key stands, so that many links into a long note stay quick. */
function indexOf(headings: readonly Heading[]): Map<string, number[]> {
  let index = indexes.get(headings);
  if (index) return index;
  indexes.set(headings, (index = new Map<string, number[]>()));
  for (const [position, { key }] of headings.entries()) {
    if (index.has(key)) index.get(key)?.push(position);
    else index.set(key, [position]);
  }
  return index;
}

/** For `A#B`: the first A, then the first later B of a deeper level. `otherForm` is another way that a key may be kept. */
export function findHeading<T extends Heading>(
  headings: readonly T[],
  fragment: string,
  otherForm?: (key: string) => string,
): T | undefined {
  const index = indexOf(headings);
  let position = -1;
  for (const key of fragment.split("#").filter(Boolean).map(headingKey)) {
    const [after, level] = [position, headings[position]?.level ?? 0];
    const isNext = (candidate: number): boolean => candidate > after && (headings[candidate]?.level ?? 0) > level;
    position = Math.min(...[key, otherForm?.(key) ?? key].map((form) => index.get(form)?.find(isNext) ?? Infinity));
    if (position === Infinity) return undefined;
  }
  return headings[position];
}
