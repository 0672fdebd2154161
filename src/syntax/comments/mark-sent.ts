import type { Range } from "../spans";
import { withoutLocalAddresses } from "../without-local-addresses";
import { SENT_OPENER } from "./sent";

/** Another comment, or a wikilink, which would go out with its folders. */
const MAY_BE_PRIVATE = /%%|<!--|\[\[/;

/** Marks the HTML comments whose whole text one of the patterns matches. No line is added. */
export function markSentComments(text: string, comments: readonly Range[], patterns: readonly string[]): string {
  const wanted = patterns.map((pattern) => new RegExp(`^(?:${pattern})$`, "su"));
  let marked = "";
  let at = 0;
  for (const { from, to } of comments) {
    const inside = /^<!--([^]*)-->$/.exec(text.slice(from, to))?.[1];
    if (inside === undefined || MAY_BE_PRIVATE.test(inside) || withoutLocalAddresses(inside) !== inside) continue;
    // One that starts within a line and runs on could be cut in two by the end of its block.
    const isWhole = !inside.includes("\n") || from === 0 || text[from - 1] === "\n";
    if (!isWhole || !wanted.some((pattern) => pattern.test(inside.trim()))) continue;
    marked += text.slice(at, from) + SENT_OPENER;
    at = from + 4;
  }
  return marked + text.slice(at);
}
