import { Notice } from "obsidian";
import type { Progress, WorkOptions } from "../../base/work";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import type { PluginServices } from "../state/services";
import { drawProgress } from "./progress";

const SUCCESS_SHOWN_MS = 6000;
const FAILURE_SHOWN_MS = 20_000;

/** One notice, which shows a command's progress and then its result. */
export class ProgressNotice {
  private readonly cancelling = new AbortController();
  private notice: Notice | undefined;
  private body: HTMLElement | undefined;
  private showProgress: (progress: Progress) => void = () => undefined;
  private hasResult = false;

  readonly options: WorkOptions = {
    signal: this.cancelling.signal,
    onProgress: (progress) => this.showProgress(progress),
  };

  constructor(
    readonly services: PluginServices,
    readonly site: Site,
  ) {
    if (services.signal.aborted) this.close();
    else services.signal.addEventListener("abort", this.close);
  }

  /** The notice goes away if the work ends without a result, or is cancelled. */
  async run<T>(doing: string, work: (notice: ProgressNotice) => Promise<T>): Promise<T | undefined> {
    this.show((body) => {
      this.showProgress = drawProgress(body, () => this.cancelling.abort());
      this.showProgress({ doing });
    });
    try {
      return await work(this);
    } catch (error) {
      if (!this.cancelling.signal.aborted) throw error;
      return undefined;
    } finally {
      if (!this.hasResult) this.close();
    }
  }

  /** Hides the notice while a dialog is open. */
  async hideDuring<T>(question: Promise<T>): Promise<T> {
    const frame = this.body?.closest<HTMLElement>(".notice");
    frame?.hide();
    try {
      return await question;
    } finally {
      frame?.show();
    }
  }

  /** Shows the result. `drawMore` adds reasons and buttons below it. */
  showResult(text: string, isFailure = false, drawMore?: (body: HTMLElement) => void): void {
    this.hasResult = true;
    this.show((body) => {
      body.createDiv({ text });
      drawMore?.(body);
    });
    this.services.host.clock
      .sleep(isFailure ? FAILURE_SHOWN_MS : SUCCESS_SHOWN_MS, this.services.signal)
      .then(this.close, this.close);
  }

  /** In the same notice, unless the author has dismissed it. */
  private show(draw: (body: HTMLElement) => void): void {
    if (this.services.signal.aborted) return;
    const message = createFragment();
    const body = message.createDiv("pressroom-notice");
    if (this.services.sessions.length > 1) body.createEl("strong", { text: siteName(this.site) });
    draw(body);
    if (this.body?.isConnected) this.notice?.setMessage(message);
    else this.notice = new Notice(message, 0);
    this.body = body;
  }

  private readonly close = (): void => {
    this.services.signal.removeEventListener("abort", this.close);
    this.cancelling.abort();
    this.notice?.hide();
  };
}
