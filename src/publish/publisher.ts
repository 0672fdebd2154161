import { isNotePath, type RepoPath, type VaultPath } from "../base/paths";
import { Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import type { Host } from "../vault/host";
import type { PublishStatus } from "../selection/select";
import { SiteLayout } from "../compile/routes/site-layout";
import type { Site } from "../settings/schema";
import { pagesAtMoment } from "./copies/older-checkout";
import type { OpenBucket } from "./deliver/bucket";
import { BucketDelivery } from "./deliver/bucket-delivery";
import { type Approve, Consent } from "./deliver/consent";
import { noteId } from "./site/ledger";
import type { CopyMemory } from "./copies/copy-memory";
import type { DeviceStorage } from "./site/device-storage";
import { Ledgers } from "./site/ledgers";
import type { ObjectChange } from "./site/objects";
import { textHashOf } from "./plan/moved-notes";
import type { Planned } from "./plan/plan";
import { NO_REMOTE, RepositoryCache } from "./site/repository-cache";
import { type Plan, type Report, type Request, stoppedReport } from "./report";
import { refusalFor, send } from "./deliver/send";
import { SiteState } from "./site-state";
import type { Change, WritableState, Target } from "./target";
import { undo, type UndoRequest } from "./deliver/undo";
import { noteFinder } from "./deliver/undo-private";

export type { PublishStatus };

export const SETTINGS_CHANGED = "The site's settings changed meanwhile. The site is as it was.";

export interface PublishOptions extends WorkOptions {
  readonly approve?: Approve;
  /** The plan that the author saw when asking for this publish. */
  readonly shown?: Plan;
  /** Asked before anything is sent. The publish is cancelled if the site's settings are no longer those it began with. */
  readonly hasSameSettings?: () => boolean;
}

/** Another ledger in the repository. `matching` counts its pages that come from notes of this vault. */
export interface ForgottenSite {
  readonly id: string;
  readonly pages: number;
  readonly matching: number;
}

/** One try at a publish. */
interface Attempt {
  readonly plan: Plan;
  readonly change?: Change;
  readonly objects: ObjectChange;
  readonly memory: CopyMemory;
  readonly remoteCache: RepositoryCache;
}

/** Everything that the plugin and the command line ask of the core. One serves a vault and all its sites. */
export class Publisher {
  private readonly states = new Map<string, SiteState>();

  constructor(
    private readonly host: Host,
    private readonly openTarget: (site: Site) => Target,
    /** Without one, each publish is made as by a copy that remembers nothing. */
    private readonly memory?: DeviceStorage,
    private readonly openBucket?: OpenBucket,
  ) {}

  /** The plan for an empty repository. It needs no network. */
  async check(site: Site, request: Request = { publish: "all" }, options?: WorkOptions): Promise<Plan> {
    return (await this.stateOf(site).plan(site, { ...request, isOffline: true }, NO_REMOTE, this.work(options))).plan;
  }

  /** A dry run. */
  async plan(site: Site, request: Request, options?: WorkOptions): Promise<Report> {
    const work = this.work(options);
    try {
      const state = this.stateOf(site);
      const { commits } = state;
      const { planned } = await this.planOn(await this.read(site, work), site, request, work);
      // What was read is out of date, and would otherwise be recalled from now on.
      if (state.commits !== commits) return await this.plan(site, request, options);
      const { plan, stopped, massRemoval } = planned;
      return massRemoval && !request.allowDeletions ? stopped(massRemoval) : { ...plan, outcome: "unchanged" };
    } catch (error) {
      return stoppedReport(refusalFor(error, work).problem);
    }
  }

  /** The plan for the repository as it was last seen, if it has been. It makes no request. */
  async recall(site: Site, request: Request, options?: WorkOptions): Promise<Plan | undefined> {
    const state = this.stateOf(site);
    if (state.lastSeen?.target !== JSON.stringify(site.target)) return undefined;
    return (
      await state.plan(site, { ...request, isOffline: true }, state.lastSeen.remoteCache.recalled, this.work(options))
    ).plan;
  }

  publish(
    site: Site,
    request: Request,
    { approve, shown, hasSameSettings, ...options }: PublishOptions = {},
  ): Promise<Report> {
    const state = this.stateOf(site);
    return state.publishQueue.run(async () => {
      const work = this.work(options);
      const consent = new Consent(request, approve, shown);
      const bucket = this.bucketDelivery(site, work);
      let latest: Planned | undefined;
      let hasStartedAfresh = false;
      const planAttempt = async (remote: WritableState): Promise<Attempt> => {
        const { planned, remoteCache } = await this.planOn(remote, site, request, work, bucket.failures);
        latest = planned;
        const next = await planned.change();
        if (hasSameSettings?.() === false) throw new Refusal("cancelled", SETTINGS_CHANGED);
        if (next && !(await consent.holdsFor(planned))) return planAttempt(remote);
        const isUploaded = await bucket.upload(planned.objects).catch((error: unknown) => {
          // A converted image is kept without its bytes while the bucket has it, and it may have been deleted since.
          if (hasStartedAfresh || !(error instanceof Refusal) || error.problem.code !== "unreadable-file") throw error;
          hasStartedAfresh = true;
          state.startAfresh();
        });
        // The next plan holds back the pages whose attachments failed.
        if (!isUploaded) return planAttempt(remote);
        if (next) await state.rememberAhead(site, next.memory);
        return {
          plan: planned.plan,
          objects: planned.objects,
          change: next?.change,
          memory: next?.memory ?? (await planned.memory()),
          remoteCache,
        };
      };
      try {
        const sent = await send(this.openTarget(site), site.id, planAttempt, work);
        const { plan, change, objects, memory, remoteCache } = sent.planned;
        if (change) state.commits++;
        if (change) await remoteCache.apply(change);
        state.lastSeen = { target: JSON.stringify(site.target), remoteCache };
        const report: Report = {
          ...plan,
          problems: [...plan.problems, ...sent.warnings, ...(await state.remember(site, memory))],
          outcome: change ? "published" : "unchanged",
          commit: sent.commit,
        };
        return await bucket.finish(report, objects);
      } catch (error) {
        const reason = refusalFor(error, work).problem;
        if (reason.code === "unreadable-file") state.startAfresh();
        return bucket.finish(latest?.stopped(reason) ?? stoppedReport(reason));
      }
    });
  }

  /** Restores the site's files from before its last publish. */
  undo(site: Site, { signal, onProgress, ...request }: WorkOptions & UndoRequest = {}): Promise<Report> {
    const state = this.stateOf(site);
    return state.publishQueue.run(async () => {
      const work = this.work({ signal, onProgress });
      try {
        const notes = new Map<string, VaultPath>();
        await work.each("Reading notes", await this.notePaths(), (note) => void notes.set(noteId(site.id, note), note));
        const layout = new SiteLayout(site);
        return await undo(this.openTarget(site), site, request, {
          host: this.host,
          bucket: this.bucketDelivery(site, work),
          work,
          memory: await state.undoMemory(site),
          describe: ({ note, url }) => ({ note: notes.get(note) ?? null, url: layout.fullUrl(url) }),
          noteOf: await noteFinder(notes, this.host.vault, (note) => this.statusOf(site, note)),
        });
      } catch (error) {
        return stoppedReport(refusalFor(error, work).problem);
      } finally {
        if (!request.dryRun) {
          state.commits++;
          state.lastSeen = undefined;
        }
      }
    });
  }

  /** Files as the site has them, for a diff. */
  async liveFiles(
    site: Site,
    paths: readonly RepoPath[],
    options?: WorkOptions,
  ): Promise<ReadonlyMap<RepoPath, Uint8Array>> {
    const work = this.work(options);
    return (await this.read(site, work)).readAll(paths, work);
  }

  /** A file as the site has it, for a diff. */
  async liveFile(site: Site, path: RepoPath, options?: WorkOptions): Promise<Uint8Array | undefined> {
    const work = this.work(options);
    return (await this.read(site, work)).read(path, work);
  }

  statusOf(site: Site, note: VaultPath): Promise<PublishStatus> {
    return this.stateOf(site).withCompiler(site, async (compiler) => {
      await compiler.refresh(this.work());
      const file = isNotePath(note) ? compiler.vaultIndex.files.get(note) : undefined;
      return file
        ? (await compiler.vaultIndex.read(file)).status
        : { kind: "excluded", reason: "The vault has no such note." };
    });
  }

  /** Whether the ledger, as it was last read, says that the note once had a page. */
  wasTakenDown(site: Site, note: VaultPath): boolean {
    return this.stateOf(site).wasTakenDown(note);
  }

  /** The notes that the site selects now. */
  selected(site: Site, options?: WorkOptions): Promise<readonly VaultPath[]> {
    return this.stateOf(site).withCompiler(site, async (compiler) => {
      await compiler.refresh(this.work(options));
      return [...compiler.vaultIndex.relevantNotes]
        .flatMap(([note, { status }]) => (status.kind === "page" ? [note] : []))
        .sort();
    });
  }

  /** For a site whose settings were lost: taking one of these ids adopts that ledger. */
  async forgottenSites(site: Site, options?: WorkOptions): Promise<readonly ForgottenSite[]> {
    const work = this.work(options);
    const { others } = await Ledgers.read(await this.read(site, work), site.id, work);
    const notes = await this.notePaths();
    const texts = others.size > 0 ? await this.textHashes(site, work) : new Set<string>();
    const sites: ForgottenSite[] = [];
    for (const [id, { pages }] of others) {
      const unmatched = new Set(Array.from(pages.values(), ({ note }) => note));
      await work.each("Looking for an earlier site", notes, (note) => void unmatched.delete(noteId(id, note)));
      const moved = [...pages.values()].filter(
        ({ note, input }) => unmatched.has(note) && texts.has(input.split(" ")[0] ?? ""),
      );
      sites.push({ id, pages: pages.size, matching: pages.size - unmatched.size + moved.length });
    }
    return sites;
  }

  private work(options?: WorkOptions): Work {
    return new Work(this.host.clock, options);
  }

  private bucketDelivery(site: Site, work: Work): BucketDelivery {
    const bucket = site.media?.bucket && this.openBucket?.(site.media.bucket, site);
    return new BucketDelivery(site, bucket, this.openTarget, this.memory, work);
  }

  private stateOf({ id }: Site): SiteState {
    const state = this.states.get(id) ?? new SiteState(this.host, id, this.memory);
    this.states.set(id, state);
    return state;
  }

  private async read(site: Site, work: Work): Promise<WritableState> {
    return this.openTarget(site).read(site.id, work);
  }

  /** Of the selected notes, as a ledger has them. They tell a note that has moved. */
  private textHashes(site: Site, work: Work): Promise<Set<string | undefined>> {
    return this.stateOf(site).withCompiler(site, async (compiler) => {
      await compiler.refresh(work);
      const { vaultIndex } = compiler;
      const notes = [...vaultIndex.relevantNotes.values()];
      return new Set(
        await work.map("Looking for an earlier site", notes, (scanned) => textHashOf(scanned, vaultIndex)),
      );
    });
  }

  private async notePaths(): Promise<VaultPath[]> {
    return (await this.host.vault.list()).map(({ path }) => path).filter(isNotePath);
  }

  private async planOn(
    remote: WritableState,
    site: Site,
    request: Request,
    work: Work,
    failedUploads?: BucketDelivery["failures"],
  ): Promise<{ planned: Planned; remoteCache: RepositoryCache }> {
    const state = this.stateOf(site);
    const remoteCache = new RepositoryCache(remote);
    const planned = await state.plan(site, request, remoteCache.watched, work, {
      failedUploads,
      pagesAt: (moment) => pagesAtMoment(this.openTarget(site), site.id, moment, work),
    });
    state.lastSeen = { target: JSON.stringify(site.target), remoteCache };
    return { planned, remoteCache };
  }
}
