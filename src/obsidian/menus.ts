import { Component, type Menu, type TAbstractFile, TFile, TFolder } from "obsidian";
import { isNotePath, type VaultPath } from "../base/paths";
import { publishMarked } from "./actions/publish";
import { publishNote } from "./actions/publish-note";
import { unpublishNotes } from "./actions/unpublish";
import { copyUrl, openUrl } from "./actions/url";
import type { PluginServices } from "./state/services";

/** Pressroom's entries in the menus of files and folders. */
export class FileMenus extends Component {
  constructor(private readonly services: PluginServices) {
    super();
  }

  override onload(): void {
    const { workspace } = this.services.app;
    this.registerEvent(workspace.on("file-menu", (menu, file) => this.extend(menu, [file])));
    this.registerEvent(workspace.on("files-menu", (menu, files) => this.extend(menu, files)));
  }

  private extend(menu: Menu, files: readonly TAbstractFile[]): void {
    const { services } = this;
    const notes = files.flatMap(notesIn).filter((note) => services.app.vault.getFileByPath(note));
    const [note] = notes;
    if (note === undefined || services.sessions.length === 0) return;
    if (files.length === 1 && files[0] instanceof TFile) {
      addNoteEntries(services, menu, note);
      return;
    }
    addEntry(services, menu, "Publish marked notes", "send", () => publishMarked(services, notes));
    const known = liveNotes(services);
    const live = notes.filter((each) => known.has(each));
    if (live.length > 0) addEntry(services, menu, "Unpublish notes", "eye-off", () => unpublishNotes(services, live));
  }
}

export function addNoteEntries(services: PluginServices, menu: Menu, note: VaultPath): void {
  addEntry(services, menu, "Publish note", "send", () => publishNote(services, note));
  const mayBeLive = services.sessions.some((session) => !session.overview || session.rowOf(note)?.livePath);
  if (!mayBeLive) return;
  addEntry(services, menu, "Unpublish note", "eye-off", () => unpublishNotes(services, [note]));
  addEntry(services, menu, "Copy published URL", "link", () => copyUrl(services, note));
  addEntry(services, menu, "Open on the site", "external-link", () => openUrl(services, note));
}

export function addEntry(
  services: PluginServices,
  menu: Menu,
  title: string,
  icon: string,
  action: () => unknown,
): void {
  menu.addItem((entry) =>
    entry
      .setTitle(title)
      .setIcon(icon)
      .onClick(() => services.inBackground(Promise.resolve(action()))),
  );
}

function liveNotes({ sessions }: PluginServices): Set<VaultPath | null> {
  return new Set(
    sessions.flatMap((session) => session.overview?.rows ?? []).flatMap((row) => (row.livePath ? [row.note] : [])),
  );
}

function notesIn(file: TAbstractFile): VaultPath[] {
  return file instanceof TFolder ? file.children.flatMap(notesIn) : isNotePath(file.path) ? [file.path] : [];
}
