import type { Budget } from "./budget";
import type { LivePages } from "./live-pages";
import type { NoteFile } from "./values";

/** What an expression is worked out against. */
export interface Context {
  readonly pages: LivePages;
  readonly budget: Budget;
  readonly row: NoteFile;
  /**
   * Whether the value will be shown on the page. A filter or a sort is not, so it may read folders and the targets of
   * links.
   */
  readonly isShown: boolean;
  /** Records that the value depends on this note. */
  reads(file: NoteFile): void;
  warn(message: string): void;
}
