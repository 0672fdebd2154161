import type { FilledPage } from "../../compile/pages/fill";
import type { Decision } from "./decision";
import type { Match } from "./match";

/** Decisions that fit together: no two pages collide, and every link leads to a page that will be there. */
export interface Resolved {
  readonly decisions: readonly Decision[];
  /** The finished text of each page that is sent, or that a page check held back. */
  readonly filled: ReadonlyMap<Match, FilledPage>;
  /** The `urlKey` of every page in the repository after this publish. */
  readonly takenUrls: ReadonlySet<string>;
}
