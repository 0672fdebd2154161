import { quickHash } from "./hash";

const DIGITS = 4;

/** The lines that say something. Blank lines, fences and rules are everywhere, and tell no two texts apart. */
export function wordedLines(text: string): string[] {
  return text.split("\n").flatMap((line) => (/[\p{L}\p{N}]/u.test(line) ? line.trim() : []));
}

/** Devices store these, so the method can never change. */
export const lineHash = (line: string): string => (quickHash(line) % 36 ** DIGITS).toString(36).padStart(DIGITS, "0");

/** A few characters for each of a text's worded lines, from which the text cannot be read. */
export const packLines = (text: string): string => wordedLines(text).map(lineHash).join("");

export const unpackLines = (packed: string): string[] => packed.match(new RegExp(`.{${DIGITS}}`, "g")) ?? [];
