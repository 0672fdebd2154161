import { type Place, type Problem, problem } from "../base/problems";

/** Each pattern's own fixed start makes a false alarm rare. */
const SECRETS: Readonly<Record<string, string>> = {
  "a GitHub token": String.raw`gh[pousr]_[A-Za-z\d]{30}|github_pat_\w{22}`,
  "a GitLab token": String.raw`glpat-[\w-]{20}`,
  "an AWS access key": String.raw`\bA[KS]IA[A-Z\d]{16}\b`,
  "a Slack token": String.raw`xox[abprs]-\d{8,}-[\w-]{10}`,
  "a Stripe key": String.raw`[sr]k_live_[A-Za-z\d]{24}`,
  "a private key": String.raw`-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----`,
};

const ANY_SECRET = new RegExp(Object.values(SECRETS).join("|"));

export interface Secret {
  readonly kind: string;
  /** From 0, in the text that was searched. */
  readonly line: number;
}

export function findSecret(text: string): Secret | undefined {
  const match = ANY_SECRET.exec(text);
  if (!match) return undefined;
  const kind = Object.keys(SECRETS).find((name) => new RegExp(SECRETS[name] ?? "").test(match[0])) ?? "a secret";
  return { kind, line: text.slice(0, match.index).split("\n").length - 1 };
}

export function secretProblem({ kind }: Secret, place: Place, holder = "It"): Problem {
  return problem(
    "secret",
    `${holder} holds what looks like ${kind}. Remove that, or add publish-secrets: true if it is harmless.`,
    place,
  );
}
