import { type NotePlace, type Problem, problem } from "../base/problems";
import { isList, isMap, textOf, type Value } from "../base/values";
import { latin1Of } from "../media/bytes";

/** Patterns by kind of secret. Each has a fixed prefix or marker, which makes a false alarm rare. */
const SECRETS: Readonly<Record<string, string>> = {
  "a GitHub token": String.raw`gh[pousr]_[A-Za-z\d]{30}|github_pat_\w{22}`,
  "a GitLab token": String.raw`gl(?:pat|dt|rt|ptt)-[\w-]{20}`,
  "an AWS access key": String.raw`\bA[KS]IA[A-Z\d]{16}\b|(?:aws_secret_access_key|AWS_SECRET_ACCESS_KEY)\W{1,5}[A-Za-z\d/+]{40}`,
  "a Slack token": String.raw`xox[abeprs]-\d{8,}-[\w-]{10}|xapp-\d-[A-Z\d]{9,}-\d{8}|hooks\.slack\.com/services/T\w{8,12}/B\w{8,12}/\w{24}`,
  "a Stripe key": String.raw`[sr]k_live_[A-Za-z\d]{24}|whsec_[A-Za-z\d]{32}`,
  "an Anthropic key": String.raw`sk-ant-[a-z]{3,5}\d\d-[\w-]{40}`,
  "an OpenAI key": String.raw`\bsk-(?:(?:proj|svcacct|admin)-[\w-]{60}|[A-Za-z\d]{48}\b)`,
  "an OpenRouter key": String.raw`sk-or-v1-[a-f\d]{64}`,
  "a Groq key": String.raw`\bgsk_[A-Za-z\d]{52}\b`,
  "a Hugging Face token": String.raw`\bhf_[A-Za-z\d]{34}\b`,
  // In a web address, such a key is one that Google means to be public, as for an embedded map.
  "a Google key": String.raw`AIza(?<!(?:[?&;]key=|[\w+/-])AIza)[\w-]{35}(?![\w+/-])|GOCSPX-[\w-]{28}`,
  "an Azure key": String.raw`AccountKey=[A-Za-z\d+/]{86}==`,
  "a DigitalOcean token": String.raw`do[opr]_v1_[a-f\d]{64}`,
  "a Netlify token": String.raw`\bnfp_[A-Za-z\d]{36}\b`,
  "a Tailscale key": String.raw`tskey-[a-z]{3,7}-[A-Za-z\d]{8,20}-[A-Za-z\d]{20}`,
  "an npm token": String.raw`\bnpm_[A-Za-z\d]{36}\b`,
  "a PyPI token": String.raw`pypi-AgEI[\w-]{50}`,
  "a Docker token": String.raw`dckr_pat_[\w-]{27}`,
  "a SendGrid key": String.raw`\bSG\.[\w-]{22}\.[\w-]{43}`,
  "a Shopify token": String.raw`shp(?:at|ca|pa|ss)_[a-f\d]{32}`,
  "a Notion token": String.raw`\bntn_\d{11}[A-Za-z\d]{35}`,
  "a Discord webhook": String.raw`discord(?:app)?\.com/api/webhooks/\d{17,20}/[\w-]{60}`,
  "a Telegram bot's token": String.raw`:AA(?<=\d{8}:AA)[\w-]{33}(?![\w-])`,
  "a private key": String.raw`-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----|PuTTY-User-Key-File-\d:|AGE-SECRET-KEY-1[A-Z\d]{58}`,
};

const ANY_SECRET = new RegExp(
  Object.values(SECRETS)
    .map((pattern) => `(${pattern})`)
    .join("|"),
  "g",
);

/** What manuals print in place of a key: a run of x or 0. */
const SAMPLE = /([xX0])\1{15}/;

export interface Secret {
  readonly kind: string;
  /** From 0, in the text that was searched. */
  readonly line: number;
}

export function findSecret(typed: string): Secret | undefined {
  // A page shows these escapes as the characters themselves.
  const bare = typed.includes("\\") ? typed.replace(/\\{1,2}(?=[_.-])/g, "") : typed;
  const text =
    bare.includes("&") || bare.includes("%5") ? bare.replace(/&(?:#0*95|#x0*5f|lowbar|UnderBar);|%5f/gi, "_") : bare;
  if (!mayHoldSecret(text)) return undefined;
  ANY_SECRET.lastIndex = 0;
  for (let match = ANY_SECRET.exec(text); match; match = ANY_SECRET.exec(text)) {
    if (SAMPLE.test(match[0])) continue;
    const kind = Object.keys(SECRETS)[match.indexOf(match[0], 1) - 1] ?? "a secret";
    return { kind, line: text.slice(0, match.index).split("\n").length - 1 };
  }
  return undefined;
}

/** Every kind but the two that are named here has this many letters, digits, dashes or underscores in a row. */
const LONG_WORD = 20;
const IS_IN_WORD = Array.from({ length: 128 }, (_, code) => /[\w-]/.test(String.fromCharCode(code)));

/** No pattern looks further than this to either side of its long word. */
const REACH = 100;

/** Searches only around long words, which it finds by reading backwards from where one would end. That is several times as fast. */
function mayHoldSecret(text: string): boolean {
  const isInWord = (at: number): boolean => IS_IN_WORD[text.charCodeAt(at)] === true;
  for (let start = 0; start + LONG_WORD <= text.length;) {
    let at = start + LONG_WORD - 1;
    while (at >= start && isInWord(at)) at--;
    if (at < start) {
      for (at = start + LONG_WORD; isInWord(at);) at++;
      if (text.slice(Math.max(0, start - REACH), at + REACH).search(ANY_SECRET) >= 0) return true;
    }
    start = at + 1;
  }
  return text.includes("PRIVATE KEY") || text.includes("AccountKey=");
}

/** Searches the value as plain text. In JSON or YAML, the `n` of an escaped line break would join the key after it. */
export function findSecretInProperty(name: string, value: Value): Secret | undefined {
  return findSecret(`${name}: ${unquoted(value)}`);
}

function unquoted(value: Value): string {
  if (isList(value)) return value.map(unquoted).join("\n");
  if (isMap(value)) return Array.from(value, ([name, entry]) => `${name}: ${unquoted(entry)}`).join("\n");
  return textOf(value) ?? "";
}

/**
 * Searches a file of any encoding. Secrets are ASCII, which also reads the same in UTF-16 and UTF-32 once the zeros are
 * removed.
 */
export function findSecretInFile(bytes: Uint8Array): Secret | undefined {
  const text = latin1Of(bytes);
  return findSecret(text) ?? (text.includes("\0") ? findSecret(text.replaceAll("\0", "")) : undefined);
}

export function secretProblem({ kind }: Secret, place: NotePlace, holder = "It"): Problem {
  return problem(
    "secret",
    `${holder} holds what looks like ${kind}. Remove that, or add publish-secrets: true if it is harmless.`,
    place,
  );
}
