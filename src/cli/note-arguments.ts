import path from "node:path";
import { closest, distance } from "fastest-levenshtein";
import { bareNameOf, isNotePath, type VaultPath, withoutExtension } from "../base/paths";
import { WrongCall } from "./call";
import { asObsidianSpells, type FolderVault } from "./folder-vault";
import { pathInside, realPath } from "./places";

/** The notes that these arguments name. With `mayBeGone`, one that the vault lacks is taken at its word. */
export async function findNotes(
  vault: FolderVault,
  typed: readonly string[],
  mayBeGone: boolean,
): Promise<VaultPath[]> {
  if (typed.length === 0) return [];
  const notes = (await vault.list()).map((file) => file.path).filter(isNotePath);
  const spellings = bySpelling(notes);
  const found = typed.map((argument) => {
    const readings = readingsOf(argument, vault.folder);
    const [first] = readings;
    if (first === undefined) throw new WrongCall(`"${argument}" is not a note in the vault at ${vault.folder}.`);
    for (const reading of readings) {
      const candidates = spellings.get(reading.toLowerCase()) ?? [];
      const exact = candidates.filter((note) => note === reading || withoutExtension(note) === reading);
      const [note, ...others] = exact.length > 0 ? exact : candidates;
      if (note === undefined) continue;
      if (others.length === 0) return note;
      throw new WrongCall(`"${argument}" could be more than one note:`, { details: [note, ...others].sort() });
    }
    if (mayBeGone) return isNotePath(first) ? first : `${first}.md`;
    throw new WrongCall(`The vault has no note "${argument}".${adviceOn(first, notes)}`);
  });
  return [...new Set(found)];
}

/** Each note under its path in lower case, with and without the extension. */
function bySpelling(notes: readonly VaultPath[]): Map<string, VaultPath[]> {
  const spellings = new Map<string, VaultPath[]>();
  for (const note of notes) {
    for (const spelling of [note.toLowerCase(), withoutExtension(note).toLowerCase()]) {
      spellings.set(spelling, [...(spellings.get(spelling) ?? []), note]);
    }
  }
  return spellings;
}

/** As a path from the vault's root, then as one from the current folder, which is what a shell completes. */
function readingsOf(argument: string, vaultFolder: string): VaultPath[] {
  const typed = argument.replaceAll("\\", "/");
  const fromHere = path.join(realPath(path.dirname(typed)), path.basename(typed));
  const isFromHere = path.isAbsolute(typed) || /^\.\.?\//.test(typed);
  const fromRoot = path.resolve(vaultFolder, typed);
  const readings = isFromHere ? [fromHere, fromRoot] : [fromRoot, fromHere];
  return readings
    .flatMap((reading) => pathInside(vaultFolder, reading) ?? [])
    .map((reading) => asObsidianSpells(reading.replaceAll(path.sep, "/")));
}

function adviceOn(missing: VaultPath, notes: readonly VaultPath[]): string {
  if (notes.some((note) => note.startsWith(`${missing}/`))) return " It is a folder: name the notes in it.";
  const name = (isNotePath(missing) ? bareNameOf(missing) : path.basename(missing)).toLowerCase();
  const names = notes.map((note) => bareNameOf(note).toLowerCase());
  const nearest = names.length > 0 ? closest(name, names) : "";
  const isNear = distance(name, nearest) <= name.length / 3;
  return isNear ? ` Did you mean "${notes[names.indexOf(nearest)] ?? ""}"?` : "";
}
