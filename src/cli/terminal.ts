import { unicodeEscape } from "../base/characters";
import { utf8 } from "../base/hash";
import type { Progress } from "../base/work";
import type { ReportLine } from "../publish/report-text";
import { jsonPieces } from "./json-pieces";

/** What could move the cursor, start a line or reorder one. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
/** Those of them that JSON leaves as they are. */
const UNPRINTABLE_IN_JSON = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;
const COLOURS = { bold: 1, red: 31, green: 32, yellow: 33 };
const CLEAR_LINE = "\r\x1b[K";
const REDRAW_AFTER_MS = 80;

let progressShownAt: number | undefined;

export function print(lines: readonly ReportLine[], stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  const hasColours = stream.isTTY && stream.hasColors();
  const texts = lines.map((line) => {
    if (typeof line === "string") return printable(line);
    const lead = hasColours ? `\x1b[${COLOURS[line.colour]}m${printable(line.lead)}\x1b[0m` : printable(line.lead);
    return lead + printable(line.rest ?? "");
  });
  stream.write(texts.map((text) => `${text}\n`).join(""));
}

export function printJson(value: unknown, indent: 0 | 2): void {
  clearProgress();
  for (const piece of indent === 0 ? [JSON.stringify(value)] : jsonPieces(value))
    process.stdout.write(utf8(piece.replace(UNPRINTABLE_IN_JSON, unicodeEscape)));
  process.stdout.write("\n");
}

export function complain(message: string, details: readonly string[] = []): void {
  print([{ lead: "pressroom: ", colour: "red", rest: message }, ...details.map((line) => `  ${line}`)], process.stderr);
}

/** One line on standard error, redrawn in place. A log or a pipe gets none. */
export function showProgress({ doing, done, total }: Progress): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  const isCounting = done !== undefined && total !== undefined;
  if (isCounting && Date.now() - (progressShownAt ?? 0) < REDRAW_AFTER_MS) return;
  progressShownAt = Date.now();
  const text = printable(isCounting ? `${doing}: ${done} of ${total}` : `${doing}…`);
  process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (progressShownAt !== undefined) process.stderr.write(CLEAR_LINE);
  progressShownAt = undefined;
}

/** Spells such characters as JSON does, so that JSON passes through with its meaning intact. */
function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}
