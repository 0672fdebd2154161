import { type ButtonComponent, Component, SearchComponent } from "obsidian";
import { repeatedWarnings } from "../../publish/problem-groups";
import type { Plan, Request, Row } from "../../publish/report";
import { publish } from "../actions/publish";
import { isPagesOff } from "../setup/github-pages";
import { rowKey } from "../state/rows";
import { button } from "../ui/elements";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { canBeTicked, sendButtonFor } from "./selection";
import { Detail } from "./detail";
import { RowList } from "./row-list";
import { drawSiteState, readingBar } from "./site-status";

/** One site's notes by state, the button that sends them, and the row that is open. */
export class Overview extends Component {
  private readonly showReading: () => void;
  private readonly stateEl: HTMLElement;
  private readonly columnsEl: HTMLElement;
  private readonly list: RowList;
  private readonly detail: Detail;
  private readonly sendButton: ButtonComponent;
  private filter = "";
  private shown: readonly Row[] = [];
  private openKey: string | undefined;
  private request: Request | undefined;
  private shownPlan: Plan | undefined;
  private drawn: readonly unknown[] = [];

  constructor(
    private readonly services: PluginServices,
    private readonly session: SiteSession,
    parent: HTMLElement,
  ) {
    super();
    this.showReading = readingBar(parent, session);
    this.stateEl = parent.createDiv("pressroom-state");
    this.columnsEl = parent.createDiv("pressroom-columns");
    const notesEl = this.columnsEl.createDiv("pressroom-notes");
    const search = new SearchComponent(notesEl).setPlaceholder("Filter by name or folder").onChange((text) => {
      this.filter = text.trim().toLowerCase();
      this.drawRows();
    });
    search.inputEl.addEventListener("keydown", ({ key }) => key === "ArrowDown" && this.list.focus());
    this.list = new RowList(notesEl, session.unticked, {
      onTick: () => this.drawButton(),
      onOpen: (row) => this.open(row),
    });
    this.sendButton = button(notesEl.createDiv("pressroom-footer"), "", () => {
      const { request } = this;
      if (request)
        services.inBackground(
          publish(services, session, request, request.publish === "all" ? this.shownPlan : undefined),
        );
    }).setCta();
    this.detail = new Detail(services, session, this.columnsEl, () => this.open(undefined));
  }

  override onload(): void {
    this.services.changed.listen(this, () => this.draw());
    this.session.progressed.listen(this, this.showReading);
    this.draw();
  }

  /** Draws only what has changed, so that a button does not vanish from under the pointer. */
  private draw(): void {
    const { session, drawn } = this;
    const plan = session.overview;
    this.showReading();
    this.drawn = [
      plan,
      session.failure,
      session.build,
      session.takedowns.urlsIn("served").length,
      session.pendingSends,
      !session.reading,
      isPagesOff(this.services, session.site),
    ];
    if (this.drawn.every((part, position) => part === drawn[position])) return;
    this.stateEl.empty();
    drawSiteState(this.services, session, this.stateEl);
    this.columnsEl.toggle(plan !== undefined && plan.rows.length > 0);
    if (plan === drawn[0]) this.drawButton();
    else {
      this.list.setRepeated(repeatedWarnings(plan?.problems ?? []));
      this.drawRows();
      this.drawDetail();
    }
  }

  private drawRows(): void {
    const rows = this.session.overview?.rows ?? [];
    const matches = ({ title, note, path }: Row): boolean =>
      `${title}\n${note ?? path ?? ""}`.toLowerCase().includes(this.filter);
    this.shown = this.filter ? rows.filter(matches) : rows;
    this.list.show(this.shown);
    this.drawButton();
  }

  /** Only rows that can be seen are sent, so a filter narrows the button too. */
  private drawButton(): void {
    const plan = this.session.overview;
    if (!plan) return;
    const ticked = this.shown.filter((row) => canBeTicked(row) && this.list.isTicked(row));
    const { label, request } = sendButtonFor(plan, ticked, this.filter !== "");
    const isSending = this.session.pendingSends > 0;
    this.request = request;
    this.shownPlan = plan;
    this.sendButton.setButtonText(isSending ? "Publishing…" : label).setDisabled(isSending || !request);
  }

  private open(row: Row | undefined): void {
    this.openKey = row && rowKey(row);
    this.drawDetail();
    if (row) this.detail.focus();
    else this.list.focus();
  }

  private drawDetail(): void {
    const row =
      this.openKey === undefined
        ? undefined
        : this.session.overview?.rows.find((each) => rowKey(each) === this.openKey);
    this.columnsEl.toggleClass("has-detail", row !== undefined);
    this.detail.show(row);
  }
}
