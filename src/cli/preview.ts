import { type Problem, Refusal } from "../base/problems";
import { SitePreview } from "../preview/preview";
import { siteName } from "../settings/settings";
import { openInBrowser } from "./browser";
import { type Call, type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import { openLocalRun } from "./local-run";
import { findNotes } from "./note-arguments";
import { problemLines } from "../publish/report-text";
import { complain, print, showProgress } from "./terminal";

const SHORTEST_REST_MS = 300;
/** Scanning the vault for changes takes at most a tenth of the time, however large the vault. */
const REST_PER_LOOK = 10;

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

function portOf({ port }: Flags): number | undefined {
  if (port === undefined) return undefined;
  if (/^\d+$/.test(port) && Number(port) >= 1 && Number(port) <= 65_535) return Number(port);
  throw new WrongCall("--port must be a number from 1 to 65535.");
}

function tell({ note, message, code }: Problem): void {
  const [first = "", ...said] = message.split("\n");
  complain(`${note === undefined ? "" : `${note}: `}${first.replace(/( It said:)?$/, ` [${code}]$1`)}`, said);
}
