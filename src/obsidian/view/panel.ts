import { Component, DropdownComponent } from "obsidian";
import { siteName } from "../../settings/settings";
import { allSites } from "../actions/sites";
import { button, drawPlaceholder, iconButton } from "../ui/elements";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { destinationOf, INVALID_SETTINGS } from "../ui/wording";
import { drawHistory } from "./history";
import { Overview } from "./overview";

/** The publish view: a header, and below it one site's notes or its history. */
export class Panel extends Component {
  private siteId: string | undefined;
  private showsHistory = false;
  private body: Component | undefined;
  private drawn: { readonly session: SiteSession | undefined; readonly key: string } | undefined;

  constructor(
    private readonly services: PluginServices,
    private readonly element: HTMLElement,
  ) {
    super();
  }

  private get session(): SiteSession | undefined {
    const { sessions } = this.services;
    return sessions.find(({ site }) => site.id === this.siteId) ?? sessions[0];
  }

  override onload(): void {
    this.element.addClass("pressroom-view");
    this.services.changed.listen(this, () => this.draw());
    this.draw();
    this.refresh();
  }

  override onunload(): void {
    this.element.empty();
  }

  private refresh(): void {
    if (this.session && !this.session.reading) this.services.inBackground(this.session.refresh());
  }

  /** Redraws only when the site or the screen changes, so that focus, ticks and scrolling stay. */
  private draw(): void {
    const { services, session, element, showsHistory } = this;
    const names = services.sessions.map(({ site }) => siteName(site));
    const key = JSON.stringify([names, services.settings.faults, showsHistory && session?.contactCount]);
    if (this.drawn?.key === key && this.drawn.session === session) return;
    const hadNoSite = this.drawn !== undefined && !this.drawn.session;
    this.drawn = { session, key };
    if (this.body) this.removeChild(this.body);
    element.empty();
    if (!session) {
      this.drawWithoutSite();
      return;
    }
    this.drawHeader(session);
    this.body = this.addChild(showsHistory ? new Component() : new Overview(services, session, element));
    if (showsHistory) services.inBackground(drawHistory(services, session, element.createDiv("pressroom-history")));
    if (hadNoSite) this.refresh();
  }

  private drawWithoutSite(): void {
    const { services, element } = this;
    const isFaulty = services.settings.faults.length > 0;
    const box = isFaulty
      ? drawPlaceholder(element, "alert-circle", INVALID_SETTINGS, "Nothing is published until they are right.")
      : drawPlaceholder(
          element,
          "newspaper",
          "Publish your notes",
          "Only the notes that you mark ever leave the vault.",
        );
    button(box, isFaulty ? "Show what is wrong" : "Set up your site", () =>
      services.inBackground(allSites(services)),
    ).setCta();
  }

  private drawHeader({ site }: SiteSession): void {
    const header = this.element.createDiv("pressroom-header");
    const title = header.createDiv("pressroom-header-title");
    if (this.services.sessions.length > 1) {
      const dropdown = new DropdownComponent(title);
      dropdown.selectEl.setAttr("aria-label", "Site");
      for (const session of this.services.sessions) dropdown.addOption(session.site.id, siteName(session.site));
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
