// The graph of a note's neighbours, or of the whole site. It can be dragged, zoomed and used by keyboard.
import { dotsOf, step } from "./graph-layout.js";
import { all, loadNotes, make } from "./page.js";

/** @typedef {import("./graph-layout.js").Dot} Dot */

const COOLING = 0.975;
const MOST_LABELS = 80;
/** A graph with more links than this draws them only once it has been still for a moment. */
const MOST_MOVING_LINKS = 2000;
const STILL_MS = 200;
/** @type {Record<string, [number, number]>} */
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

class Graph {
  /** The middle of the view, and how many pixels one unit takes. It fits the whole graph until the reader moves it. */
  view = { x: 0, y: 0, scale: 1, isMoved: false };
  /** Of the canvas, as it was last drawn. Asking the page for each note would be slow. */
  middle = { x: 0, y: 0 };
  heat = 1;
  isFrameDue = false;
  stillTimer = 0;
  /** @type {Dot | undefined} */
  chosen;

  /** @param {HTMLElement} place @param {Dot[]} dots @param {Dot} [own] */
  constructor(place, dots, own) {
    this.dots = dots.toSorted((a, b) => b.neighbours.length - a.neighbours.length);
    this.own = own;
    this.isLarge = dots.reduce((ends, dot) => ends + dot.neighbours.length, 0) > 2 * MOST_MOVING_LINKS;
    this.canvas = make("canvas", { tabindex: "0", role: "application", "aria-label": place.dataset.help ?? "" });
    this.status = make("p", { class: "quiet", role: "status" });
    place.lastElementChild?.replaceWith(this.canvas, this.status);
    const settlesAtOnce = dots.length < 100 || matchMedia("(prefers-reduced-motion)").matches;
    while (settlesAtOnce && this.heat > 0.02) step(dots, (this.heat *= COOLING));
    this.listenToPointer();
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.drawSoon()).observe(this.canvas);
    addEventListener("shade", () => this.drawSoon());
  }

  drawSoon() {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      if (this.heat > 0.02) {
        step(this.dots, (this.heat *= COOLING));
        this.drawSoon();
      }
      this.draw(!this.isLarge);
      clearTimeout(this.stillTimer);
      if (this.isLarge) this.stillTimer = setTimeout(() => this.draw(true), STILL_MS);
    });
  }

  /** @param {{ x: number, y: number }} dot @returns {[number, number]} */
  onScreen({ x, y }) {
    const { view, middle } = this;
    return [(x - view.x) * view.scale + middle.x, (y - view.y) * view.scale + middle.y];
  }

  fit() {
    const [xs, ys] = [this.dots.map(({ x }) => x), this.dots.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const scale = Math.min(
      1.3,
      (this.canvas.clientWidth - 80) / (right - left + 1),
      (this.canvas.clientHeight - 50) / (bottom - top + 1),
    );
    Object.assign(this.view, { x: (left + right) / 2, y: (top + bottom) / 2 + 4 / scale, scale });
  }

  /** @param {boolean} withAllLinks */
  draw(withAllLinks) {
    const { canvas, dots, chosen, own } = this;
    const pen = canvas.getContext("2d");
    if (!pen) return;
    this.middle = { x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 };
    if (!this.view.isMoved) this.fit();
    const { color, accentColor, backgroundColor, font } = getComputedStyle(canvas);
    Object.assign(canvas, {
      width: canvas.clientWidth * devicePixelRatio,
      height: canvas.clientHeight * devicePixelRatio,
    });
    pen.scale(devicePixelRatio, devicePixelRatio);
    const marked = chosen ?? own;
    /** @param {Dot[]} some @param {string} strokeStyle @param {number} globalAlpha */
    const drawLinks = (some, strokeStyle, globalAlpha) => {
      // Short paths are drawn much faster than one long one.
      Object.assign(pen, { strokeStyle, globalAlpha });
      for (const dot of some) {
        pen.beginPath();
        for (const other of dot.neighbours.filter(({ x }) => some.length === 1 || x > dot.x)) {
          pen.moveTo(...this.onScreen(dot));
          pen.lineTo(...this.onScreen(other));
        }
        pen.stroke();
      }
    };
    drawLinks(withAllLinks ? dots : [], color, dots.length > 100 ? 0.1 : 0.2);
    drawLinks(marked ? [marked] : [], accentColor, 0.55);
    Object.assign(pen, { globalAlpha: 1, font, textAlign: "center" });
    for (const dot of dots) {
      pen.fillStyle = dot === own || dot === chosen ? accentColor : color;
      pen.beginPath();
      pen.arc(
        ...this.onScreen(dot),
        Math.min(1, this.view.scale + 0.4) * (3 + Math.sqrt(dot.neighbours.length) / 2),
        0,
        2 * Math.PI,
      );
      pen.fill();
    }
    Object.assign(pen, { fillStyle: color, strokeStyle: backgroundColor, lineWidth: 4, lineJoin: "round" });
    this.drawLabels(pen, new Set([...(chosen ? [chosen, ...chosen.neighbours] : []), ...dots]));
  }

  /** A label that would cover another is left out. @param {CanvasRenderingContext2D} pen @param {Set<Dot>} dots */
  drawLabels(pen, dots) {
    /** @type {{ x: number, y: number, width: number }[]} */
    const drawn = [];
    for (const dot of dots) {
      const [x, y] = this.onScreen(dot);
      const letters = [...dot.title];
      const label = letters.length > 20 && dot !== this.chosen ? `${letters.slice(0, 18).join("")}…` : dot.title;
      const width = label.length * 6;
      const isOutside = x < 0 || y < 0 || x > this.canvas.clientWidth || y > this.canvas.clientHeight;
      if (
        isOutside ||
        drawn.some((other) => Math.abs(other.y - y) < 22 && Math.abs(other.x - x) < (other.width + width) / 2 + 6)
      )
        continue;
      pen.strokeText(label, x, y + 17);
      pen.fillText(label, x, y + 17);
      if (drawn.push({ x, y, width }) === MOST_LABELS) return;
    }
  }

  /** @param {Dot | undefined} dot */
  choose(dot) {
    this.chosen = dot;
    this.status.textContent = dot?.title ?? "";
    this.canvas.style.cursor = dot ? "pointer" : "";
    this.drawSoon();
  }

  /** @param {number} factor @param {number} x @param {number} y The pixel that stays where it is. */
  zoom(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const { view, canvas } = this;
    const scale = Math.min(8, Math.max(0.03, view.scale * factor));
    view.x += (x - canvas.clientWidth / 2) * (1 / view.scale - 1 / scale);
    view.y += (y - canvas.clientHeight / 2) * (1 / view.scale - 1 / scale);
    Object.assign(view, { scale, isMoved: true });
    this.drawSoon();
  }

  listenToPointer() {
    const { canvas, view } = this;
    /** @type {Map<number, PointerEvent>} */
    const pressed = new Map();
    let dragged = 0;
    /** @param {MouseEvent} event */
    const dotAt = ({ offsetX, offsetY }) =>
      this.dots.find((dot) => {
        const [x, y] = this.onScreen(dot);
        return Math.hypot(x - offsetX, y - offsetY) < 10;
      });
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, event);
      dragged = 0;
      this.choose(dotAt(event));
    });
    canvas.addEventListener("pointermove", (event) => {
      const last = pressed.get(event.pointerId);
      if (!last) return void (dotAt(event) !== this.chosen && this.choose(dotAt(event)));
      const other = [...pressed.values()].find((each) => each !== last);
      const [x, y] = [(event.clientX - last.clientX) / view.scale, (event.clientY - last.clientY) / view.scale];
      pressed.set(event.pointerId, event);
      dragged += Math.hypot(x, y) * view.scale;
      view.isMoved = true;
      /** @param {PointerEvent} one @param {PointerEvent} two */
      const apart = (one, two) => Math.hypot(one.clientX - two.clientX, one.clientY - two.clientY) + 1;
      if (other) this.zoom(apart(event, other) / apart(last, other));
      else if (this.chosen) {
        Object.assign(this.chosen, { x: this.chosen.x + x, y: this.chosen.y + y, isHeld: true });
        this.heat = Math.max(this.heat, 0.3);
      } else Object.assign(view, { x: view.x - x, y: view.y - y });
      this.drawSoon();
    });
    for (const name of /** @type {const} */ (["pointerup", "pointercancel"]))
      canvas.addEventListener(name, ({ pointerId }) => pressed.delete(pointerId));
    canvas.addEventListener("click", () => dragged < 5 && this.chosen && location.assign(this.chosen.url));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), event.offsetX, event.offsetY);
    });
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const direction = DIRECTIONS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) this.choose(this.nextIn(direction));
    else if (event.key === "Enter" && this.chosen) location.assign(this.chosen.url);
    else if ("+=-".includes(event.key)) this.zoom(event.key === "-" ? 0.75 : 1.33);
    else return;
    if (this.chosen && this.view.isMoved) Object.assign(this.view, { x: this.chosen.x, y: this.chosen.y });
    event.preventDefault();
  }

  /** The nearest note that way. The first key chooses the one with the most links. @param {[number, number]} direction */
  nextIn([across, down]) {
    const from = this.chosen;
    if (!from) return this.dots.find((dot) => dot !== this.own);
    /** @param {Dot} dot */
    const ahead = (dot) => (dot.x - from.x) * across + (dot.y - from.y) * down;
    /** @param {Dot} dot */
    const cost = (dot) => ahead(dot) + 2 * Math.abs((dot.x - from.x) * down + (dot.y - from.y) * across);
    return this.dots.filter((dot) => ahead(dot) > 0).sort((a, b) => cost(a) - cost(b))[0] ?? from;
  }
}

for (const place of all(".graph")) {
  const { note: id } = place.dataset;
  if (id === undefined) void loadNotes().then((notes) => notes.length > 0 && new Graph(place, dotsOf(notes)));
  else {
    const near = all("a", place).map((link) => ({
      id: link.dataset.id ?? "",
      title: link.textContent ?? "",
      url: link.getAttribute("href") ?? "",
      links: link.dataset.links?.split(" ") ?? [],
    }));
    const title = document.querySelector("article h1")?.textContent ?? "";
    const dots = dotsOf([{ id, title, url: location.pathname, links: near.map((each) => each.id) }, ...near]);
    new Graph(place, dots, dots[0]);
  }
}
