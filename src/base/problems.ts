import type { RepoPath, VaultPath } from "./paths";

/** Scripts depend on these codes: add to them, never rename one. `docs/problems.md` explains each. */
export const WARNING_CODES = [
  "ambiguous-date",
  "ambiguous-link",
  "behind-site",
  "branch-left-behind",
  "broken-link",
  "canvas-text",
  "comment-mark-kept",
  "conflict-copy",
  "could-not-check",
  "dispatch-failed",
  "edited-on-site",
  "image-not-converted",
  "image-not-copied",
  "incomplete-card",
  "kept-rendered-version",
  "left-in-bucket",
  "lfs-not-used",
  "listed-anyway",
  "local-address",
  "location-kept",
  "missing-attachment",
  "missing-block",
  "missing-feature",
  "missing-heading",
  "name-in-link",
  "no-home-page",
  "not-a-note",
  "not-announced",
  "not-kept",
  "not-live",
  "not-remembered",
  "not-synced",
  "other-ledger-unreadable",
  "photo-not-cleaned",
  "private-attachment",
  "private-embed",
  "private-note-in-undo",
  "pull-request-not-updated",
  "reserved-name",
  "review-take-over",
  "stale-links",
  "tags-as-text",
  "unclosed-comment",
  "unknown-fence",
  "unknown-publish-value",
  "unlisted-page",
  "unmatched-exclusion",
  "unrenderable",
  "was-public",
  "weak-password",
] as const;

const NOTE_ERROR_CODES = [
  "attachment-too-large",
  "bad-route",
  "bucket-failed",
  "conflict",
  "impossible-date",
  "limit-exceeded",
  "not-listed",
  "not-selected",
  "not-pulled",
  "not-served",
  "not-unicode",
  "password",
  "password-removed",
  "private-text-still-live",
  "route-collision",
  "schema",
  "secret",
  "unreadable-file",
  "unreadable-properties",
  "unticked-embed",
] as const;

const SITE_ERROR_CODES = [
  "address-lost",
  "announce-failed",
  "bad-ledger",
  "branch-not-found",
  "branch-protected",
  "build-failed",
  "cancelled",
  "mass-removal",
  "no-permission",
  "no-token",
  "nothing-to-undo",
  "preview-failed",
  "push-protection",
  "rate-limited",
  "repository-not-found",
  "target-failed",
  "target-unreachable",
  "token-refused",
  "too-many-posts",
] as const;

export const PROBLEM_CODES = [...WARNING_CODES, ...NOTE_ERROR_CODES, ...SITE_ERROR_CODES];

export type ProblemCode = (typeof PROBLEM_CODES)[number];

export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: ProblemCode;
  readonly note?: VaultPath;
  /** Counts from 1, at the top of the note's file. */
  readonly line?: number;
  /** The property at fault, if it is one. */
  readonly property?: string;
  /** The file of the repository that is in conflict. */
  readonly path?: RepoPath;
  /** For a conflict that overwriting does not settle. */
  readonly cannotOverwrite?: boolean;
  /** The file of the vault that sync has not delivered. */
  readonly file?: VaultPath;
  /** The HTTP status with which a host refused. */
  readonly status?: number;
  /** A commit was sent, and it is not known whether it arrived. */
  readonly mayHaveLanded?: true;
  /** What is wrong, then what to do. */
  readonly message: string;
}

export type NotePlace = Pick<Problem, "note" | "line" | "property">;

const WARNINGS = new Set<ProblemCode>(WARNING_CODES);

export function problem(code: ProblemCode, message: string, { note, line, property }: NotePlace = {}): Problem {
  const severity = WARNINGS.has(code) ? "warning" : "error";
  return { severity, code, note, line, property, message };
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}

export type RefusalOptions = NotePlace & ErrorOptions & Pick<Problem, "status" | "mayHaveLanded">;

function statusOf(cause: unknown): number | undefined {
  return cause instanceof Refusal
    ? cause.problem.status
    : (cause as { response?: { status?: number } } | undefined)?.response?.status;
}

/** Carries a problem out of work that cannot go on. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(
    code: ProblemCode,
    message: string,
    { cause, mayHaveLanded, status = statusOf(cause), ...place }: RefusalOptions = {},
  ) {
    super(message, { cause });
    this.problem = {
      ...problem(code, message, place),
      ...(status && { status }),
      ...(mayHaveLanded && { mayHaveLanded }),
    };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** "10,000". The first call of `toLocaleString` holds the thread for as long as converting a hundred notes does. */
export function withCommas(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 note", "3 notes". */
export function count(number: number, noun: string): string {
  return `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** Whether a call to the operating system failed, such as one to read a file. */
export const isSystemError = (error: unknown): error is Error => error instanceof Error && "syscall" in error;
