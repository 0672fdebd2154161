// Links pull notes together, and notes that are near each other push apart.

/** @typedef {{ title: string, url: string, x: number, y: number, neighbours: Dot[], isHeld?: boolean }} Dot */

const LINK_LENGTH = 70;
/** Notes further apart than this ignore each other, so a step costs the same for each note however many there are. */
const REACH = 110;

/** Spreads notes on a spiral, each near one that it links to. @param {Pick<import("./page.js").Note, "id" | "title" | "url" | "links">[]} notes @returns {Dot[]} */
export function dotsOf(notes) {
  const byId = new Map(
    notes.map(({ id, title, url }) => [id, /** @type {Dot} */ ({ title, url, x: 0, y: 0, neighbours: [] })]),
  );
  for (const { id, links } of notes) {
    const dot = byId.get(id);
    for (const other of links.flatMap((link) => byId.get(link) ?? [])) {
      if (!dot || other === dot || dot.neighbours.includes(other)) continue;
      dot.neighbours.push(other);
      other.neighbours.push(dot);
    }
  }
  /** @type {Set<Dot>} */
  const ordered = new Set();
  for (const start of byId.values()) {
    const group = new Set(ordered.has(start) ? [] : [start]);
    for (const dot of group) for (const other of dot.neighbours) group.add(other);
    for (const dot of group) ordered.add(dot);
  }
  return [...ordered].map((dot, at) =>
    Object.assign(dot, { x: 40 * Math.sqrt(at) * Math.cos(at * 2.4), y: 40 * Math.sqrt(at) * Math.sin(at * 2.4) }),
  );
}

/** Moves each note a little. `heat` falls from 1 to 0 as the graph settles. @param {Dot[]} dots @param {number} heat */
export function step(dots, heat) {
  const cellOf = (/** @type {number} */ x, /** @type {number} */ y) =>
    Math.floor(x / REACH) * 65536 + Math.floor(y / REACH);
  const cells = Map.groupBy(dots, ({ x, y }) => cellOf(x, y));
  for (const dot of dots) {
    let [moveX, moveY] = [-dot.x * 0.004, -dot.y * 0.004];
    for (const across of [-REACH, 0, REACH]) {
      for (const down of [-REACH, 0, REACH]) {
        for (const other of cells.get(cellOf(dot.x + across, dot.y + down)) ?? []) {
          const [x, y] = [dot.x - other.x, dot.y - other.y];
          const squared = x * x + y * y;
          if (squared === 0 || squared > REACH * REACH) continue;
          moveX += (x * 260) / (squared + 50);
          moveY += (y * 260) / (squared + 50);
        }
      }
    }
    for (const other of dot.neighbours) {
      const [x, y] = [other.x - dot.x, other.y - dot.y];
      const pull = (0.12 * (1 - LINK_LENGTH / (Math.hypot(x, y) + 1))) / dot.neighbours.length;
      moveX += x * pull;
      moveY += y * pull;
    }
    if (dot.isHeld) continue;
    dot.x += moveX * heat;
    dot.y += moveY * heat;
  }
}
