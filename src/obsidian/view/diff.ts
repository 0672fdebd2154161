import { diffArrays } from "diff";
import { count } from "../../base/problems";
import { drawSome } from "../elements";

interface Line {
  readonly kind: "added" | "removed" | "same" | "gap";
  readonly text: string;
}

const CONTEXT = 3;
const LINES_AT_ONCE = 400;
const LONGEST_DIFF_MS = 30;

const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/));

function compare(before: string, after: string): Line[] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  // Two long texts with little in common are shown as one replacing the other.
  const parts = diffArrays(old, fresh, { timeout: LONGEST_DIFF_MS }) ?? [
    { value: old, added: false, removed: true },
    { value: fresh, added: true, removed: false },
  ];
  return parts.flatMap(({ value, added, removed }) => {
    const lines = value.map((text): Line => ({ kind: added ? "added" : removed ? "removed" : "same", text }));
    const hidden = lines.length - 2 * CONTEXT;
    if (added || removed || hidden < 2) return lines;
    return lines.toSpliced(CONTEXT, hidden, { kind: "gap", text: count(hidden, "unchanged line") });
  });
}

function drawLines(parent: HTMLElement, lines: readonly Line[]): void {
  const box = parent.createDiv("pressroom-diff");
  const tags = { added: "ins", removed: "del", same: "div", gap: "div" } as const;
  drawSome(box, lines, ({ kind, text }) => box.createEl(tags[kind], { cls: `is-${kind}`, text }), LINES_AT_ONCE);
}

export function drawDiff(parent: HTMLElement, live: string, outgoing: string): void {
  if (live === outgoing)
    parent.createDiv({ cls: "pressroom-nothing", text: "The page's text is the same on the site." });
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
    drawLines(
      side,
      lines.filter(({ kind }) => kind !== other),
    );
  }
}
