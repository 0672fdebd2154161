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

/** For `A#B`: the first A, then the first later B of a deeper level. */
export function findHeading<T extends Heading>(
  headings: readonly T[],
  fragment: string,
  matches: (heading: T, key: string) => boolean = (heading, key) => heading.key === key,
): T | undefined {
  let found: T | undefined;
  let position = -1;
  for (const key of fragment.split("#").filter(Boolean).map(headingKey)) {
    const [after, level] = [position, found?.level ?? 0];
    position = headings.findIndex((heading, index) => index > after && heading.level > level && matches(heading, key));
    found = headings[position];
    if (!found) return undefined;
  }
  return found;
}
