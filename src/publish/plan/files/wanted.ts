import type { FileContent } from "../../../base/files";
import type { RepoPath } from "../../../base/paths";
import type { Problem } from "../../../base/problems";
import type { FileEntry, MediaEntry, PageEntry } from "../../site/ledger";
import type { PlanContext } from "../context";
import type { Resolved } from "../resolved";

/** A file that the site should have. */
export type WantedFile = {
  readonly path: RepoPath;
  /** Absent for a file that stays as it is. Hashing a page is costly, so this is called only when need be. */
  readonly content: (() => FileContent) | undefined;
} & (
  | { readonly list: "pages"; readonly entry: () => PageEntry }
  | { readonly list: "media"; readonly entry: MediaEntry }
  | { readonly list: "files"; readonly entry: FileEntry }
  /**
   * This site's ledger does not list it: the author's menu, or another site's file, which neither site could change if
   * both listed it.
   */
  | { readonly list: "none" }
);

export interface WantedFiles {
  readonly files: readonly WantedFile[];
  /** Files that no ledger lists, and that a wanted file takes the place of. */
  readonly replaced?: readonly RepoPath[];
  readonly problems?: readonly Problem[];
}

/** One kind of file. `earlier` is what the sources before it want. It must look at each path that it gives. */
export type FileSource = (resolved: Resolved, context: PlanContext, earlier: WantedFiles) => Promise<WantedFiles>;
