import type { VaultPath } from "../../base/paths";

/** A part of a note that is not sent. */
export interface LeftOut {
  readonly kind: "comment" | "callout" | "link" | "embed" | "attachment" | "property" | "query";
  /** As the author typed it. It may be private, so it is never sent. */
  readonly text: string;
  readonly note: VaultPath;
  readonly line?: number;
}
