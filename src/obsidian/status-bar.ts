import { Component, Menu, setIcon, setTooltip } from "obsidian";
import type { VaultPath } from "../base/paths";
import { siteName } from "../settings/settings";
import { usesPullRequests } from "../settings/target-abilities";
import { mainProblemOf } from "./state/rows";
import { dateAndTime, isWebAddress, openInBrowser } from "./ui/elements";
import { activeNote } from "./host/vault";
import { addEntry, addNoteEntries } from "./menus";
import type { PluginServices } from "./state/services";
import type { SiteSession } from "./state/site-session";
import { openPublishView } from "./ui/open-view";

/** With several sites, the first of these that holds for any of them is shown. */
const STATUSES = {
  failed: { label: "Build failed", icon: "alert-circle" },
  "not-served": { label: "Not served", icon: "alert-circle" },
  behind: { label: "Newer on the site", icon: "refresh-cw" },
  conflict: { label: "In conflict", icon: "alert-triangle" },
  "held-back": { label: "Held back", icon: "alert-circle" },
  removed: { label: "Still live", icon: "alert-triangle" },
  edited: { label: "Edited on the site", icon: "pencil" },
  changed: { label: "Changed", icon: "pencil" },
  building: { label: "Building", icon: "loader" },
  new: { label: "Not published yet", icon: "circle" },
  scheduled: { label: "Scheduled", icon: "clock" },
  sent: { label: "Sent", icon: "clock" },
  encrypted: { label: "Live, encrypted", icon: "key-round" },
  unlisted: { label: "Live, unlisted", icon: "link" },
  live: { label: "Live", icon: "globe" },
  unknown: { label: "Marked to publish", icon: "circle" },
  embed: { label: "Only in embeds", icon: "circle" },
  "taken-down": { label: "Taken down", icon: "eye-off" },
  unmarked: { label: "Not marked", icon: "circle" },
  private: { label: "Not published", icon: "lock" },
};

interface Status {
  readonly kind: keyof typeof STATUSES;
  readonly detail?: string;
}

/** The open note's publish status. Opening a marked note reads the site once; typing never does. */
export class StatusBar extends Component {
  private readonly asked = new WeakSet<SiteSession>();
  private drawCount = 0;

  constructor(
    private readonly services: PluginServices,
    private readonly addElement: () => HTMLElement,
  ) {
    super();
  }

  override onload(): void {
    const { services } = this;
    const element = this.addElement();
    element.addClass("pressroom-status", "mod-clickable");
    this.registerDomEvent(element, "click", (event) => this.showMenu(event));
    services.changed.listen(this, () => services.inBackground(this.draw(element)));
    const opened = (): void => {
      element.hide(); // The new status can take a moment, and the previous note's must not show meanwhile.
      services.inBackground(this.draw(element).then(() => this.readSites()));
    };
    this.registerEvent(services.app.workspace.on("file-open", opened));
    opened();
  }

  private async readSites(): Promise<void> {
    const { services } = this;
    const note = activeNote(services.app);
    for (const session of services.sessions) {
      if (!note || session.overview || session.reading || this.asked.has(session)) continue;
      const wasTakenDown = (session.takedowns.entries.get(note)?.state ?? "gone") !== "gone";
      if (!wasTakenDown && (await services.publisher.statusOf(session.site, note)).kind !== "page") continue;
      this.asked.add(session);
      await session.refresh();
    }
  }

  private async draw(element: HTMLElement): Promise<void> {
    const { services } = this;
    const note = activeNote(services.app);
    const { sessions } = services;
    const drawNumber = ++this.drawCount;
    const statuses = note ? await Promise.all(sessions.map((session) => statusOf(services, session, note))) : [];
    if (drawNumber !== this.drawCount) return;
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
    const lines = sessions.map(({ site }, position) => {
      const { kind: own = kind, detail } = statuses[position] ?? {};
      return `${siteName(site)}: ${detail ?? STATUSES[own].label}`;
    });
    setTooltip(element, lines.join("\n"), { placement: "top" });
  }

  private showMenu({ clientX, clientY }: MouseEvent): void {
    const { services } = this;
    const note = activeNote(services.app);
    const menu = new Menu();
    if (note) addNoteEntries(services, menu, note);
    for (const { build } of services.sessions) {
      const url = build?.url;
      if (isWebAddress(url)) addEntry(services, menu, "Open the last build", "external-link", () => openInBrowser(url));
    }
    addEntry(services, menu, "Open publish view", "newspaper", () => openPublishView(services.app));
    menu.showAtPosition({ x: clientX, y: clientY });
  }
}

async function statusOf(services: PluginServices, session: SiteSession, note: VaultPath): Promise<Status> {
  const row = session.rowOf(note);
  if (!row?.livePath && session.takedowns.entries.get(note)?.state === "served")
    return { kind: "removed", detail: "It has left the repository, and the site still serves it." };
  if (!row) return statusWithoutRow(services, session, note);
  if (row.state === "removed") return { kind: "removed", detail: "The next publish of all notes takes it down." };
  if (row.dueAt !== undefined) return { kind: row.state, detail: `Due ${dateAndTime(row.dueAt)}` };
  if (row.state !== "live") return { kind: row.state, detail: mainProblemOf(row)?.message };
  const { build, site } = session;
  if (build?.notes.has(note)) {
    const { state, problems } = build;
    if (state === "building" || state === "failed") return { kind: state };
    const fault = problems?.find((each) => (each.note ?? note) === note);
    const isMissing = state === "not-served" && fault?.code === state;
    const detail = site.url
      ? fault?.message
      : "With the site's address in its settings, Pressroom can tell when it is live.";
    return { kind: isMissing ? state : "sent", detail };
  }
  if (usesPullRequests(site.target)) return { kind: "sent", detail: "Live once its pull request is merged." };
  return { kind: row.audience ?? "live", detail: row.url };
}

/** "Not published" is said only of a note that is known to have no page, in the repository or on the live site. */
async function statusWithoutRow(services: PluginServices, session: SiteSession, note: VaultPath): Promise<Status> {
  const { kind, reason = "" } = await services.publisher.statusOf(session.site, note);
  const { overview, failure, site, takedowns } = session;
  if (kind === "page") return { kind: overview ? "new" : "unknown", detail: failure?.message };
  if (kind === "scheduled" || kind === "embed") return { kind, detail: reason };
  // The overview is made a moment after each edit, so it may list the note's page under its name before a rename.
  const mayBeItsPage = overview?.rows.some((row) => row.note === null || !services.app.vault.getFileByPath(row.note));
  if (!overview || failure || mayBeItsPage)
    return { kind: "unmarked", detail: `${reason} The publish view shows whether it still has a page.` };
  const state =
    takedowns.entries.get(note)?.state ?? (services.publisher.wasTakenDown(site, note) ? "unchecked" : "gone");
  if (state === "gone") return { kind: "private", detail: reason };
  return { kind: "taken-down", detail: "It has left the repository. The live site has not been seen to drop it." };
}
