import type { NotePlace } from "../../base/problems";
import type { Markup } from "../../generators/markup";
import { lineFinder } from "../../syntax/blocks";
import type { Body } from "../../syntax/body";
import { literalsIn } from "../../syntax/comments/literals";
import { scanInline } from "../../syntax/inline";
import { findSourceCode } from "../../syntax/source-code";
import { type Range, walkSpans } from "../../syntax/spans";
import { withComponentFiles } from "./mdx";
import { placeOfLine, type Scope } from "./output";
import { warnOfFilesInCell, withShortcodeFiles, withSizesAsAttributes } from "./quarto";

/** MDX or Quarto's Markdown, if the generator will run this note's text as one of them. */
export function sourceLanguageOf({ isNative, output: { markup } }: Scope): Markup["language"] {
  return isNative || markup.runsTemplates ? markup.language : undefined;
}

const linesInCode = new WeakMap<Body, ReadonlySet<number>>();

/** Whether a line goes on with a tag or an export that began above it, past a blank line. */
function continuesCode(line: number, body: Body): boolean {
  let lines = linesInCode.get(body);
  if (!lines) {
    const lineAt = lineFinder(body.root.lines);
    const ranges = findSourceCode(
      body.text,
      literalsIn(body.root, () => true),
    );
    const inside = new Set<number>();
    for (const { from, to } of ranges) for (let at = lineAt(from); at < lineAt(to - 1);) inside.add(++at);
    linesInCode.set(body, (lines = inside));
  }
  return lines.has(line);
}

/** Replaces each piece of code in a passage that starts on this line. */
function mapSourceCode(
  text: string,
  line: number,
  scope: Scope,
  replace: (code: string, at: number) => string,
): string {
  const isMdx = sourceLanguageOf(scope) === "mdx";
  if (isMdx && continuesCode(line, scope.body)) return replace(text, 0);
  const literals: Range[] = [];
  walkSpans(scanInline(text).spans, (span) => /^(code|math|wikilink)$/.test(span.kind) && literals.push(span));
  // In a heading or a list, "import" is only a word.
  const starts = !isMdx ? "{" : /^[ie]/.test(scope.body.root.lines[line] ?? "") ? "{<ie" : "{<";
  let mapped = "";
  let at = 0;
  for (const { from, to } of findSourceCode(text, literals)) {
    if (!starts.includes(text.charAt(from))) continue;
    mapped += text.slice(at, from) + replace(text.slice(from, to), from);
    at = to;
  }
  return mapped + text.slice(at);
}

/** What a reader sees of a passage, still as Markdown. */
export function withoutSourceCode(text: string, line: number, scope: Scope): string {
  return mapSourceCode(text, line, scope, () => "").replace(/^[ \t]*:::.*/gm, "");
}

function placesIn(text: string, line: number, scope: Scope): (offset: number) => NotePlace {
  const lineAt = lineFinder(text.split("\n"));
  return (offset) => placeOfLine(scope, line + lineAt(offset));
}

/** Sends the files that a passage's components or shortcodes name, and gives it with their new names. */
export function withSourceFiles(text: string, line: number, scope: Scope): string {
  const language = sourceLanguageOf(scope);
  if (!language) return text;
  const placeAt = placesIn(text, line, scope);
  if (language === "qmd") return withSizesAsAttributes(withShortcodeFiles(text, scope, placeAt));
  return mapSourceCode(text, line, scope, (code, at) => withComponentFiles(code, scope, (more) => placeAt(at + more)));
}

/** Sends the files that a fence's shortcodes name. Only Quarto runs shortcodes in fences. */
export function fenceWithSourceFiles(lines: readonly string[], line: number, scope: Scope): readonly string[] {
  const [opener = ""] = lines;
  if (sourceLanguageOf(scope) !== "qmd" || /shortcodes="?false/.test(opener)) return lines;
  const text = lines.join("\n");
  const placeAt = placesIn(text, line, scope);
  if (scope.isNative && /^[\s`]+\{[a-z]/.test(opener)) warnOfFilesInCell(text, scope, placeAt);
  return withShortcodeFiles(text, scope, placeAt, true).split("\n");
}
