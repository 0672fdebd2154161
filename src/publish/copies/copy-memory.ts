import * as z from "zod/mini";
import type { History } from "../site/ledger";

/** The publish that last changed a ledger entry, and its version, as this copy last agreed with them. */
export type Agreement = readonly [publish: number, version: string];

/** In place of a version: this copy has had the note, but never as the site has it. */
export const NEVER_AGREED = "";
export const TAKEN_DOWN = "-";

const stored = z.object({
  agreed: z.record(z.string(), z.tuple([z.number(), z.string()])),
  exclusions: z.array(z.string()),
});

/** What one copy of a vault remembers of one site. `docs/ledger.md` has the rules that it serves. */
export class CopyMemory {
  /** Of a copy that may be a job's fresh checkout. */
  static readonly NONE = new CopyMemory(new Map(), [], false);
  /** Of a device that has not met the site yet. */
  static readonly EMPTY = new CopyMemory(new Map(), [], true);

  constructor(
    /** By the id of the note, or of the mirrored file. */
    readonly agreed: ReadonlyMap<string, Agreement>,
    /** The excluded folders in which it has seen files. */
    readonly exclusions: readonly string[],
    /** False for a fresh checkout. */
    readonly isRemembering: boolean,
  ) {}

  /** Damaged text gives an empty memory, which errs towards leaving the site as it is. */
  static parse(text: string): CopyMemory {
    try {
      const { agreed, exclusions } = stored.parse(JSON.parse(text));
      return new CopyMemory(new Map(Object.entries(agreed)), exclusions, true);
    } catch {
      return CopyMemory.EMPTY;
    }
  }

  toText(): string {
    return JSON.stringify({ agreed: Object.fromEntries(this.agreed), exclusions: this.exclusions });
  }

  /** Whether another copy has changed this entry since this one agreed with it. An undo is no such change. */
  isChangedElsewhere(id: string, history: History, version: string): boolean {
    const agreement = this.agreed.get(id);
    if (!agreement || history.changedIn === undefined) return this.isFromAnotherCopy(history);
    const [publish, agreedVersion] = agreement;
    // Undo lowers the count, so a takedown with a lower number may still be a later one.
    if (version === TAKEN_DOWN && agreedVersion !== TAKEN_DOWN) return this.isFromAnotherCopy(history);
    return history.changedIn > publish || (history.changedIn === publish && version !== agreedVersion);
  }

  /** Whether this copy has had the note selected, since its page last came back from a takedown. */
  hasSeen(id: string, history: History): boolean {
    const agreement = this.agreed.get(id);
    if (!agreement) return !this.isFromAnotherCopy(history);
    return agreement[0] >= (history.returnedIn ?? 0);
  }

  /** A copy that remembers nothing cannot tell its own work from that of other such copies, and takes it for its own. */
  private isFromAnotherCopy({ changedIn, byDevice }: History): boolean {
    return changedIn !== undefined && (this.isRemembering || byDevice === true);
  }
}
