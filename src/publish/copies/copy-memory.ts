import * as z from "zod/mini";
import type { EntryHistory } from "../site/ledger";

/** One entry of the ledger, as it was when this copy last agreed with it. */
export interface Agreement {
  /** The publish that had last changed it. */
  readonly publish: number;
  /** A hash of its content, `TAKEN_DOWN` or `NEVER_AGREED`. */
  readonly version: string;
  /** The hashes of its lines, if this copy had them. */
  readonly lines?: string;
  /**
   * The states that this copy agreed with before, to which a closed pull request or a lost commit goes back.
   * Absent in what version 1 of the memory stored.
   */
  readonly earlier?: readonly string[];
}

/** In place of a version: this copy has had the note, but never as the site has it. */
export const NEVER_AGREED = "";
export const TAKEN_DOWN = "-";

const MOST_EARLIER = 8;

const firstFormat = z.object({ agreed: z.record(z.string(), z.tuple([z.number(), z.string()])) });
const secondFormat = z.object({
  version: z.literal(2),
  agreements: z.record(z.string(), z.tuple([z.number(), z.string(), z.string(), z.nullable(z.array(z.string()))])),
});
const eitherFormat = z.intersection(
  z.union([firstFormat, secondFormat]),
  z.object({ exclusions: z.array(z.string()) }),
);

const stateOf = (publish: number, version: string): string => `${publish} ${version}`;

/** The agreement that follows another. It is the same object if nothing is new. */
export function nextAgreement(
  before: Agreement | undefined,
  publish: number,
  version: string,
  lines?: string,
): Agreement {
  if (!before) return { publish, version, lines, earlier: [] };
  const isSame = before.publish === publish && before.version === version;
  if (isSame && before.earlier && (lines === undefined || before.lines !== undefined)) return before;
  const earlier = [...(before.earlier ?? []), ...(isSame ? [] : [stateOf(before.publish, before.version)])];
  // A copy that is ahead of the site has no lines to give, and keeps those that it last had.
  return { publish, version, lines: lines ?? before.lines, earlier: earlier.slice(-MOST_EARLIER) };
}

/** What one copy of a vault remembers of one site. `docs/sync.md` has the rule that it serves. */
export class CopyMemory {
  /** For a copy whose storage may not last, such as the fresh checkout of a scheduled job. */
  static readonly NONE = new CopyMemory(new Map(), [], false);
  /** For a device that keeps its storage, and has stored nothing about the site yet. */
  static readonly EMPTY = new CopyMemory(new Map(), [], true);

  constructor(
    /** By the id of the note, of the mirrored file or of the settings. */
    readonly agreed: ReadonlyMap<string, Agreement>,
    /** The excluded folders in which it has seen files. */
    readonly exclusions: readonly string[],
    /** False for a fresh checkout. */
    readonly isRemembering: boolean,
  ) {}

  /** Damaged text gives an empty memory, which errs towards leaving the site as it is. */
  static parse(text: string): CopyMemory {
    try {
      const stored = eitherFormat.parse(JSON.parse(text));
      const agreed = Object.entries("agreed" in stored ? stored.agreed : stored.agreements).map(
        ([id, [publish, version, lines, earlier]]: [string, [number, string, string?, (string[] | null)?]]) =>
          [id, { publish, version, lines: lines || undefined, earlier: earlier ?? undefined }] as const,
      );
      return new CopyMemory(new Map(agreed), stored.exclusions, true);
    } catch {
      return CopyMemory.EMPTY;
    }
  }

  /** The lines are most of its length, so a storage that is nearly full gets it without them. */
  toText({ withLines = true } = {}): string {
    const agreements = Array.from(
      this.agreed,
      ([id, { publish, version, lines = "", earlier = null }]) =>
        [id, [publish, version, withLines ? lines : "", earlier]] as const,
    );
    return JSON.stringify({ version: 2, agreements: Object.fromEntries(agreements), exclusions: this.exclusions });
  }

  with(updates: ReadonlyMap<string, Agreement>, exclusions = this.exclusions): CopyMemory {
    return new CopyMemory(new Map([...this.agreed, ...updates]), exclusions, true);
  }

  /**
   * Whether another copy has changed this entry since this one agreed with it. `versions` are the hashes by which an
   * `Agreement` may know its current content.
   */
  isChangedElsewhere(id: string, history: EntryHistory, ...versions: readonly string[]): boolean {
    const agreement = this.agreed.get(id);
    if (!agreement || agreement.version === NEVER_AGREED) return this.isFromAnotherCopy(history);
    const { publish, version, earlier } = agreement;
    const changedIn = history.changedIn ?? 0;
    if (publish === changedIn && versions.includes(version)) return false;
    if (earlier) return !versions.some((each) => earlier.includes(stateOf(changedIn, each)));
    // When version 1 of the memory was written, an undo lowered the count of publishes.
    return changedIn >= publish || versions.includes(TAKEN_DOWN);
  }

  /** Whether this copy has had the note selected, since its page last came back from a takedown. */
  hasSeen(id: string, history: EntryHistory): boolean {
    const agreement = this.agreed.get(id);
    if (!agreement) return !this.isFromAnotherCopy(history);
    return agreement.publish >= (history.returnedIn ?? 0);
  }

  /** A copy that remembers nothing cannot tell its own work from that of other such copies, and takes it for its own. */
  private isFromAnotherCopy({ changedIn, byDevice }: EntryHistory): boolean {
    return changedIn !== undefined && (this.isRemembering || byDevice === true);
  }
}
