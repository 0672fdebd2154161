import type { Plugin } from "obsidian";
import type { VaultPath } from "../base/paths";
import { activeNote } from "./host/vault";
import type { Press } from "./press";
import { openPublishView } from "./view/view";

type Action = (press: Press) => Promise<unknown>;
type NoteAction = (press: Press, note: VaultPath) => Promise<unknown>;

const publishAll: Action = async (press) => (await import("./actions/publish")).publishAll(press);
const openView: Action = (press) => openPublishView(press.app);

/** Hotkeys are stored under these ids, so none may change. */
const COMMANDS: readonly (readonly [id: string, name: string, Action])[] = [
  ["publish-all", "Publish all notes", publishAll],
  ["check-notes", "Check notes", async (press) => (await import("./actions/check")).checkNotes(press)],
  ["open-view", "Open publish view", openView],
  ["undo-publish", "Undo last publish", async (press) => (await import("./actions/undo")).undoLastPublish(press)],
  ["new-note", "New note for site", async (press) => (await import("./actions/new-note")).newNote(press)],
  ["add-site", "Set up a site", async (press) => (await import("./actions/sites")).addSite(press)],
];

const NOTE_COMMANDS: readonly (readonly [id: string, name: string, NoteAction])[] = [
  [
    "publish-note",
    "Publish note",
    async (press, note) => (await import("./actions/publish-note")).publishNote(press, note),
  ],
  [
    "unpublish-note",
    "Unpublish note",
    async (press, note) => (await import("./actions/unpublish")).unpublishNotes(press, [note]),
  ],
  ["copy-url", "Copy published URL", async (press, note) => (await import("./actions/url")).copyUrl(press, note)],
  ["open-url", "Open note on the site", async (press, note) => (await import("./actions/url")).openUrl(press, note)],
];

export function addCommands(plugin: Plugin, starting: Promise<Press>): void {
  const run = (action: Action): void => void starting.then((press) => press.attempt(action(press)));

  for (const [id, name, action] of COMMANDS) plugin.addCommand({ id, name, callback: () => run(action) });
  for (const [id, name, action] of NOTE_COMMANDS) {
    const checkCallback = (checking: boolean): boolean => {
      const note = activeNote(plugin.app);
      if (note && !checking) run((press) => action(press, note));
      return note !== undefined;
    };
    plugin.addCommand({ id, name, checkCallback });
  }
  plugin.addRibbonIcon("send", "Publish all notes", () => run(publishAll));
  plugin.addRibbonIcon("newspaper", "Open publish view", () => run(openView));
}
