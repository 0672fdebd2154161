import { Component, type Menu, type TAbstractFile, TFile, TFolder } from "obsidian";
import { isNotePath, type VaultPath } from "../base/paths";
import { publishMarked } from "./actions/publish";
import { publishNote } from "./actions/publish-note";
import { unpublishNotes } from "./actions/unpublish";
import { copyUrl, openUrl } from "./actions/url";
import type { Press } from "./press";

/** Pressroom's entries in the menus of files and folders. */
export class FileMenus extends Component {
  constructor(private readonly press: Press) {
    super();
  }

  override onload(): void {
    const { workspace } = this.press.app;
    this.registerEvent(workspace.on("file-menu", (menu, file) => this.extend(menu, [file])));
    this.registerEvent(workspace.on("files-menu", (menu, files) => this.extend(menu, files)));
  }

  private extend(menu: Menu, files: readonly TAbstractFile[]): void {
    const { press } = this;
    const notes = files.flatMap(notesIn).filter((note) => press.app.vault.getFileByPath(note));
    const [note] = notes;
    if (note === undefined || press.desks.length === 0) return;
    if (files.length === 1 && files[0] instanceof TFile) {
      addNoteEntries(press, menu, note);
      return;
    }
    addEntry(press, menu, "Publish marked notes", "send", () => publishMarked(press, notes));
    const known = liveNotes(press);
    const live = notes.filter((each) => known.has(each));
    if (live.length > 0) addEntry(press, menu, "Unpublish notes", "eye-off", () => unpublishNotes(press, live));
  }
}

export function addNoteEntries(press: Press, menu: Menu, note: VaultPath): void {
  addEntry(press, menu, "Publish note", "send", () => publishNote(press, note));
  const mayBeLive = press.desks.some((desk) => !desk.overview || desk.rowOf(note)?.livePath);
  if (!mayBeLive) return;
  addEntry(press, menu, "Unpublish note", "eye-off", () => unpublishNotes(press, [note]));
  addEntry(press, menu, "Copy published URL", "link", () => copyUrl(press, note));
  addEntry(press, menu, "Open on the site", "external-link", () => openUrl(press, note));
}

export function addEntry(press: Press, menu: Menu, title: string, icon: string, action: () => unknown): void {
  menu.addItem((entry) =>
    entry
      .setTitle(title)
      .setIcon(icon)
      .onClick(() => press.attempt(Promise.resolve(action()))),
  );
}

function liveNotes({ desks }: Press): Set<VaultPath | null> {
  return new Set(desks.flatMap((desk) => desk.overview?.rows ?? []).flatMap((row) => (row.livePath ? [row.note] : [])));
}

function notesIn(file: TAbstractFile): VaultPath[] {
  return file instanceof TFolder ? file.children.flatMap(notesIn) : isNotePath(file.path) ? [file.path] : [];
}
