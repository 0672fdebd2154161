import { quickHash } from "../../base/hash";
import { escapeHtml } from "../../formats/html";
import { widthOf, unbreakablePieces, wrap } from "./lines";

export interface SocialCard {
  readonly title: string;
  readonly siteName: string;
  readonly color: string;
}

const [WIDTH, HEIGHT, MARGIN, TEXT_WIDTH, TEXT_HEIGHT] = [1200, 630, 76, 810, 390];
const [PAPER, INK] = ["#faf6ee", "#211d1a"];
const LINE_HEIGHT = 1.2;
const SMALLEST_TYPE = 46;
const TYPE_SIZES = [96, 84, 72, 62, 54];

/** The tiles stand in two columns of five. Each shape is drawn in a square of side 2 around the origin. */
const TILE = HEIGHT / 5;
const QUARTER = "M-1-1H1A2 2 0 0 1-1 1";
const SHAPES = [
  QUARTER,
  QUARTER,
  "M-1 1A2 2 0 0 1 1-1 2 2 0 0 1-1 1",
  "M-1-1A1 1 0 0 0 1-1M-1 0A1 1 0 0 0 1 0",
  "M-.6 0A.6.6 0 0 0 .6 0 .6.6 0 0 0-.6 0",
];

const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff]/u;

/** Whether a colour is too light for text on the background. Green gives a colour most of its lightness. */
const isPale = (color: string): boolean => parseInt(color.slice(3, 5), 16) > 140;

/** A card as SVG. Its tiles follow from the title, so each page has a pattern of its own. */
export function drawCard({ title, siteName, color }: SocialCard): string {
  const isMirrored = RIGHT_TO_LEFT.test(title);
  const text = (line: string, y: number, style: string, isRightToLeft: boolean): string =>
    // The marks set the direction, since browsers and sharp disagree about the attribute for it.
    `<text x="${isMirrored ? WIDTH - MARGIN : MARGIN}" y="${y}" ${style}>${isRightToLeft ? "\u202b" : "\u202a"}${escapeHtml(line)}\u202c</text>`;
  const { size, lines } = layOutTitle(title);
  const top = MARGIN + (TEXT_HEIGHT - lines.length * size * LINE_HEIGHT) / 2;
  const titleStyle = `font-size="${size}" font-family="Georgia,'Charis SIL','Noto Serif',serif" fill="${INK}"`;
  const [name = ""] = wrap(unbreakablePieces(siteName), TEXT_WIDTH / 32, 1);
  const nameStyle = `font-size="32" font-family="Helvetica,Arial,sans-serif" fill="${isPale(color) ? INK : color}"`;
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-weight="bold" text-anchor="${isMirrored ? "end" : "start"}">` +
    `<rect width="100%" height="100%" fill="${PAPER}"/>` +
    tiles(title, color, isMirrored ? 0 : WIDTH - 2 * TILE) +
    lines.map((line, at) => text(line, top + size * (at * LINE_HEIGHT + 0.92), titleStyle, isMirrored)).join("") +
    text(name, HEIGHT - MARGIN, nameStyle, RIGHT_TO_LEFT.test(name)) +
    "</svg>"
  );
}

/** Wraps the title in the largest type that fits, with lines of about equal length. */
function layOutTitle(title: string): { size: number; lines: string[] } {
  const words = unbreakablePieces(title);
  const longest = Math.max(...words.map(widthOf));
  const mostAt = (size: number): number => Math.floor(TEXT_HEIGHT / (size * LINE_HEIGHT));
  const size = TYPE_SIZES.find(
    (each) => longest <= TEXT_WIDTH / each && wrap(words, TEXT_WIDTH / each).length <= mostAt(each),
  );
  if (!size) return { size: SMALLEST_TYPE, lines: wrap(words, TEXT_WIDTH / SMALLEST_TYPE, mostAt(SMALLEST_TYPE)) };
  let width = TEXT_WIDTH / size;
  const { length } = wrap(words, width);
  while (width - 0.5 > longest && wrap(words, width - 0.5).length === length) width -= 0.5;
  return { size, lines: wrap(words, width) };
}

/** The tiles' backgrounds alternate between the colour and a tint of it, as on a chessboard. */
function tiles(title: string, color: string, left: number): string {
  return Array.from({ length: 10 }, (_, at) => {
    const [column, row] = [at % 2, Math.floor(at / 2)];
    const pick = <T>(choices: readonly T[], what: string): T | undefined =>
      choices[(quickHash(`${what}${at}${title}`) >>> 12) % choices.length];
    const isTint = (column + row) % 2 === 1;
    const fill = pick(isTint ? [color, color, INK] : [PAPER, PAPER, INK], "fill");
    return (
      `<g transform="translate(${left + TILE * (column + 0.5)} ${TILE * (row + 0.5)}) scale(${TILE / 2}) rotate(${pick([0, 90, 180, 270], "turn")})">` +
      `<path d="M-1-1H1V1H-1" fill="${color}" opacity="${isTint ? 0.3 : 1}"/><path d="${pick(SHAPES, "shape")}" fill="${fill}"/></g>`
    );
  }).join("");
}
