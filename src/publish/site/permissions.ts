import type { RepoPath, VaultPath } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import type { Request } from "../report";
import type { Repository } from "./repository";

/** The one place that says whether a publish may write or delete a file of the site. */
export class Permissions {
  constructor(
    private readonly repository: Repository,
    private readonly overwrite: Request["overwrite"],
  ) {}

  /** Another site's file and an obstacle never may, even when the author overwrites. */
  mayWrite(path: RepoPath): boolean {
    const ownership = this.repository.ownershipOf(path);
    if (ownership === "edited" || ownership === "unlisted") return this.authorAllowsOverwrite(path);
    return ownership === "absent" || ownership === "untouched";
  }

  /**
   * A path in another site's ledger is refused even when its file is gone, since a page that two ledgers list could
   * never be changed or taken down.
   */
  mayWritePage(path: RepoPath): boolean {
    return this.mayWrite(path) && !this.repository.isListedOnlyByOthers(path);
  }

  /** A file that no ledger lists is asked about only when a note takes it over. */
  mayDelete(path: RepoPath): boolean {
    return this.repository.ownershipOf(path) !== "absent" && this.mayWrite(path);
  }

  /** This site wrote the file, and may not delete it. Any other file can simply be dropped from the ledger. */
  blocksRemoval(path: RepoPath): boolean {
    return this.repository.ownershipOf(path) === "edited" && !this.mayDelete(path);
  }

  /** Why a path may not be written, and what to do. `anotherPlace` ends the advice that starts with "Give". */
  conflictAt(path: RepoPath, note: VaultPath | null, anotherPlace = "it another place in the settings"): Problem {
    const message = `${path} ${this.explain(path, anotherPlace)}`;
    const cannotOverwrite =
      this.repository.ledgers.foreign.has(path) || this.repository.ownershipOf(path) === "obstacle";
    return {
      ...problem("conflict", message, note === null ? {} : { note }),
      path,
      ...(cannotOverwrite && { cannotOverwrite }),
    };
  }

  private explain(path: RepoPath, anotherPlace: string): string {
    switch (this.repository.ownershipOf(path)) {
      case "edited":
        return "was edited on the site. Copy that edit into the vault if you want it, then overwrite.";
      case "absent": // Another site's ledger still lists it.
      case "foreign":
        return `belongs to another vault's site. Give ${anotherPlace}.`;
      case "obstacle":
        if (this.repository.isVaultNote(path))
          return "is a note of this vault, which lies in the site's repository. Keep the two side by side, such as vault/ and site/, so that the folder for pages holds no notes.";
        return `cannot be written, because a folder or a link is in its way. Move that, or give ${anotherPlace}.`;
      default:
        return `is already there, and Pressroom did not write it. Give ${anotherPlace}, or overwrite that file.`;
    }
  }

  private authorAllowsOverwrite(path: RepoPath): boolean {
    return typeof this.overwrite === "object" ? this.overwrite.includes(path) : this.overwrite === true;
  }
}
