import { LIMITS, pastLimit } from "../base/limits";
import { count } from "../base/problems";
import type { Block, Container } from "./blocks";
import { blocksIn } from "./lezer-blocks";
import { readPlainBlocks } from "./plain-blocks";

export function parseBlocks(text: string): Container {
  const lines = text.split("\n");
  if (lines.length > LIMITS.noteLines)
    throw pastLimit(`It has more than ${count(LIMITS.noteLines, "line")}. Split it.`);
  const children: Block[] = [];
  for (let line = 0; (line = readPlainBlocks(lines, line, children)) < lines.length;) {
    const blocks = readToNextHeading(lines, line);
    for (const block of blocks) children.push(block);
    line = blocks.at(-1)?.to ?? lines.length;
  }
  return { kind: "note", from: 0, to: lines.length, lines, prefixes: [], opensList: false, children };
}

/** No block continues past a heading, so Lezer can stop there. If the next `#` line is no heading, this reads to the note's end. */
function readToNextHeading(lines: readonly string[], from: number): Block[] {
  const upTo = (to: number): Block[] => blocksIn({ from, to, lines: lines.slice(from, to) });
  let heading = from;
  let hasMath = false;
  for (; heading < lines.length && !/^#{1,6} /.test(lines[heading] ?? ""); heading++)
    hasMath ||= lines[heading]?.includes("$$") ?? false;
  // Whether a `$$` opens math depends on all that follows it.
  if (hasMath || heading === lines.length) return upTo(lines.length);
  const section = upTo(heading + 1);
  return section.at(-1)?.kind === "heading" ? section : upTo(lines.length);
}
