import type { VaultPath } from "../../base/paths";
import { drawEdge } from "./edge";
import { type Rectangle, type CanvasCard, readCanvas } from "./read";
import { colourOf, element, INK, PAPER } from "./svg";
import { drawLabel, drawText } from "./text";

export interface CardTexts {
  /** Returns undefined for a note that is not on the site, and for an attachment. */
  titleOf(path: VaultPath): string | undefined;
  /** A card's text without comments, and with links as their labels. */
  textOf(markdown: string): string;
}

const MARGIN = 24;
const GROUP_LABEL_RISE = 20;
const FONT = "system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif";

/** A canvas as a standalone SVG, without its private cards. Undefined if the canvas cannot be read. */
export function drawCanvas(json: string, cards: CardTexts): string | undefined {
  const canvas = readCanvas(json);
  if (!canvas) return undefined;
  const shown = canvas.nodes.flatMap((card) => {
    const source = sourceOf(card, cards);
    return source === undefined ? [] : [{ ...card, text: cards.textOf(source) }];
  });
  const byId = new Map(shown.map((card) => [card.id, card]));
  const edges = canvas.edges.flatMap((edge) => {
    const [from, to] = [byId.get(edge.fromNode), byId.get(edge.toNode)];
    return from && to ? [drawEdge({ ...edge, label: cards.textOf(edge.label ?? "") }, from, to)] : [];
  });
  const groups = shown.filter((card) => card.type === "group");
  const groupLabels = groups.map(({ text, x, y }) => drawLabel(text, { x, y: y - GROUP_LABEL_RISE }, "start"));
  const labels = [...groupLabels, ...edges.map((edge) => edge.label)].filter((label) => label !== undefined);

  const { x, y, width, height } = boundsOf([
    ...shown,
    ...edges.flatMap((edge) => edge.curvePoints),
    ...labels.map(({ box }) => box),
  ]);
  const layers = [
    element("rect", { x, y, width, height, rx: 12, fill: PAPER }),
    ...groups.map(drawFrame),
    ...edges.map((edge) => edge.svg),
    ...shown
      .filter((card) => card.type !== "group")
      .map((card) => drawFrame(card) + drawText(card.text, card, card.type === "text" ? "prose" : "title")),
    ...labels.map((label) => label.svg),
  ];
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `${x} ${y} ${width} ${height}` };
  return `${element("svg", { ...root, "font-family": FONT, fill: INK }, `\n${layers.join("\n")}\n`)}\n`;
}

/** The Markdown that a card shows. Undefined for a card that stays private. */
function sourceOf(card: CanvasCard, cards: CardTexts): string | undefined {
  switch (card.type) {
    case "text":
      return card.text ?? "";
    case "group":
      return card.label ?? "";
    case "file":
      return card.file === undefined ? undefined : cards.titleOf(card.file.normalize("NFC"));
    case "link":
      // Only the host: the rest of an address, which Obsidian does not show either, may be a key to a shared document.
      return card.url && /^https?:/i.test(card.url) && URL.canParse(card.url) ? new URL(card.url).hostname : undefined;
    default:
      return undefined;
  }
}

function drawFrame({ type, x, y, width, height, color }: CanvasCard): string {
  const box = { x, y, width, height, rx: 10 };
  const colour = colourOf(color);
  const tint = { fill: colour ?? INK, "fill-opacity": colour ? 0.08 : type === "group" ? 0.03 : 0 };
  const frame = element("rect", { ...box, ...tint, stroke: colour ?? "#c4c4c8", "stroke-width": 2 });
  return type === "group" ? frame : element("rect", { ...box, fill: "#fff" }) + frame;
}

function boundsOf(boxes: readonly Rectangle[]): Rectangle {
  const least = (edgeOf: (box: Rectangle) => number): number =>
    boxes.length === 0 ? 0 : Math.floor(boxes.reduce((soFar, box) => Math.min(soFar, edgeOf(box)), Infinity));
  const [x, y] = [least((box) => box.x) - MARGIN, least((box) => box.y) - MARGIN];
  const [right, bottom] = [-least((box) => -box.x - box.width), -least((box) => -box.y - box.height)];
  return { x, y, width: right + MARGIN - x, height: bottom + MARGIN - y };
}
