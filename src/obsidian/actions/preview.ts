import { homedir } from "node:os";
import { resolve } from "node:path";
import { Component, Notice } from "obsidian";
import { isError, type Problem, Refusal } from "../../base/problems";
import { hasCommands } from "../../preview/generator-commands";
import { SitePreview } from "../../preview/preview";
import type { LocalRunOptions } from "../../preview/scratch-site";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { activeNote, vaultFolderOf } from "../host/vault";
import { loadChoice, saveChoice } from "../state/device-choices";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { button, openInBrowser, textRow } from "../ui/elements";
import { oneSite } from "./sites";

const PROBLEM_SHOWN_MS = 20_000;

const running = new WeakMap<SiteSession, RunningPreview>();

/** Starts a site's preview unless it is running, and opens the page of the open note. */
export async function previewSite(services: PluginServices): Promise<void> {
  const note = activeNote(services.app);
  const session = await oneSite(services);
  if (!session) return;
  if (!running.has(session) && !(await askAndStart(services, session))) return;
  await running.get(session)?.open(note);
}

export function stopPreviews({ sessions }: PluginServices): void {
  const previews = sessions.flatMap((session) => running.get(session) ?? []);
  for (const preview of previews) preview.stop();
  new Notice(previews.length > 0 ? "The preview has stopped." : "No preview is running.");
}

/** A preview runs code, so the author sees the folder and the command each time, and neither comes from the settings. */
function askAndStart(services: PluginServices, session: SiteSession): Promise<string | undefined> {
  const { app } = services;
  const { site } = session;
  let checkout = loadChoice(app, site, "preview-checkout");
  let command = loadChoice(app, site, "preview-command");
  let progressEl: HTMLElement;
  return ask(services, {
    title: `Preview ${siteName(site)}`,
    text: "Pressroom copies your site from this folder, adds the marked notes, and runs the site's own code on this computer. Nothing is published.",
    draw: (content) => {
      checkoutRow(content, checkout, (text) => (checkout = text));
      const example = hasCommands(site.generator) ? "The generator's own" : "npm run dev -- --port {port}";
      textRow(content, "Command", command, example, (text) => (command = text)).setDesc(
        "It starts the server on {port}.",
      );
      progressEl = content.createDiv({ cls: "pressroom-muted", attr: { role: "status" } });
    },
    check: async (signal) => {
      if (!checkout) return "Give the folder first.";
      saveChoice(app, site, "preview-checkout", checkout);
      saveChoice(app, site, "preview-command", command);
      running.get(session)?.stop();
      const preview = session.addChild(new RunningPreview(services, session, checkout, command));
      try {
        await preview.server.start({ signal, onProgress: ({ doing }) => progressEl.setText(`${doing}…`) });
        return undefined;
      } catch (error) {
        preview.stop();
        throw error;
      } finally {
        progressEl.empty();
      }
    },
    answers: ["Preview"],
  });
}

export function checkoutRow(parent: HTMLElement, value: string | undefined, onChange: (text?: string) => void): void {
  textRow(parent, "Local copy of the site", value, "~/sites/blog", onChange).setDesc(
    "The whole repository. Kept for this device only.",
  );
}

/** `checkout` is as the author typed it: it may start with `~`, or be relative to the vault. */
export function localRunOptions(
  { app, host }: PluginServices,
  site: Site,
  checkout: string,
  command: string | undefined,
): LocalRunOptions {
  const vaultFolder = vaultFolderOf(app);
  return {
    site,
    host,
    vaultFolder,
    checkout: resolve(vaultFolder, checkout.replace(/^~(?=$|[\\/])/, homedir)),
    command,
  };
}

/** A child of the site's session, so its processes end when the site is removed or the plugin is turned off. */
class RunningPreview extends Component {
  readonly server: SitePreview;
  private notice: Notice | undefined;
  private lastErrors = "";

  constructor(
    private readonly services: PluginServices,
    private readonly session: SiteSession,
    checkout: string,
    command: string | undefined,
  ) {
    super();
    this.server = new SitePreview({
      ...localRunOptions(services, session.site, checkout, command),
      onReport: ({ problems }) => {
        const errors = problems.filter(isError);
        if (errors[0] && JSON.stringify(errors) !== this.lastErrors) tell(errors[0]);
        this.lastErrors = JSON.stringify(errors);
      },
      onProblem: tell,
      onEnd: (reason) => {
        tell(reason);
        this.stop();
      },
    });
  }

  override onload(): void {
    const { services, session } = this;
    const startedWith = JSON.stringify(session.site);
    running.set(session, this);
    services.vaultChanged.listen(this, () => this.server.changed());
    services.settings.changed.listen(this, () => {
      if (JSON.stringify(session.site) === startedWith) return;
      new Notice("The preview has stopped, because the site's settings changed.");
      this.stop();
    });
    this.registerEvent(services.app.workspace.on("quit", () => this.stop()));
  }

  override onunload(): void {
    running.delete(this.session);
    this.notice?.hide();
    this.services.inBackground(this.server.stop());
  }

  stop(): void {
    this.session.removeChild(this);
  }

  /** A note that has no page opens the home page, and says why. */
  async open(note: string | undefined): Promise<void> {
    const message = createFragment();
    const body = message.createDiv({
      cls: "pressroom-notice",
      text: `Previewing ${siteName(this.session.site)}. Edits show as you type.`,
    });
    button(body.createDiv("pressroom-actions"), "Stop", () => this.stop());
    this.notice?.hide();
    this.notice = new Notice(message, 0);
    const isRunning = (): boolean => running.get(this.session) === this;
    const address = await this.server.addressOf(note).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      if (isRunning()) tell(error.problem);
      return this.server.addressOf();
    });
    if (isRunning()) openInBrowser(address);
  }
}

function tell({ note, message }: Problem): void {
  const text = createFragment();
  text.createDiv({ cls: "pressroom-lines", text: `In the preview${note ? ` of ${note}` : ""}: ${message}` });
  new Notice(text, PROBLEM_SHOWN_MS);
}
