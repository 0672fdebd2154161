import { setIcon } from "obsidian";
import { withCommas } from "../../base/problems";
import type { RepeatedWarning } from "../../publish/problem-groups";
import type { Row, RowState } from "../../publish/report";
import { mainProblemOf, rowKey } from "../state/rows";
import { dateAndTime, drawHint } from "../ui/elements";
import { STATE_LABELS } from "../ui/wording";
import { canBeTicked } from "./selection";

interface Heading {
  readonly state: RowState;
  readonly rows: readonly Row[];
}

/** A heading stands for all the rows in its state. */
type Line = Heading | Row;

interface Listeners {
  onTick(): void;
  onOpen(row: Row): void;
}

/** Lines are drawn this far beyond the viewport, and again after scrolling this far. */
const MARGIN = 4;
const MAX_LINES = 120;
const PAGE = 10;

const ICONS: Partial<Record<RowState, string>> = {
  conflict: "alert-triangle",
  behind: "refresh-cw",
  edited: "pencil",
  "held-back": "alert-circle",
  scheduled: "clock",
  live: "globe",
};

const rowAt = (line: Line): Row | undefined => ("rows" in line ? undefined : line);
const rowsAt = (line: Line): readonly Row[] => ("rows" in line ? line.rows : [line]);
const keyOfLine = (line: Line): string => ("rows" in line ? line.state : rowKey(line));

/** Rows under their states. Only those near the viewport are in the document, however many there are. */
export class RowList {
  private static made = 0;
  private readonly cursorId = `pressroom-cursor-${++RowList.made}`;
  private readonly scroller: HTMLElement;
  private readonly linesEl: HTMLElement;

  private readonly folded = new Set<RowState>();
  private rows: readonly Row[] = [];
  private lines: readonly Line[] = [];
  private repeatedMessages: ReadonlySet<string> = new Set();
  private cursor = 0;
  private firstDrawn = 0;

  constructor(
    parent: HTMLElement,
    private readonly unticked: Set<string>,
    private readonly listeners: Listeners,
  ) {
    const attr = { role: "tree", tabindex: 0, "aria-activedescendant": this.cursorId };
    this.scroller = parent.createDiv({ cls: "pressroom-list", attr });
    this.linesEl = this.scroller.createDiv("pressroom-lines");
    this.scroller.addEventListener("scroll", () => this.firstToDraw() !== this.firstDrawn && this.draw());
    this.scroller.addEventListener("keydown", (event) => this.onKey(event));
  }

  focus(): void {
    this.scroller.focus();
    this.moveTo(this.cursor);
  }

  isTicked(row: Row): boolean {
    return !this.unticked.has(rowKey(row));
  }

  /** A warning that many notes share marks none of their rows. */
  setRepeated(warnings: readonly RepeatedWarning[]): void {
    this.repeatedMessages = new Set(warnings.map(({ message }) => message));
  }

  show(rows: readonly Row[]): void {
    const current = this.lines[this.cursor];
    this.rows = rows;
    this.lines = (Object.keys(STATE_LABELS) as RowState[]).flatMap((state): Line[] => {
      const own = rows.filter((row) => row.state === state);
      if (own.length === 0) return [];
      return [{ state, rows: own }, ...(this.folded.has(state) ? [] : own)];
    });
    const key = current && keyOfLine(current);
    this.cursor = Math.max(
      0,
      this.lines.findIndex((line) => keyOfLine(line) === key),
    );
    this.linesEl.setCssProps({ "--pressroom-lines": String(this.lines.length) });
    this.draw();
  }

  private get lineHeight(): number {
    return this.linesEl.offsetHeight / this.lines.length || 1;
  }

  private firstToDraw(): number {
    const firstSeen = this.scroller.scrollTop / this.lineHeight;
    return Math.max(0, (Math.floor(firstSeen / MARGIN) - 1) * MARGIN);
  }

  private draw(): void {
    const first = (this.firstDrawn = this.firstToDraw());
    // As many as fill the screen, so that the list need not follow its own size.
    const { screen, innerHeight } = this.scroller.win;
    const height = Math.max(screen.height, innerHeight);
    const lines = Math.min(MAX_LINES, Math.ceil(height / this.lineHeight) + 2 * MARGIN);
    this.linesEl.empty();
    if (this.lines.length === 0) drawHint(this.linesEl, "No note matches.");
    for (const [offset, line] of this.lines.slice(first, first + lines).entries()) this.drawLine(line, first + offset);
  }

  private drawLine(line: Line, position: number): void {
    const { state } = line;
    const [row, rows] = [rowAt(line), rowsAt(line)];
    const element = this.linesEl.createDiv({
      cls: `${row ? "pressroom-row" : "pressroom-heading"} is-${state}`,
      attr: { role: "treeitem", "aria-level": row ? 2 : 1, "aria-selected": position === this.cursor },
    });
    element.setCssProps({ "--pressroom-line": String(position) });
    if (position === this.cursor) element.id = this.cursorId;
    const lead = element.createSpan("pressroom-icon");
    const icon = ICONS[state];
    if (icon) setIcon(lead, icon);
    else {
      const box = lead.createEl("input", { type: "checkbox", attr: { tabindex: -1, "aria-hidden": true } });
      box.checked = rows.every((each) => this.isTicked(each));
      box.indeterminate = !box.checked && rows.some((each) => this.isTicked(each));
      element.setAttr("aria-checked", box.indeterminate ? "mixed" : box.checked);
    }
    element.addEventListener("click", ({ target }) => {
      this.cursor = position;
      this.scroller.focus();
      if (!icon && lead.contains(target as Node)) this.tick(line);
      else this.activate(line);
    });

    const words = element.createDiv("pressroom-row-words");
    if (!row) {
      words.createSpan({ text: STATE_LABELS[state] });
      words.createSpan({ cls: "pressroom-count", text: withCommas(rows.length) });
      element.setAttr("aria-expanded", !this.folded.has(state));
      setIcon(
        element.createSpan("pressroom-icon pressroom-muted"),
        this.folded.has(state) ? "chevron-right" : "chevron-down",
      );
      return;
    }
    const title = words.createDiv({ text: row.title });
    if (row.audience) title.createSpan({ cls: "pressroom-muted", text: ` · ${row.audience}` });
    const due = row.dueAt === undefined ? undefined : dateAndTime(row.dueAt);
    words.createDiv({
      cls: "pressroom-muted",
      text: mainProblemOf(row)?.message ?? due ?? row.note ?? row.path,
    });
    if (!mainProblemOf(row) && row.problems.some(({ message }) => !this.repeatedMessages.has(message))) {
      const attr = { role: "img", "aria-label": "Has warnings" };
      setIcon(element.createSpan({ cls: "pressroom-icon pressroom-warned", attr }), "alert-triangle");
    }
  }

  private tick(line: Line): void {
    const keys = rowsAt(line).filter(canBeTicked).map(rowKey);
    const wereTicked = keys.every((key) => !this.unticked.has(key));
    for (const key of keys) {
      if (wereTicked) this.unticked.add(key);
      else this.unticked.delete(key);
    }
    this.draw();
    this.listeners.onTick();
  }

  private activate(line: Line): void {
    const row = rowAt(line);
    if (!row && !this.folded.delete(line.state)) this.folded.add(line.state);
    this.show(this.rows);
    if (row) this.listeners.onOpen(row);
  }

  private onKey(event: KeyboardEvent): void {
    const line = this.lines[this.cursor];
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: PAGE,
      PageUp: -PAGE,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    if (!line || event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) this.moveTo(Math.min(this.lines.length - 1, Math.max(0, this.cursor + step)));
    else if (event.key === " ") this.tick(line);
    else if (event.key === "Enter") this.activate(line);
    else return;
    event.preventDefault();
  }

  private moveTo(position: number): void {
    const { scroller, lineHeight } = this;
    this.cursor = position;
    const lowest = (position + 1) * lineHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(position * lineHeight, Math.max(scroller.scrollTop, lowest));
    this.draw();
  }
}
