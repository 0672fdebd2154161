import { spawn } from "node:child_process";
import path from "node:path";
import { type Problem, Refusal } from "../base/problems";
import { SitePreview } from "../preview/preview";
import type { LocalRunOptions } from "../preview/scratch-site";
import { siteName } from "../settings/settings";
import { type Call, type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import type { FolderVault } from "./folder-vault";
import { findNotes } from "./note-arguments";
import { placesOf } from "./places";
import { problemLines } from "../publish/report-text";
import { chooseSites, describeSite, loadSettings } from "./settings-file";
import { complain, print, showProgress } from "./terminal";
import { openWorkspace } from "./workspace";

const SHORTEST_REST_MS = 300;
/** Scanning the vault for changes takes at most a tenth of the time, however large the vault. */
const REST_PER_LOOK = 10;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

/** Serves one site until Ctrl-C, and says whether it ended that way. */
export async function preview({ notes, flags }: Call, signal: AbortSignal): Promise<boolean> {
  const { options, vault } = openLocalRun("preview", flags);
  if (notes.length > 1) throw new WrongCall("preview takes one note at most.");
  const [note] = await findNotes(vault, notes, false);
  const ending = new AbortController();
  const running = new SitePreview({
    ...options,
    port: portOf(flags),
    onReport: ({ problems }) => print(problemLines(problems)),
    onProblem: tell,
    onEnd(reason) {
      tell(reason);
      ending.abort();
    },
  });
  signal.addEventListener("abort", () => void running.stop());
  try {
    await running.start({ signal, onProgress: showProgress });
    const address = await running.addressOf(note);
    print([
      `Previewing ${siteName(options.site)} at ${address}`,
      "Nothing is published. Edits show as you save, and Ctrl-C ends it.",
    ]);
    if (flags.open) openInBrowser(address);
    while (!signal.aborted && !ending.signal.aborted) {
      const startedAt = nodeClock.now();
      if (vault.refresh()) running.changed();
      await nodeClock.sleep(Math.max(SHORTEST_REST_MS, (nodeClock.now() - startedAt) * REST_PER_LOOK), signal);
    }
  } catch (error) {
    if (signal.aborted) return true;
    if (!(error instanceof Refusal)) throw error;
    tell(error.problem);
  } finally {
    await running.stop();
  }
  return signal.aborted;
}

/** The one site that a command runs the code of, and its checkout. */
export function openLocalRun(command: string, flags: Flags): { options: LocalRunOptions; vault: FolderVault } {
  const places = placesOf(flags);
  const { settingsFile, vaultFolder } = places;
  const settings = loadSettings(settingsFile);
  const sites = chooseSites(settingsFile, settings, flags.site);
  const [site] = sites;
  if (!site || sites.length > 1) {
    throw new WrongCall(`${command} takes one site. Give --site one of these:`, { details: sites.map(describeSite) });
  }
  // A folder target is not the default checkout: the settings would then choose whose code is run.
  if (!flags.checkout) {
    const { target } = site;
    const details =
      target.kind === "folder" ? [`This site is published to ${path.resolve(vaultFolder, target.path)}`] : [];
    throw new WrongCall(`${command} needs --checkout: a local copy of the site, with its theme.`, { details });
  }
  const { vault, host } = openWorkspace(places, settings?.sites ?? []);
  return {
    vault,
    options: { site, host, vaultFolder, checkout: path.resolve(flags.checkout), command: flags.command },
  };
}

function portOf({ port }: Flags): number | undefined {
  if (port === undefined) return undefined;
  if (/^\d+$/.test(port) && Number(port) >= 1 && Number(port) <= 65_535) return Number(port);
  throw new WrongCall("--port must be a number from 1 to 65535.");
}

function tell({ note, message, code }: Problem): void {
  const [first = "", ...said] = message.split("\n");
  complain(`${note === undefined ? "" : `${note}: `}${first.replace(/( It said:)?$/, ` [${code}]$1`)}`, said);
}

export function openInBrowser(address: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { detached: true, stdio: "ignore" })
    .on("error", () => complain("No browser could be opened. Open the address yourself."))
    .unref();
}
