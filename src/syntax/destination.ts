import { matchAt } from "../base/characters";
import type { LinkAddress } from "./spans";

const ANGLED = /<((?:[^<>\\\n]|\\.){0,4000})>/y;
const TITLE = /\s+("(?:[^"\\]|\\.){0,4000}"|'(?:[^'\\]|\\.){0,4000}'|\((?:[^()\\]|\\.){0,4000}\))/y;
const SPACE = /\s*/y;
const STOP = /[ \t\n()\\]/g;
const DEEPEST_PARENTHESES = 8;

/** Where the match ends, or 0 if there is none. It is quicker than `matchAt`, which makes an array. */
export function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

const skipSpace = (text: string, at: number): number => endOfMatch(SPACE, text, at) || at;

function withoutEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\([!-/:-@[-`{-~])/g, "$1") : text;
}

/** Reads an address and its title, as they follow `](` or a definition's colon. `to` is past any space after them. */
export function readDestination(text: string, at: number): (LinkAddress & { readonly to: number }) | undefined {
  const from = skipSpace(text, at);
  const angled = matchAt(ANGLED, text, from);
  const end = angled ? from + angled[0].length : text[from] === "<" ? undefined : endOfBareAddress(text, from);
  if (end === undefined) return undefined;
  const title = matchAt(TITLE, text, end);
  const address = withoutEscapes(angled?.[1] ?? text.slice(from, end));
  return { address, title: title?.[1], to: skipSpace(text, end + (title?.[0].length ?? 0)) };
}

function endOfBareAddress(text: string, from: number): number | undefined {
  let depth = 0;
  for (let stop = matchAt(STOP, text, from); stop; stop = STOP.exec(text)) {
    if (stop[0] === "\\") STOP.lastIndex++;
    else if (stop[0] === "(") depth++;
    else if (stop[0] === ")" && depth > 0) depth--;
    else return depth === 0 ? stop.index : undefined;
    if (depth > DEEPEST_PARENTHESES) return undefined;
  }
  return text.length;
}

/** The form in which a reference and its definition are compared. Changing case twice makes `ẞ` equal `SS`. */
export function referenceKey(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase();
}

export function readDefinition(text: string): (LinkAddress & { readonly key: string }) | undefined {
  const label = /^\s*\[((?:[^\]\\]|\\[^]){1,1000})\]:/.exec(text);
  const destination = label && readDestination(text, label[0].length);
  return destination ? { ...destination, key: referenceKey(label[1] ?? "") } : undefined;
}
