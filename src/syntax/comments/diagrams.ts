import type { Range } from "../spans";

/**
 * Mermaid's `%%` runs to the end of its line, unless it is in a label or opens a `%%{…}%%` directive. The other
 * alternatives skip those.
 */
const COMMENT = /%%\{[^%]{0,5000}\}%%|"[^"\n]*"|\[[^[\]\n]*\]|\([^()\n]*\)|(?<![^\s;>])(%%(?!\{).*)/g;

/** The comments in a Mermaid fence. Quarto's `{mermaid}` cells keep their `%%|` options. */
export function diagramComments(text: string, fence: Range): Range[] {
  const code = text.slice(fence.from, fence.to);
  const isCell = /^[\s`~]+\{/.test(code);
  return Array.from(code.matchAll(COMMENT)).flatMap(({ 1: comment, index }) =>
    comment && !(isCell && comment.startsWith("%%|"))
      ? [{ from: fence.from + index, to: fence.from + index + comment.length }]
      : [],
  );
}
