import { type App, Component, Notice } from "obsidian";
import type { VaultPath } from "../../base/paths";
import { messageOf } from "../../base/problems";
import { openBucket } from "../../bucket/bucket";
import { committedAt, placeInCheckoutOf } from "../../outside/vault-git";
import type { Host } from "../../vault/host";
import { outsideOf } from "../../outside/outside";
import { Publisher } from "../../publish/publisher";
import type { Target } from "../../publish/target";
import type { Site, TargetSettings } from "../../settings/schema";
import { openTarget, type TargetEnvironment } from "../../targets/open";
import { foldersWrittenBy } from "../../targets/site-folders";
import { afterPause, windowClock } from "../host/clock";
import { fetchThroughObsidian } from "../host/fetch";
import { encodeInBrowser } from "../host/images";
import { localMemory } from "../host/local-memory";
import { dataviewQuery, dataviewIndexedAt, drawExcalidraw } from "../host/other-plugins";
import { type EditorVault, vaultFolderOf } from "../host/vault";
import type { Build } from "./build-watch";
import { loadChoice } from "./device-choices";
import { PrivateEditFilter } from "./private-edits";
import type { SettingsStore } from "./settings-store";
import { Signal } from "../host/signal";
import { SiteSession } from "./site-session";
import { PendingReview } from "./pending-review";

const TYPING_PAUSE_MS = 600;

/** The running plugin: the core, running on Obsidian, and a session for each site. */
export class PluginServices extends Component {
  /** What the status bar or the view shows may be out of date. */
  readonly changed = new Signal();
  /** The vault changed in a way that could matter to a site. */
  readonly vaultChanged = new Signal();
  /** A build failed, or the site does not serve what was sent. */
  readonly buildFailed = new Signal<[Site, Build]>();
  /** The site still serves these pages, long after they were taken down. */
  readonly stillServed = new Signal<[Site, readonly string[]]>();
  /** The site has answered for these notes, which were just sent. */
  readonly wentLive = new Signal<[SiteSession, ReadonlySet<VaultPath>]>();
  readonly host: Host;
  readonly publisher: Publisher;
  readonly pendingReview: PendingReview;
  sessions: readonly SiteSession[] = [];
  /** The last error that was not expected, for "Copy a report". */
  lastError: unknown;
  private readonly lifetime = new AbortController();

  constructor(
    readonly app: App,
    readonly vault: EditorVault,
    readonly settings: SettingsStore,
  ) {
    super();
    this.host = {
      vault,
      clock: windowClock,
      encodeImage: encodeInBrowser,
      outside: outsideOf(vaultFolderOf(app)),
      placeInCheckoutOf: (repository) => placeInCheckoutOf(vaultFolderOf(app), repository),
      committedAt: (note) => committedAt(vaultFolderOf(app), note),
      dataview: dataviewQuery,
      dataviewIndexedAt,
      drawExcalidraw,
    };
    const memory = localMemory(app);
    this.pendingReview = new PendingReview(memory);
    this.publisher = new Publisher(
      this.host,
      (site) => this.targetOf(site),
      memory,
      (bucket) =>
        openBucket(bucket, {
          accessKey: settings.secret(bucket.accessKeySecret),
          secretKey: settings.secret(bucket.secretKeySecret),
          keysAdvice: 'Choose both keys under "Bucket" in the site\'s settings.',
          fetch: fetchThroughObsidian,
        }),
    );
  }

  /** Aborts when the plugin is turned off. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  override onload(): void {
    const planAgain = afterPause(this, TYPING_PAUSE_MS, () => {
      for (const session of this.sessions) this.inBackground(session.replan());
      this.changed.send();
    });
    this.register(() => this.lifetime.abort());
    this.addChild(new PrivateEditFilter(this, () => this.vaultChanged.send()));
    this.vaultChanged.listen(this, planAgain);
    this.vault.renamed.listen(this, (from, to) => this.sessions.forEach((session) => session.noteRenamed(from, to)));
    this.settings.changed.listen(this, () => {
      this.updateSessions();
      planAgain();
    });
    this.updateSessions();
  }

  environmentWith(token: string | undefined): TargetEnvironment {
    return { token, fetch: fetchThroughObsidian, vaultFolder: vaultFolderOf(this.app) };
  }

  targetOf(site: Site): Target {
    const author = {
      name: loadChoice(this.app, site, "author-name"),
      email: loadChoice(this.app, site, "author-email"),
    };
    return openTarget(site.target, { ...this.environmentWith(this.settings.tokenOf(site)), author });
  }

  /** For work that nobody awaits: a failure is shown, never dropped. */
  inBackground(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.showError(error));
  }

  showError(error: unknown): void {
    if (this.signal.aborted) return;
    this.lastError = error;
    console.error(error);
    new Notice(`Pressroom could not finish: ${messageOf(error)}`, 10_000);
  }

  /** `line` counts from 1. */
  async openNote(note: VaultPath, line?: number): Promise<void> {
    const eState = line === undefined ? {} : { line: line - 1 };
    await this.app.workspace.getLeaf(false).openFile(this.vault.fileAt(note), { active: true, eState });
  }

  /** A session caches one repository, so a site whose target has changed gets a new session. */
  private updateSessions(): void {
    this.vault.leaveOut(this.settings.sites.flatMap((site) => foldersWrittenBy(site, vaultFolderOf(this.app))));
    const before = this.sessions;
    this.sessions = this.settings.sites.map((site) => {
      const kept = before.find(
        (session) => session.site.id === site.id && isSameTarget(session.site.target, site.target),
      );
      kept?.useSettings(site);
      return kept ?? this.addChild(new SiteSession(this, site));
    });
    for (const session of before) if (!this.sessions.includes(session)) this.removeChild(session);
    this.changed.send();
  }
}

const isSameTarget = (a: TargetSettings, b: TargetSettings): boolean => JSON.stringify(a) === JSON.stringify(b);
