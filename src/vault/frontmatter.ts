import { LIMITS, pastLimit } from "../base/limits";
import { count } from "../base/problems";
import { readAnyYaml, readPlainYaml, unreadableProperties, type YamlValues } from "../formats/yaml-values";

export interface Frontmatter extends YamlValues {
  /** The note's text below its properties. */
  readonly text: string;
  /** The line of the file that `text` starts on, from 1. */
  readonly firstLine: number;
  /** The line of its password has text that YAML reads as a comment, a tag or an anchor, as in `password: #x`. */
  readonly hasMistypedPassword?: boolean;
}

/** The start of a block of properties, even if its fences are mistyped. */
const OPENING = /^\s*---[^\n-]*\n(?:[ \t]*\n)*(?:.+\n){0,50}?[ \t{]*[\p{L}\p{N}_"' -]+:(?:\s|$)/u;

const PRIVATE_MARK = /^\W{0,3}(publish\W{1,6}(false|no)|draft\W{1,6}(true|yes))\W{0,3}$/i;
const MISTYPED_PASSWORD = /^["']?password["']? *::?[ \t]+(#\S|[!&]|[^"'#\s].*[ \t]#)/im;
/** Anything but prose: a blank, a fence of any kind, a comment, an entry of a list, or a name with a value. */
const COULD_BE_PROPERTY = /^\s*([\p{Pd}\p{Cf}+ ]*$|# \p{Ll}|%%|- |[\p{L}\p{N}_"'-]+\s*[:=])/u;

/**
 * The line, from 1, of a `publish: false` or `draft: true` near the top of a note that is not written as a property.
 */
function lineOfPrivateMark(text: string): number | undefined {
  const lines = text.slice(0, 3000).split("\n");
  const position = lines.findIndex((line) => PRIVATE_MARK.test(line) || !COULD_BE_PROPERTY.test(line));
  return PRIVATE_MARK.test(lines[position] ?? "") ? position + 1 : undefined;
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** The part of a note that could be its properties. */
export function headOf(text: string): string {
  if (!/^\s*---/.test(text)) return "";
  const end = text.indexOf("\n---", text.indexOf("---") + 3);
  return text.slice(0, end < 0 ? LIMITS.propertiesCharacters : end);
}

/** Whether unreadable properties have a line that would keep the note off the site. */
export function seemsMarkedPrivate(text: string): boolean {
  return headOf(text)
    .split("\n")
    .some((line) => PRIVATE_MARK.test(line) || /^password:/i.test(line));
}

/** Throws a Refusal when the note has properties that cannot be read: they may say `publish: false`. */
export function readFrontmatter(text: string): Frontmatter {
  const head = headOf(text);
  const closer = /^\n---(?:\n|$)/.exec(text.slice(head.length, head.length + 5))?.[0];
  if (!text.startsWith("---\n") || !closer) {
    if (head && OPENING.test(head.slice(0, 10_000))) throw badFenceError(text, head);
    const line = lineOfPrivateMark(text);
    if (line)
      throw unreadableProperties(
        "This line keeps it off the site, but is not a property. Put it between two lines of ---, at the very top.",
        line,
      );
    return { properties: new Map(), lines: new Map(), text, firstLine: 1 };
  }
  if (head.length > LIMITS.propertiesCharacters) {
    throw pastLimit(
      `Its properties are longer than ${count(LIMITS.propertiesCharacters, "character")}. Shorten them.`,
      1,
    );
  }
  const yaml = head.slice("---".length);
  const { properties, lines } = readPlainYaml(yaml) ?? readAnyYaml(yaml);
  return {
    properties,
    lines,
    text: text.slice(head.length + closer.length),
    firstLine: countLines(head) + 2,
    hasMistypedPassword: MISTYPED_PASSWORD.test(yaml),
  };
}

function badFenceError(text: string, head: string): Error {
  if (/^[ \t]*\n/.test(text))
    return unreadableProperties("There is a blank line above them. Remove it, so that --- is the first line.", 1);
  if (!text.startsWith("---\n"))
    return unreadableProperties("The first line must be --- and nothing else, not even a space.", 1);
  if (!text.startsWith("\n---", head.length))
    return unreadableProperties("They are never closed. Add a line with --- below them.", 1);
  return unreadableProperties(
    "The line that closes them must be --- and nothing else, not even a space.",
    countLines(head) + 1,
  );
}
