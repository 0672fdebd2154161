import { isNotePath, type RepoPath, type VaultPath } from "../../base/paths";
import type { Work } from "../../base/work";
import type { VaultIndex } from "../../selection/vault-index";
import { noteId } from "./ledger";

/** Goes between a note's path and the id that a site's ledger knows it by. */
export class NoteIds {
  private readonly ids = new Map<VaultPath, string>();
  private readonly notes = new Map<string, VaultPath>();

  constructor(private readonly siteId: string) {}

  idOf(note: VaultPath): string {
    let id = this.ids.get(note);
    if (id === undefined) {
      id = noteId(this.siteId, note);
      this.ids.set(note, id);
      this.notes.set(id, note);
    }
    return id;
  }

  /** A mirrored file's history is kept under an id too. No note's path starts with a slash. */
  idOfMirrored(path: RepoPath): string {
    return this.idOf(`/${path}`);
  }

  /** Whether the vault has the note with this id, which must have been looked for with `find`. */
  isIn(id: string, { files }: VaultIndex): boolean {
    return files.has(this.notes.get(id) ?? "");
  }

  /** The notes of the vault that have these ids. It hashes every path only if some id is new to it. */
  async find(ids: readonly string[], { files }: VaultIndex, work: Work): Promise<Map<string, VaultPath>> {
    if (ids.some((id) => !this.notes.has(id))) {
      await work.each("Looking for moved notes", [...files.keys()].filter(isNotePath), (note) => void this.idOf(note));
    }
    return new Map(
      ids.flatMap((id) => {
        const note = this.notes.get(id);
        return note !== undefined && files.has(note) ? [[id, note]] : [];
      }),
    );
  }
}
