import { Component, Menu, setIcon, setTooltip } from "obsidian";
import type { VaultPath } from "../base/paths";
import { isError } from "../base/problems";
import { siteName } from "../settings/settings";
import { dateAndTime, isWebAddress } from "./elements";
import { activeNote } from "./host/vault";
import { addEntry, addNoteEntries } from "./menus";
import type { Press } from "./press";
import type { SiteDesk } from "./site-desk";
import { openPublishView } from "./view/view";

/** With several sites, the first of these that holds for any of them is shown. */
const STATUSES = {
  failed: { label: "Build failed", icon: "alert-circle" },
  conflict: { label: "In conflict", icon: "alert-triangle" },
  "held-back": { label: "Held back", icon: "alert-circle" },
  removed: { label: "Still live", icon: "alert-triangle" },
  changed: { label: "Changed", icon: "pencil" },
  building: { label: "Building", icon: "loader" },
  new: { label: "Not published yet", icon: "circle" },
  scheduled: { label: "Scheduled", icon: "clock" },
  review: { label: "Sent", icon: "clock" },
  live: { label: "Live", icon: "globe" },
  unknown: { label: "Marked to publish", icon: "circle" },
  private: { label: "Not published", icon: "lock" },
};

interface Status {
  readonly kind: keyof typeof STATUSES;
  readonly detail?: string;
}

/** Where the open note stands. Opening a marked note reads the site once; typing never does. */
export class StatusBar extends Component {
  private readonly asked = new WeakSet<SiteDesk>();
  private drawings = 0;

  constructor(
    private readonly press: Press,
    private readonly addElement: () => HTMLElement,
  ) {
    super();
  }

  override onload(): void {
    const { press } = this;
    const element = this.addElement();
    element.addClass("pressroom-status", "mod-clickable");
    this.registerDomEvent(element, "click", (event) => this.showMenu(event));
    press.changed.listen(this, () => press.attempt(this.draw(element)));
    const opened = (): void => {
      element.hide(); // The answer can take a moment, and the last note's must not stand in for it.
      press.attempt(this.draw(element).then(() => this.readSites()));
    };
    this.registerEvent(press.app.workspace.on("file-open", opened));
    opened();
  }

  private async readSites(): Promise<void> {
    const { press } = this;
    const note = activeNote(press.app);
    for (const desk of press.desks) {
      if (!note || desk.overview || desk.reading || this.asked.has(desk)) continue;
      if ((await press.publisher.standingOf(desk.site, note)).kind !== "page") continue;
      this.asked.add(desk);
      await desk.refresh();
    }
  }

  private async draw(element: HTMLElement): Promise<void> {
    const { press } = this;
    const note = activeNote(press.app);
    const { desks } = press;
    const drawing = ++this.drawings;
    const statuses = note ? await Promise.all(desks.map((desk) => statusOf(press, desk, note))) : [];
    if (drawing !== this.drawings) return;
    const kind = (Object.keys(STATUSES) as Status["kind"][]).find((each) =>
      statuses.some((status) => status.kind === each),
    );
    element.toggle(kind !== undefined);
    if (!kind) return;
    if (element.dataset.status !== kind) {
      element.dataset.status = kind;
      element.empty();
      setIcon(element.createSpan("pressroom-icon"), STATUSES[kind].icon);
      element.createSpan({ text: STATUSES[kind].label });
    }
    const lines = desks.map(({ site }, position) => {
      const { kind: own = kind, detail } = statuses[position] ?? {};
      return `${siteName(site)}: ${detail ?? STATUSES[own].label}`;
    });
    setTooltip(element, lines.join("\n"), { placement: "top" });
  }

  private showMenu({ clientX, clientY }: MouseEvent): void {
    const { press } = this;
    const note = activeNote(press.app);
    const menu = new Menu();
    if (note) addNoteEntries(press, menu, note);
    for (const { build } of press.desks) {
      const url = build?.url;
      if (isWebAddress(url)) addEntry(press, menu, "Open the last build", "external-link", () => window.open(url));
    }
    addEntry(press, menu, "Open publish view", "newspaper", () => openPublishView(press.app));
    menu.showAtPosition({ x: clientX, y: clientY });
  }
}

async function statusOf(press: Press, desk: SiteDesk, note: VaultPath): Promise<Status> {
  const row = desk.rowOf(note);
  if (!row) {
    const { kind, reason } = await press.publisher.standingOf(desk.site, note);
    if (kind === "page") return { kind: desk.overview ? "new" : "unknown", detail: desk.failure?.message };
    return { kind: kind === "scheduled" ? kind : "private", detail: reason };
  }
  if (row.state === "removed") return { kind: "removed", detail: "The next publish of all notes takes it down." };
  if (row.dueAt !== undefined) return { kind: row.state, detail: `Due ${dateAndTime(row.dueAt)}` };
  if (row.state !== "live") return { kind: row.state, detail: row.problems.find(isError)?.message };
  const { build, site } = desk;
  if (build?.notes.has(note) && (build.state === "building" || build.state === "failed")) return { kind: build.state };
  if (site.target.kind === "github" && site.target.pullRequest)
    return { kind: "review", detail: "Live once its pull request is merged." };
  return { kind: "live", detail: row.url };
}
