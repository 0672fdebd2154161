import type { VaultPath } from "../base/paths";

/** Something of a note that stays in the vault. */
export interface LeftOut {
  readonly kind: "comment" | "link" | "embed" | "attachment" | "property" | "query";
  /** As the author typed it. For the author's eyes only. */
  readonly text: string;
  readonly note: VaultPath;
  readonly line?: number;
}
