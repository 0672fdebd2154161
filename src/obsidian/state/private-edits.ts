import { type App, Component, TFile } from "obsidian";
import { isNotePath, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { Selection } from "../../selection/select";
import { isMarkedForShowing } from "../../selection/verdict";
import type { Site } from "../../settings/schema";
import { readVaultConfig, type VaultConfig } from "../../vault/config";
import { parseNote } from "../../vault/note";
import { afterPause } from "../host/clock";
import { onDataviewIndexed } from "../host/other-plugins";
import { activeNote, type EditorVault } from "../host/vault";
import type { SettingsStore } from "./settings-store";
import type { SiteSession } from "./site-session";

const CHECK_AFTER_MS = 400;

/** The part of `PluginServices` that this uses. */
interface FilterServices {
  readonly app: App;
  readonly vault: EditorVault;
  readonly settings: SettingsStore;
  readonly sessions: readonly SiteSession[];
  inBackground(work: Promise<unknown>): void;
}

/** Passes on every change to the vault or to Dataview's index, except an edit to a note that was private before it and still is. */
export class PrivateEditFilter extends Component {
  /** The notes that were private when last checked, each with the sites' reasons. */
  private readonly reasons = new Map<VaultPath, string>();
  private readonly unchecked = new Set<VaultPath>();
  private config: VaultConfig | undefined;

  constructor(
    private readonly services: FilterServices,
    private readonly onChange: () => void,
  ) {
    super();
  }

  override onload(): void {
    const { services } = this;
    const { app, vault, settings } = services;
    const checkSoon = afterPause(this, CHECK_AFTER_MS, () => {
      for (const note of this.unchecked) services.inBackground(this.check(note));
      this.unchecked.clear();
    });
    const queue = (note: VaultPath | undefined): void => {
      if (note === undefined || !isNotePath(note)) return;
      // Further typing does not put the check off, so a note that was just marked is soon noticed.
      if (this.unchecked.size === 0) checkSoon();
      this.unchecked.add(note);
    };
    const opened = (): void => {
      this.config = undefined;
      queue(activeNote(app));
    };
    const startOver = (): void => {
      this.reasons.clear();
      opened();
    };
    vault.changed.listen(this, (edited) => {
      if (edited === undefined) startOver();
      if (edited === undefined || !this.reasons.has(edited)) this.onChange();
      if (edited !== undefined && (this.reasons.has(edited) || edited === activeNote(app))) queue(edited);
    });
    onDataviewIndexed(app, this, (_kind?: unknown, file?: unknown) => {
      if (!(file instanceof TFile && this.reasons.has(file.path))) this.onChange();
    });
    settings.changed.listen(this, startOver);
    this.registerEvent(app.workspace.on("file-open", opened));
    startOver();
  }

  private async check(note: VaultPath): Promise<void> {
    const config = (this.config ??= await readVaultConfig(this.services.vault));
    // A note that cannot be read is left to the next plan, which reports it.
    const texts = await this.services.vault.versionsOf(note).catch(() => []);
    const reasons = this.services.sessions.flatMap((session) =>
      session.rowOf(note) ? undefined : [...new Set(texts.map((text) => whyPrivate(session.site, config, note, text)))],
    );
    const before = this.reasons.get(note);
    const now = texts.length > 0 && !reasons.includes(undefined) ? reasons.join("\n") : undefined;
    if (now === undefined) this.reasons.delete(note);
    else this.reasons.set(note, now);
    if (before !== undefined && before !== now) this.onChange();
  }
}

/**
 * Why the note is private. Undefined if its text could reach the site: as a page, in an embed, as a drawing or in a
 * problem.
 */
function whyPrivate(site: Site, config: VaultConfig, path: VaultPath, text: string): string | undefined {
  const note = parseNote({ path, size: text.length, created: 0, modified: 0, revision: "" }, text);
  if (note instanceof Refusal || [site, ...(site.sections ?? [])].some(({ schemaFile }) => schemaFile === path))
    return undefined;
  const selection = new Selection(site, config);
  try {
    const status = selection.statusOf(note, Date.now());
    const { kind, reason, problem, dueAt } = status;
    if (kind === "excluded") return undefined;
    const isOff = !isMarkedForShowing(status, site);
    return selection.statusByPath(path)?.reason ?? (isOff && !problem && dueAt === undefined ? reason : undefined);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
