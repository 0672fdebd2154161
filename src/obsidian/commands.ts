import type { Plugin } from "obsidian";
import type { VaultPath } from "../base/paths";
import { activeNote } from "./host/vault";
import type { PluginServices } from "./state/services";
import { openPublishView } from "./ui/open-view";
import { showStartFailure } from "./ui/start-failure";

type Action = (services: PluginServices) => Promise<unknown>;
type NoteAction = (services: PluginServices, note: VaultPath) => Promise<unknown>;

const publishAll: Action = async (services) => (await import("./actions/publish")).publishAll(services);
const openView: Action = (services) => openPublishView(services.app);

/** Hotkeys are stored under these ids, so none may change. */
const COMMANDS: readonly (readonly [id: string, name: string, Action])[] = [
  ["publish-all", "Publish all notes", publishAll],
  ["check-notes", "Check notes", async (services) => (await import("./actions/check")).checkNotes(services)],
  ["open-view", "Open publish view", openView],
  ["undo-publish", "Undo last publish", async (services) => (await import("./actions/undo")).undoLastPublish(services)],
  ["new-note", "New note for site", async (services) => (await import("./actions/new-note")).newNote(services)],
  ["preview-site", "Preview site", async (services) => (await import("./actions/preview")).previewSite(services)],
  ["stop-preview", "Stop preview", async (services) => (await import("./actions/preview")).stopPreviews(services)],
  [
    "test-build",
    "Test the site's build",
    async (services) => (await import("./actions/test-build")).testSiteBuild(services),
  ],
  [
    "import-posts",
    "Import posts from the site",
    async (services) => (await import("./actions/import-posts")).importFromSite(services),
  ],
  ["add-site", "Set up a site", async (services) => (await import("./actions/sites")).addSite(services)],
  ["copy-report", "Copy a report", async (services) => (await import("./actions/copy-report")).copyReport(services)],
  ["verify-site", "Check the live site", async (services) => (await import("./actions/verify")).verifySite(services)],
];

const NOTE_COMMANDS: readonly (readonly [id: string, name: string, NoteAction])[] = [
  [
    "publish-note",
    "Publish note",
    async (services, note) => (await import("./actions/publish-note")).publishNote(services, note),
  ],
  [
    "unpublish-note",
    "Unpublish note",
    async (services, note) => (await import("./actions/unpublish")).unpublishNotes(services, [note]),
  ],
  [
    "render-note",
    "Render note",
    async (services, note) => (await import("./actions/render")).renderWithQuarto(services, note),
  ],
  [
    "share-note",
    "Share note by private link",
    async (services, note) => (await import("./actions/share")).shareNote(services, note),
  ],
  [
    "stop-sharing",
    "Stop sharing",
    async (services, note) => (await import("./actions/unpublish")).unpublishNotes(services, [note]),
  ],
  ["copy-url", "Copy published URL", async (services, note) => (await import("./actions/url")).copyUrl(services, note)],
  [
    "open-url",
    "Open note on the site",
    async (services, note) => (await import("./actions/url")).openUrl(services, note),
  ],
  [
    "show-outline",
    "Show outline",
    async (services, note) => (await import("./actions/outline")).showOutline(services, note),
  ],
];

export function addCommands(plugin: Plugin, starting: Promise<PluginServices>): void {
  const run = (action: Action): void =>
    void starting.then((services) => services.inBackground(action(services)), showStartFailure);

  for (const [id, name, action] of COMMANDS) plugin.addCommand({ id, name, callback: () => run(action) });
  for (const [id, name, action] of NOTE_COMMANDS) {
    const checkCallback = (checking: boolean): boolean => {
      const note = activeNote(plugin.app);
      if (note && !checking) run((services) => action(services, note));
      return note !== undefined;
    };
    plugin.addCommand({ id, name, checkCallback });
  }
  plugin.addRibbonIcon("send", "Publish all notes", () => run(publishAll));
  plugin.addRibbonIcon("newspaper", "Open publish view", () => run(openView));
}
