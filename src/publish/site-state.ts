import type { VaultPath } from "../base/paths";
import type { Problem } from "../base/problems";
import type { Work } from "../base/work";
import { Compiler } from "../compile/compiler";
import type { Host } from "../vault/host";
import { VaultIndex } from "../selection/vault-index";
import type { Site } from "../settings/schema";
import { rememberUndo, withArrivedChanges } from "./copies/remember";
import type { UndoMemory } from "./deliver/undo";
import { Ledgers } from "./site/ledgers";
import { Permissions } from "./site/permissions";
import { type FileCache, Repository } from "./site/repository";
import { NoteIds } from "./site/note-ids";
import type { PlanContext } from "./plan/context";
import { makePlan, type Planned } from "./plan/plan";
import type { CopyMemory } from "./copies/copy-memory";
import type { DeviceStorage } from "./site/device-storage";
import { MemoryStore } from "./copies/memory-store";
import type { ListableRemote, RepositoryCache } from "./site/repository-cache";
import type { Request } from "./report";

/** Runs tasks one after another. */
class Queue {
  private last: Promise<unknown> = Promise.resolve();

  run<T>(task: () => Promise<T>): Promise<T> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}

/** What is kept of one site from one request to the next. */
export class SiteState {
  readonly publishQueue = new Queue();
  /** Counts the publishes and undos from here that may have changed the site. */
  commits = 0;
  /** With the target that it was seen at. */
  lastSeen?: { readonly target: string; readonly remoteCache: RepositoryCache };
  /** A plan may be asked for while a publish is uploading, but two cannot share the compiler at once. */
  private readonly compilations = new Queue();
  private readonly ids: NoteIds;
  private readonly memory: MemoryStore;
  private readonly files: FileCache = { posts: new Map(), texts: new Map() };
  private readonly versionsHad = new Map<string, readonly string[]>();
  private compiler?: Compiler;
  private ledgers?: Ledgers;

  constructor(
    private readonly host: Host,
    siteId: string,
    device: DeviceStorage | undefined,
  ) {
    this.memory = new MemoryStore(device);
    this.ids = new NoteIds(siteId);
  }

  withCompiler<T>(site: Site, use: (compiler: Compiler) => Promise<T>): Promise<T> {
    return this.compilations.run(async () => {
      const vaultIndex = await VaultIndex.open(this.host, site, this.compiler?.vaultIndex);
      if (vaultIndex !== this.compiler?.vaultIndex) this.compiler = new Compiler(vaultIndex);
      return use(this.compiler);
    });
  }

  plan(
    site: Site,
    request: Request,
    remote: ListableRemote,
    work: Work,
    { failedUploads, pagesAt }: Pick<PlanContext, "failedUploads" | "pagesAt"> = {},
  ): Promise<Planned> {
    return this.withCompiler(site, async (compiler) => {
      const ledgers = this.ledgers?.isOf(remote) ? this.ledgers : await Ledgers.read(remote, site.id, work);
      if (remote.ledgers.size > 0) this.ledgers = ledgers;
      const repository = new Repository(
        ledgers,
        remote,
        compiler.vaultIndex.files,
        this.files,
        work,
        site.media?.bucket,
      );
      await repository.look(ledgers.listed.keys());
      await work.rest();
      const permissions = new Permissions(repository, request.overwrite);
      const { versionsHad } = this;
      const memory = withArrivedChanges(await this.memory.load(site), ledgers, versionsHad);
      const context = {
        request,
        compiler,
        repository,
        permissions,
        memory,
        ids: this.ids,
        versionsHad,
        pagesAt,
        failedUploads,
        work,
      };
      const planned = await makePlan(context);
      // A dry run never starts a memory, or a job that looks before it publishes would count as a device.
      if (memory.isRemembering && repository.isKnown) await this.memory.save(site, await planned.memory());
      return planned;
    });
  }

  /** Stores the memory before a commit is sent, since the commit may land though no answer comes. */
  rememberAhead(site: Site, memory: CopyMemory): Promise<void> {
    return this.compilations.run(async () => {
      if ((await this.memory.load(site)).isRemembering) await this.memory.save(site, memory);
    });
  }

  /** After a publish. Gives a warning if the memory could not be stored. */
  remember(site: Site, memory: CopyMemory): Promise<Problem[]> {
    return this.compilations.run(() => this.memory.save(site, memory));
  }

  /** What an undo needs of this copy's memory. A job that has none does not start one. */
  async undoMemory(site: Site): Promise<UndoMemory> {
    const memory = await this.memory.load(site);
    return {
      isRemembering: memory.isRemembering,
      remember: (before, after) => this.rememberAhead(site, rememberUndo(memory, before, after, this.ids)),
    };
  }

  wasTakenDown(note: VaultPath): boolean {
    return this.ledgers?.own.takenDown.has(this.ids.idOf(note)) ?? false;
  }

  /** For when a file turned out not to be what was read earlier. */
  startAfresh(): void {
    this.compiler = undefined;
  }
}
