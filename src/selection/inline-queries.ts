import { bareNameOf, type VaultPath } from "../base/paths";
import { type Properties, toJson } from "../base/values";
import type { Site } from "../settings/schema";
import { holdsCommentMarks } from "../syntax/comments/literals";
import { scanInline } from "../syntax/inline";
import { inCell, valueAsMarkdown, withoutBlockMark } from "../syntax/plugins/dataview-markdown";
import { dataviewFieldName } from "../syntax/plugins/dataview-values";
import { type Rewrite, rewriteProse } from "../syntax/plugins/edits";
import { QUERY_MARK } from "../syntax/plugins/instructions";
import { codeIn, walkSpans } from "../syntax/spans";
import type { VaultConfig } from "../vault/config";
import { isDropped } from "./properties";
import { findSecretInProperty } from "./secrets";

const OWN_PROPERTY = /^ *this(?:\.(file\.name|[\p{L}\p{N}_-]+)|\["([^"]+)"\]) *$/u;

/** Whether Dataview runs this code. Signs alone, such as `==`, can name nothing, and are code. */
export function isInlineQuery(code: string, { dataviewPrefixes, plugins }: VaultConfig): boolean {
  const text = code.trim();
  return (
    plugins.includes("dataview") &&
    /[\p{L}\p{N}]/u.test(text) &&
    Object.values(dataviewPrefixes).some((prefix) => text.startsWith(prefix))
  );
}

/** Writes a published property's value in place of `= this.name`. Any other inline query is marked, to be left out. */
export function rewriteInlineQueries(
  properties: Properties,
  note: VaultPath | undefined,
  site: Site,
  config: VaultConfig,
): Rewrite {
  const published = new Map([...properties].filter(([name]) => !isDropped(name, site)));

  function markdownFor(code: string): string | undefined {
    const { query } = config.dataviewPrefixes;
    const [, dotted, name = dotted] = (code.startsWith(query) && OWN_PROPERTY.exec(code.slice(query.length))) || [];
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
    rewriteProse(text, "`", (prose, isCell) => {
      let [rewritten, at] = ["", 0];
      walkSpans(scanInline(prose).spans, ({ kind, from, to }) => {
        const typed = prose.slice(from, to);
        if (kind !== "code" || !isInlineQuery(codeIn(typed), config)) return;
        const markdown =
          (typed.includes("\n") ? undefined : markdownFor(codeIn(typed).trim())) ??
          typed.replace(/^`+/, `$&${QUERY_MARK}`);
        // Joined to the value, a `#` would make a tag and a `!` an embed.
        rewritten +=
          prose.slice(at, from).replace(/(?<!\\)[#!]$/, "\\$&") +
          (isCell && !markdown.includes(QUERY_MARK) ? inCell(markdown) : markdown);
        at = to;
      });
      return rewritten + prose.slice(at);
    });
}
