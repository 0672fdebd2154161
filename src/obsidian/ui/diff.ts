import { type ChangeObject, diffArrays } from "diff";
import { count } from "../../base/problems";
import { drawInBatches, drawHint } from "./elements";

interface Line {
  readonly kind: "added" | "removed" | "same" | "gap";
  readonly text: string;
  /** The line on the other side that this one replaces, or is replaced by. */
  readonly counterpart?: string;
}

const CONTEXT = 2;
const LINES_AT_ONCE = 400;
const DIFF_TIMEOUT_MS = 30;
const MAX_WORDS_MARKED = 40;

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/));
const wordsOf = (line: string): string[] => line.split(/(?<=\s)/);
const isEdit = (part: ChangeObject<string[]> | undefined): part is ChangeObject<string[]> =>
  part !== undefined && (part.added || part.removed);

function compare(before: string, after: string): Line[] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  // Two long texts with little in common are shown as one replacing the other.
  const parts = diffArrays(old, fresh, { timeout: DIFF_TIMEOUT_MS }) ?? [
    { value: old, count: old.length, added: false, removed: true },
    { value: fresh, count: fresh.length, added: true, removed: false },
  ];
  return parts.flatMap(({ value, added, removed }, position): Line[] => {
    if (added || removed) {
      const other = [parts[position - 1], parts[position + 1]].find(isEdit)?.value;
      return value.map((text, line) => ({ kind: added ? "added" : "removed", text, counterpart: other?.[line] }));
    }
    const lines = value.map((text): Line => ({ kind: "same", text }));
    const keptAbove = position > 0 ? CONTEXT : 0;
    const hidden = lines.length - keptAbove - (position < parts.length - 1 ? CONTEXT : 0);
    return hidden < 2
      ? lines
      : lines.toSpliced(keptAbove, hidden, { kind: "gap", text: count(hidden, "unchanged line") });
  });
}

/** A paragraph is one line, so the words that differ are marked within it, unless most of them do. */
function drawLine(parent: HTMLElement, { kind, text, counterpart }: Line): void {
  const tags = { added: "ins", removed: "del", same: "div", gap: "div" } as const;
  const element = parent.createEl(tags[kind], `is-${kind}`);
  const words = wordsOf(text);
  const maxEditLength = Math.min(MAX_WORDS_MARKED, words.length);
  const parts = counterpart ? diffArrays(wordsOf(counterpart), words, { maxEditLength }) : undefined;
  for (const { value, added, removed } of parts ?? [{ value: words, added: false, removed: false }]) {
    if (added) element.createEl("mark", { text: value.join("") });
    else if (!removed) element.appendText(value.join(""));
  }
}

function drawLines(parent: HTMLElement, lines: readonly Line[]): void {
  const box = parent.createDiv("pressroom-diff");
  drawInBatches(box, lines, (line) => drawLine(box, line), LINES_AT_ONCE);
}

export function drawDiff(parent: HTMLElement, live: string, outgoing: string): void {
  if (live === outgoing) drawHint(parent, "The page's text is the same on the site.");
  else drawLines(parent, compare(live, outgoing));
}

export function drawBothSides(parent: HTMLElement, live: string, outgoing: string): void {
  const lines = compare(live, outgoing);
  const sides = parent.createDiv("pressroom-sides");
  for (const [heading, other] of [
    ["On the site", "added"],
    ["From your vault", "removed"],
  ] as const) {
    const side = sides.createDiv();
    side.createDiv({ cls: "pressroom-label", text: heading });
    const own = lines.filter(({ kind }) => kind !== other);
    if (own.length === 0) drawHint(side, "No page.");
    else drawLines(side, own);
  }
}
