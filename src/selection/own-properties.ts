import { bareNameOf, type VaultPath } from "../base/paths";
import { type Properties, toJson } from "../base/values";
import type { Site } from "../settings/schema";
import { holdsCommentMarks } from "../syntax/comments/literals";
import { scanInline } from "../syntax/inline";
import { inCell, valueAsMarkdown, withoutBlockMark } from "../syntax/plugins/dataview-markdown";
import { dataviewFieldName } from "../syntax/plugins/dataview-values";
import { type Rewrite, rewriteProse } from "../syntax/plugins/edits";
import { codeIn, walkSpans } from "../syntax/spans";
import { isDropped } from "./properties";
import { findSecretInProperty } from "./secrets";

const OWN_PROPERTY = /^= *this(?:\.(file\.name|[\p{L}\p{N}_-]+)|\["([^"]+)"\]) *$/u;

/** Writes a published property's value in place of `= this.name`. Any other inline query stays, to be left out. */
export function writeOwnProperties(properties: Properties, note: VaultPath | undefined, site: Site): Rewrite {
  const published = new Map([...properties].filter(([name]) => !isDropped(name, site)));

  function markdownFor(code: string): string | undefined {
    const [, dotted, name = dotted] = OWN_PROPERTY.exec(code) ?? [];
    if (name === undefined) return undefined;
    const key = published.has(name) ? name : [...published.keys()].find((typed) => dataviewFieldName(typed) === name);
    const value = dotted === "file.name" ? note && bareNameOf(note) : key && published.get(key);
    if (value === undefined) return undefined;
    const json = toJson(value, "typed");
    if (findSecretInProperty(name, value) || holdsCommentMarks(JSON.stringify(json))) return undefined;
    // Its links are resolved with the rest of the note's, so one to a private note becomes text there.
    return withoutBlockMark(valueAsMarkdown(json, () => true) || "-");
  }

  return (text) =>
    rewriteProse(text, "this", (prose, isCell) => {
      let [rewritten, at] = ["", 0];
      walkSpans(scanInline(prose).spans, ({ kind, from, to }) => {
        const typed = prose.slice(from, to);
        const markdown = kind === "code" && !typed.includes("\n") ? markdownFor(codeIn(typed)) : undefined;
        if (markdown === undefined) return;
        // Joined to the value, a `#` would make a tag and a `!` an embed.
        rewritten += prose.slice(at, from).replace(/(?<!\\)[#!]$/, "\\$&") + (isCell ? inCell(markdown) : markdown);
        at = to;
      });
      return rewritten + prose.slice(at);
    });
}
