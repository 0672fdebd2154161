import { Component, DropdownComponent } from "obsidian";
import { siteName } from "../../settings/settings";
import { allSites } from "../actions/sites";
import { button, iconButton } from "../elements";
import type { Press } from "../press";
import type { SiteDesk } from "../site-desk";
import { destinationOf, NEEDS_MENDING } from "../wording";
import { drawHistory } from "./history";
import { Overview } from "./overview";
import { placeholder } from "./states";

/** The publish view: a header, and below it one site's notes or its history. */
export class Panel extends Component {
  private siteId: string | undefined;
  private showsHistory = false;
  private body: Component | undefined;
  private drawn: { readonly desk: SiteDesk | undefined; readonly key: string } | undefined;

  constructor(
    private readonly press: Press,
    private readonly element: HTMLElement,
  ) {
    super();
  }

  private get desk(): SiteDesk | undefined {
    const { desks } = this.press;
    return desks.find(({ site }) => site.id === this.siteId) ?? desks[0];
  }

  override onload(): void {
    this.element.addClass("pressroom-view");
    this.press.changed.listen(this, () => this.draw());
    this.draw();
    this.refresh();
  }

  override onunload(): void {
    this.element.empty();
  }

  private refresh(): void {
    if (this.desk && !this.desk.reading) this.press.attempt(this.desk.refresh());
  }

  /** Starts afresh only when another site or screen is due, so that focus, ticks and scrolling stay. */
  private draw(): void {
    const { press, desk, element, showsHistory } = this;
    const names = press.desks.map(({ site }) => siteName(site));
    const key = JSON.stringify([names, press.settings.faults, showsHistory && desk?.contacts]);
    if (this.drawn?.key === key && this.drawn.desk === desk) return;
    const hadNoSite = this.drawn !== undefined && !this.drawn.desk;
    this.drawn = { desk, key };
    if (this.body) this.removeChild(this.body);
    element.empty();
    if (!desk) {
      this.drawWithoutSite();
      return;
    }
    this.drawHeader(desk);
    this.body = this.addChild(showsHistory ? new Component() : new Overview(press, desk, element));
    if (showsHistory) press.attempt(drawHistory(press, desk, element.createDiv("pressroom-history")));
    if (hadNoSite) this.refresh();
  }

  private drawWithoutSite(): void {
    const { press, element } = this;
    const isFaulty = press.settings.faults.length > 0;
    const box = isFaulty
      ? placeholder(element, "alert-circle", NEEDS_MENDING, "Nothing is published until they are right.")
      : placeholder(element, "newspaper", "Publish your notes", "Only the notes that you mark ever leave the vault.");
    button(box, isFaulty ? "Show what is wrong" : "Set up your site", () => press.attempt(allSites(press))).setCta();
  }

  private drawHeader({ site }: SiteDesk): void {
    const header = this.element.createDiv("pressroom-header");
    const title = header.createDiv("pressroom-header-title");
    if (this.press.desks.length > 1) {
      const dropdown = new DropdownComponent(title);
      dropdown.selectEl.setAttr("aria-label", "Site");
      for (const desk of this.press.desks) dropdown.addOption(desk.site.id, siteName(desk.site));
      dropdown.setValue(site.id).onChange((id) => {
        this.siteId = id;
        this.draw();
        this.refresh();
        this.element.querySelector("select")?.focus();
      });
    } else title.createDiv({ cls: "pressroom-title", text: siteName(site) });
    title.createDiv({ cls: "pressroom-muted", text: destinationOf(site.target) });

    const history = iconButton(header, "clock", "History", () => {
      this.showsHistory = !this.showsHistory;
      this.draw();
      this.element.querySelector<HTMLElement>("[aria-pressed]")?.focus();
    });
    history.setAttr("aria-pressed", this.showsHistory);
    history.toggleClass("is-active", this.showsHistory);
    iconButton(header, "refresh-cw", "Read the site again", () => this.refresh());
  }
}
