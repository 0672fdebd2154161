/**
 * The would-be site, served by its own generator from a scratch copy of a checkout.
 *
 *     const preview = new SitePreview({ site, host, vaultFolder, checkout, onReport, onProblem, onEnd });
 *     await preview.start({ signal, onProgress });   // Rejects with a Refusal, and then has stopped.
 *     open(await preview.addressOf(note));           // Without a note, the home page.
 *     preview.changed();                             // On every change in the vault.
 *     await preview.stop();                          // The processes end before it first waits, so unload can call it.
 *
 * When the site's settings change, stop and start again.
 */
import path from "node:path";
import type { VaultPath } from "../base/paths";
import { isSystemError, messageOf, type Problem, problem, Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import { AutoPublisher } from "../publish/auto-publish";
import type { Plan, Report } from "../publish/report";
import { copyCheckout } from "./copy-checkout";
import { findCommands, hasCommands, isDirectory } from "./generator-commands";
import { freePort, LOOPBACK, statusAt } from "./loopback";
import { GeneratorOutput } from "./generator-output";
import { GeneratorProcess } from "./generator-process";
import { fillCommand, type LocalRunOptions, ScratchSite } from "./scratch-site";
import { searchPath } from "./search-path";

/** A `command` may hold `{port}`, `{reloadPort}` and `{base}`. */
interface PreviewOptions extends LocalRunOptions {
  readonly port?: number;
  /** The copy was written to, or a note has a new problem. */
  onReport(report: Report): void;
  /** The generator reported an error, and goes on. */
  onProblem(problem: Problem): void;
  /** The server ended by itself after it had started, and the preview has stopped. */
  onEnd(reason: Problem): void;
}

const PAUSE_SECONDS = 0.3;
const POLL_MS = 150;
const LONGEST_START_SECONDS = 300;
const LONGEST_REBUILD_SECONDS = 30;
/** An error's explanation follows on later lines. */
const REST_OF_ERROR_MS = 300;

export class SitePreview {
  private readonly lifetime = new AbortController();
  private readonly layout: SiteLayout;
  private origin = "";
  /** The site's base path, if the server leaves it out of its addresses. */
  private unusedBase = "";
  private pages: Plan["pages"] = [];
  private scratch: ScratchSite | undefined;
  private server: GeneratorProcess | undefined;
  private autoPublisher: AutoPublisher | undefined;
  private write: ((options: WorkOptions) => Promise<Report>) | undefined;
  private starting: Promise<void> | undefined;

  constructor(private readonly options: PreviewOptions) {
    this.layout = new SiteLayout(options.site);
  }

  /** Resolves once the server answers. */
  async start({ signal, onProgress }: WorkOptions = {}): Promise<void> {
    const cancel = (): void => this.lifetime.abort();
    signal?.addEventListener("abort", cancel);
    try {
      await (this.starting = this.startServer({ signal: this.lifetime.signal, onProgress }));
    } catch (cause) {
      const wasCancelled = this.lifetime.signal.aborted;
      await this.stop();
      if (wasCancelled) throw new Refusal("cancelled", "The preview was cancelled.", { cause });
      if (!isSystemError(cause)) throw cause;
      throw failure(`The site could not be copied for the preview (${cause.message}).`);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** Any file of the vault was made, edited, moved or deleted. */
  changed(): void {
    this.autoPublisher?.changed();
  }

  /** Where the note's page is served, once it is. Rejects with a `Refusal` if it has none. */
  async addressOf(note?: VaultPath): Promise<string> {
    if (note === undefined) return this.served(this.layout.facts.base);
    const report = await this.write?.({ signal: this.lifetime.signal });
    const page = this.pages.find((each) => each.note === note);
    if (!page) {
      const why = report?.problems.find((each) => each.note === note && each.severity === "error");
      throw new Refusal(why?.code ?? "not-selected", why?.message ?? "The site does not publish this note.", { note });
    }
    const address = this.served(new URL(page.url).pathname);
    if (await this.answers(address, LONGEST_REBUILD_SECONDS, (status) => status !== 404)) return address;
    const advice = "Check that the site's folders and address in the settings fit this checkout.";
    throw new Refusal("not-served", `${this.layout.generator.label} does not serve its page at ${address}. ${advice}`, {
      note,
    });
  }

  /** Ends the server, and removes the copy. */
  async stop(): Promise<void> {
    this.lifetime.abort();
    this.server?.kill();
    await Promise.allSettled([this.starting, this.autoPublisher?.stop(), this.server?.ended]);
    await this.scratch?.remove();
  }

  private async startServer(options: WorkOptions): Promise<void> {
    const { host, checkout, vaultFolder } = this.options;
    const work = new Work(host.clock, options);
    const { folder, command, missesRenames } = this.serverToStart();
    const port = await freePort(this.options.port);
    const base = this.layout.facts.base.slice(0, -1);
    const filled = fillCommand(command, this.layout, { port, reloadPort: await freePort() });
    this.origin = `http://${LOOPBACK}:${port}`;
    const scratch = (this.scratch = new ScratchSite());
    await copyCheckout(checkout, scratch.copy, vaultFolder, work, "preview-failed");

    const publish = scratch.publisher(this.options, `${this.origin}${base}/`);
    const write = (this.write = async (workOptions): Promise<Report> => {
      const report = await publish(workOptions);
      if (report.outcome !== "stopped") this.pages = report.pages;
      if (missesRenames) await scratch.writeInPlace(report.updated);
      return report;
    });
    const first = await write(options);
    work.signal?.throwIfAborted();
    if (first.outcome === "stopped") throw failure(first.problems.map(({ message }) => message).join("\n"));
    this.options.onReport(first);

    work.report({ doing: `Starting ${this.layout.generator.label}` });
    await this.run(filled, scratch, folder, port);
    const hasBase = (await statusAt(`${this.origin}${base}/`, this.lifetime.signal)) !== 404;
    if (!hasBase && (await statusAt(this.origin, this.lifetime.signal)) === 200) this.unusedBase = base;
    work.signal?.throwIfAborted();
    this.autoPublisher = new AutoPublisher(host.clock, {
      afterSeconds: PAUSE_SECONDS,
      recall: () => Promise.resolve(undefined),
      publish: (_, workOptions) => write(workOptions),
      onNews: (report) => this.options.onReport(report),
      onFailure: (error) => this.options.onProblem(problem("preview-failed", messageOf(error))),
    });
  }

  private serverToStart(): { readonly folder: string; readonly command: string; readonly missesRenames?: true } {
    const { site, checkout, command, port } = this.options;
    const { label } = this.layout.generator;
    if (!isDirectory(checkout)) {
      throw failure(`There is no folder ${checkout}. Choose a local copy of the site's repository.`);
    }
    const found = findCommands(site.generator, checkout, this.layout.rulesFor("").notesFolder);
    if (command !== undefined && port === undefined && !command.includes("{port}")) {
      throw failure("The command must have {port} where the server's port goes.");
    }
    if (command !== undefined) return { folder: ".", ...found, command };
    if (!hasCommands(site.generator))
      throw failure(`${label} has no server of its own. Give a command that serves the site.`);
    if (!found) throw failure(`${checkout} holds no ${label} site. Choose a local copy of the whole repository.`);
    return { ...found, command: found.serve };
  }

  /** Resolves once the server answers, and rejects if it ends first. */
  private async run(command: string, scratch: ScratchSite, folder: string, port: number): Promise<void> {
    const { signal } = this.lifetime;
    const output = new GeneratorOutput("preview-failed", this.layout.generator.label, scratch.copy, () => this.pages);
    let isUp = false;
    let isReportDue = false;
    let hasError = false;
    const reportError = (): void => {
      if (!isUp || !hasError || isReportDue) return;
      isReportDue = true;
      this.options.host.clock.sleep(REST_OF_ERROR_MS, signal).then(
        () => {
          isReportDue = hasError = false;
          this.options.onProblem(output.problem("reported an error"));
        },
        () => undefined,
      );
    };
    const onLine = (line: string): void => {
      hasError = output.add(line) || hasError;
      reportError();
    };
    const programs = await searchPath();
    signal.throwIfAborted();
    this.server = new GeneratorProcess({
      command,
      scratch: scratch.folder,
      folder: path.join(scratch.copy, folder),
      searchPath: programs,
      port,
      onLine,
    });
    const { ended } = this.server;
    const answering = this.answers(this.origin, LONGEST_START_SECONDS, () => true);
    isUp = await Promise.race([answering, ended.then(() => false)]);
    if (!isUp) {
      const { message, note } = output.problem("could not start");
      throw new Refusal("preview-failed", message, { note });
    }
    reportError();
    void ended.then(async () => {
      if (signal.aborted) return;
      await this.stop();
      this.options.onEnd(output.problem("has stopped"));
    });
  }

  private async answers(url: string, seconds: number, isGood: (status: number) => boolean): Promise<boolean> {
    const { clock } = this.options.host;
    const { signal } = this.lifetime;
    for (const end = clock.now() + seconds * 1000; clock.now() < end && !signal.aborted;) {
      const status = await statusAt(url, signal);
      if (status !== undefined && isGood(status)) return true;
      await clock.sleep(POLL_MS, signal).catch(() => undefined);
    }
    return false;
  }

  private served(pathname: string): string {
    return this.origin + pathname.slice(this.unusedBase.length);
  }
}

const failure = (message: string): Refusal => new Refusal("preview-failed", message);
