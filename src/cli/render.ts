import { renderNote } from "../preview/render";
import { problemLines } from "../publish/report-text";
import { openInBrowser } from "./browser";
import { type Call, WrongCall } from "./call";
import { fileMemory } from "./file-memory";
import { findNotes } from "./note-arguments";
import { placesOf } from "./places";
import { print, showProgress } from "./terminal";
import path from "node:path";
import { stoppedBy } from "./stopped";
import { openWorkspace } from "./workspace";

export async function render({ notes, flags }: Call, signal: AbortSignal): Promise<boolean> {
  if (notes.length > 1) throw new WrongCall("render takes one note.");
  const places = placesOf(flags);
  const { vault, host } = openWorkspace(places, []);
  const [note = ""] = await findNotes(vault, notes, false);
  const options = {
    host,
    note,
    vaultFolder: vault.folder,
    device: fileMemory(vault.folder),
    format: flags.to,
    program: flags.command,
  };
  try {
    const { file, problems } = await renderNote(options, { signal, onProgress: showProgress });
    print([...problemLines(problems), `Made ${file}.`]);
    if (flags.open) openInBrowser(path.join(vault.folder, file));
    return true;
  } catch (error) {
    print(problemLines(stoppedBy(error, { signal }).problems));
    return false;
  }
}
