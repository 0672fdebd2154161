import type { Range } from "./spans";

const STARTS = /(?<!\\)(?:\{|<(?=[A-Za-z/>]))|(?<=^|\n\n)(?:import|export) /g;
/** A quote after a letter is an apostrophe, in the text of an element. */
const INSIDE = /"[^"\n]*"|(?<![a-z])'[^'\n]*'|[{}>]|\n\n|$/gi;

/**
 * The tags, the `{expressions}` and the imports and exports of MDX. Quarto's attributes and shortcodes stand in braces
 * too. `literals` are code and math, in order. What is never closed runs to the end.
 */
export function findSourceCode(text: string, literals: readonly Range[]): Range[] {
  const found: Range[] = [];
  let position = 0;
  STARTS.lastIndex = 0;
  for (let start; (start = STARTS.exec(text));) {
    const from = start.index;
    while ((literals[position]?.to ?? Infinity) <= from) position++;
    if ((literals[position]?.from ?? Infinity) <= from) continue;
    const closer = start[0] === "{" ? "}" : start[0] === "<" ? ">" : "\n\n";
    INSIDE.lastIndex = from;
    for (let depth = 0, token; (token = INSIDE.exec(text)?.[0]);) {
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      if (depth <= 0 && token === closer) break;
    }
    found.push({ from, to: (STARTS.lastIndex = INSIDE.lastIndex) });
  }
  return found;
}
