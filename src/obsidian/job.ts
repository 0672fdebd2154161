import { Notice } from "obsidian";
import type { Progress, WorkOptions } from "../base/work";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import type { Press } from "./press";
import { drawProgress } from "./progress";

const GOOD_NEWS_MS = 6000;
const BAD_NEWS_MS = 20_000;

/** Work that the author asked for. It has one notice, which shows its progress and then its result. */
export class Job {
  private readonly cancelling = new AbortController();
  private notice = new Notice("", 0);
  private showProgress: (progress: Progress) => void = () => undefined;
  private hasResult = false;

  readonly options: WorkOptions = {
    signal: this.cancelling.signal,
    onProgress: (progress) => this.showProgress(progress),
  };

  constructor(
    readonly press: Press,
    private readonly site: Site,
  ) {
    if (press.signal.aborted) this.close();
    else press.signal.addEventListener("abort", this.close);
  }

  /** The notice goes away if the work ends without a `tell`, or is cancelled. */
  async run(doing: string, work: (job: Job) => Promise<void>): Promise<void> {
    this.showProgress = drawProgress(this.emptyBody(), () => this.cancelling.abort());
    this.showProgress({ doing });
    try {
      await work(this);
    } catch (error) {
      if (!this.cancelling.signal.aborted) throw error;
    } finally {
      if (!this.hasResult) this.close();
    }
  }

  /** Steps aside while the author answers. */
  async ask<T>(question: Promise<T>): Promise<T> {
    this.notice.containerEl.hide();
    try {
      return await question;
    } finally {
      this.notice.containerEl.show();
    }
  }

  /** Shows the result, and gives the element that holds it. */
  tell(text: string, isBadNews = false): HTMLElement {
    if (this.press.signal.aborted) return createDiv();
    this.hasResult = true;
    const ms = isBadNews ? BAD_NEWS_MS : GOOD_NEWS_MS;
    if (!this.notice.containerEl.isConnected) this.notice = new Notice("", 0); // The author dismissed the progress.
    const body = this.emptyBody();
    body.createDiv({ text });
    this.press.host.clock.sleep(ms, this.press.signal).then(this.close, this.close);
    return body;
  }

  private emptyBody(): HTMLElement {
    this.notice.messageEl.empty();
    const body = this.notice.messageEl.createDiv("pressroom-notice");
    if (this.press.desks.length > 1) body.createEl("strong", { text: siteName(this.site) });
    return body;
  }

  private readonly close = (): void => {
    this.press.signal.removeEventListener("abort", this.close);
    this.cancelling.abort();
    this.notice.hide();
  };
}
