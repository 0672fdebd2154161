import type { Rectangle, Point } from "./read";
import { element, escapedForSvg, PAPER } from "./svg";

const BODY_SIZE = 16;
const HEADING_SIZES = [26, 22, 19, 17, 16, 16];
const LINE_HEIGHT = 1.4;
const PADDING = 16;
const LABEL_WIDTH = 320;
const LABEL_PADDING = 6;

interface Style {
  readonly size: number;
  readonly isBold?: boolean;
}

interface Line extends Style {
  readonly text: string;
  readonly indent: number;
}

export interface Label {
  readonly svg: string;
  readonly box: Rectangle;
}

const heightOf = (lines: readonly Line[]): number => lines.reduce((sum, { size }) => sum + size * LINE_HEIGHT, 0);

/** Draws as much text as fits the card, and an ellipsis for the rest. */
export function drawText(text: string, card: Rectangle, look: "prose" | "title"): string {
  const width = card.width - 2 * PADDING;
  const all = look === "title" ? wrap(text, width, { size: 18, isBold: true }) : proseLines(text, width);
  let room = card.height - PADDING / 2;
  const lines = all.filter((line, position) => (room -= heightOf([line])) >= 0 || position === 0);
  const last = lines.at(-1);
  if (last && lines.length < all.length) lines[lines.length - 1] = { ...last, text: `${last.text}…` };
  const centred = (card.height - heightOf(lines)) / 2;
  return look === "title"
    ? drawLines(lines, { x: card.x + card.width / 2, y: card.y + centred }, "middle")
    : drawLines(lines, { x: card.x + PADDING, y: card.y + Math.min(PADDING, centred) }, "start");
}

/** Draws a label on a background, so that it can be read over a line. `at` is its vertical middle. */
export function drawLabel(text: string, at: Point, anchor: "start" | "middle"): Label | undefined {
  const style = { size: BODY_SIZE, isBold: anchor === "start" };
  const lines = text.split("\n").flatMap((line) => wrap(line, anchor === "start" ? Infinity : LABEL_WIDTH, style));
  if (lines.length === 0) return undefined;
  const width = lines.reduce((widest, line) => Math.max(widest, widthOf(line.text, style)), 0) + 2 * LABEL_PADDING;
  const height = heightOf(lines);
  const box = { x: anchor === "start" ? at.x : at.x - width / 2, y: at.y - height / 2, width, height };
  const words = drawLines(lines, { x: anchor === "start" ? at.x + LABEL_PADDING : at.x, y: box.y }, anchor);
  return { box, svg: anchor === "start" ? words : element("rect", { ...box, rx: 4, fill: PAPER }) + words };
}

function drawLines(lines: readonly Line[], { x, y }: Point, anchor: "start" | "middle"): string {
  let top = y;
  const drawn = lines.map(({ text, size, isBold, indent }) => {
    const place = { x: x + indent, y: top + size * 1.05, "font-size": size, "text-anchor": anchor };
    top += size * LINE_HEIGHT;
    return text && element("text", { ...place, ...(isBold && { "font-weight": 600 }) }, escapedForSvg(text));
  });
  return drawn.join("");
}

/** Headings and lists keep their shape. Other marks are dropped, since a line has one style. */
function proseLines(markdown: string, width: number): Line[] {
  let isCode = false;
  return markdown
    .trim()
    .split(/\r?\n/)
    .flatMap((source): Line[] => {
      const body = { size: BODY_SIZE };
      if (/^\s*(```|~~~)/.test(source)) {
        isCode = !isCode;
        return [];
      }
      if (source.trim() === "") return [{ text: "", size: BODY_SIZE / 2, indent: 0 }];
      if (isCode) return wrap(source, width, body);
      const line = source.replace(/^(> ?)+(\[![\w-]+\][+-]?)?/, "");
      const heading = /^(#{1,6}) +/.exec(line);
      if (heading) {
        const size = HEADING_SIZES[(heading[1]?.length ?? 1) - 1] ?? BODY_SIZE;
        return wrap(withoutMarks(line.slice(heading[0].length)), width, { size, isBold: true });
      }
      const [marks, depth = "", number, task] = /^(\s*)(?:[-*+]|(\d+[.)])) +(?:\[(.)\] )?/.exec(line) ?? [];
      if (marks === undefined) return wrap(withoutMarks(line), width, body);
      const bullet = `${task ? (task === " " ? "☐" : "☑") : (number ?? "•")} `;
      const indent = Math.min(depth.replaceAll("\t", "    ").length * 5, width / 2);
      const hang = widthOf(bullet, body);
      return wrap(withoutMarks(line.slice(marks.length)), width - indent - hang, body).map((wrapped, position) =>
        position === 0 ? { ...wrapped, text: bullet + wrapped.text, indent } : { ...wrapped, indent: indent + hang },
      );
    });
}

function withoutMarks(line: string): string {
  return line
    .replace(/(?<![\\\w])(\*{1,3}|_{1,3}|==|~~|`)(?=\S)(.{1,500}?)(?<=\S)\1(?!\w)/g, "$2")
    .replace(/\\([!-/:-@[-`{-~])/g, "$1");
}

/** Breaks between words, and inside a word that is wider than the line, as scripts without spaces need. */
function wrap(text: string, width: number, style: Style): Line[] {
  const lines: string[] = [];
  let [line, used] = ["", 0];
  for (const word of text.match(/\S+/g) ?? []) {
    const pieces = widthOf(word, style) > width ? (word.match(/\P{M}\p{M}*/gu) ?? []) : [word];
    for (const [position, piece] of pieces.entries()) {
      const spaced = position === 0 && line ? ` ${piece}` : piece;
      used += widthOf(spaced, style);
      if (used <= width || !line) {
        line += spaced;
      } else {
        lines.push(line);
        [line, used] = [piece, widthOf(piece, style)];
      }
    }
  }
  return [...lines, line].filter(Boolean).map((wrapped) => ({ ...style, text: wrapped, indent: 0 }));
}

/** A generous estimate of the width, since the reader's system picks the font. */
function widthOf(text: string, { size, isBold }: Style): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ .,:;'!|ijlftrI]/.test(letter)) ems += 0.33;
    else if (/[mwMW@%\u2e80-\uffff\p{Extended_Pictographic}]/u.test(letter)) ems += 1;
    else if (!/\p{M}/u.test(letter)) ems += /\p{Lu}/u.test(letter) ? 0.72 : 0.6;
  }
  return ems * size * (isBold ? 1.1 : 1);
}
