import type { Budget } from "./budget";
import type { LivePages } from "./live-pages";
import type { NoteFile } from "./values";

/** What an expression is worked out against. */
export interface Context {
  readonly pages: LivePages;
  readonly budget: Budget;
  readonly row: NoteFile;
  /** The value is for a reader's eyes. A filter or a sort may read more: folders, and the targets of links. */
  readonly isShown: boolean;
  /** Says that the value depends on this note. */
  reads(file: NoteFile): void;
  warn(message: string): void;
}
