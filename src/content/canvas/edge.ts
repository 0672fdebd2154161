import type { Rectangle, Edge, Point, Side } from "./read";
import { colourOf, element, rounded } from "./svg";
import { drawLabel, type Label } from "./text";

const OUTWARD: Readonly<Record<Side, Point>> = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
};
const ARROW_LENGTH = 12;
const ARROW_HALF_WIDTH = 7;

export interface DrawnEdge {
  readonly svg: string;
  readonly label: Label | undefined;
  /** Points along the curve, which the picture's bounds must include. */
  readonly curvePoints: readonly Rectangle[];
}

const moved = (from: Point, direction: Point, distance: number): Point => ({
  x: from.x + direction.x * distance,
  y: from.y + direction.y * distance,
});
const between = (a: Point, b: Point, share: number): Point => moved(a, { x: b.x - a.x, y: b.y - a.y }, share);
const centreOf = ({ x, y, width, height }: Rectangle): Point => ({ x: x + width / 2, y: y + height / 2 });
const pointList = (...points: readonly Point[]): string =>
  points.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join(" ");

export function drawEdge(edge: Edge, fromCard: Rectangle, toCard: Rectangle): DrawnEdge {
  const colour = colourOf(edge.color) ?? "#8e8e96";
  const from = endAt(fromCard, edge.fromSide ?? sideFacing(fromCard, toCard), edge.fromEnd === "arrow", colour);
  const to = endAt(toCard, edge.toSide ?? sideFacing(toCard, fromCard), edge.toEnd !== "none", colour);
  const pull = Math.min(150, Math.max(30, Math.hypot(to.point.x - from.point.x, to.point.y - from.point.y) / 2));
  const [leaving, arriving] = [moved(from.point, from.direction, pull), moved(to.point, to.direction, pull)];
  const along = (share: number): Point => {
    const middle = between(leaving, arriving, share);
    const early = between(between(from.point, leaving, share), middle, share);
    return between(early, between(middle, between(arriving, to.point, share), share), share);
  };
  const d = `M${pointList(from.point)} C${pointList(leaving, arriving, to.point)}`;
  return {
    svg: element("path", { d, fill: "none", stroke: colour, "stroke-width": 2 }) + from.arrow + to.arrow,
    label: drawLabel(edge.label ?? "", along(0.5), "middle"),
    curvePoints: [0.25, 0.5, 0.75].map((share) => ({ ...along(share), width: 0, height: 0 })),
  };
}

function sideFacing(card: Rectangle, other: Rectangle): Side {
  const [here, there] = [centreOf(card), centreOf(other)];
  const [across, down] = [there.x - here.x, there.y - here.y];
  if (Math.abs(across) * card.height > Math.abs(down) * card.width) return across > 0 ? "right" : "left";
  return down > 0 ? "bottom" : "top";
}

/** Where the line ends: at the card's side, or at the base of the arrow that touches it. */
function endAt(
  card: Rectangle,
  side: Side,
  hasArrow: boolean,
  fill: string,
): { point: Point; direction: Point; arrow: string } {
  const direction = OUTWARD[side];
  const tip = moved(centreOf(card), direction, (direction.x === 0 ? card.height : card.width) / 2);
  if (!hasArrow) return { point: tip, direction, arrow: "" };
  const base = moved(tip, direction, ARROW_LENGTH);
  const sideways = { x: direction.y, y: direction.x };
  const points = pointList(tip, moved(base, sideways, ARROW_HALF_WIDTH), moved(base, sideways, -ARROW_HALF_WIDTH));
  return { point: base, direction, arrow: element("polygon", { points, fill }) };
}
