import { escapeRegExp } from "../base/characters";
import { pastLimit, refusingOverflow } from "../base/limits";
import { spellingOf } from "../base/values";
import type { Site } from "../settings/schema";
import { rulesFor } from "../settings/settings";
import { type Body, bodyOf } from "../syntax/body";
import { type PublicText, withoutComments } from "../syntax/comments/comments";
import { writeContents } from "../syntax/plugins/contents";
import { applyEdits, type Rewrite } from "../syntax/plugins/edits";
import { dropArchive, dropDateMarks, dropLaneMarks } from "../syntax/plugins/kanban";
import { MARKDOWN_FENCE_PLUGINS, unwrapFences } from "../syntax/plugins/markdown-fences";
import { dropColumnMarkers } from "../syntax/plugins/multi-column";
import { cutCallouts } from "../syntax/plugins/private-callouts";
import { cutCommandsInHtml, quoteDynamicCommands } from "../syntax/plugins/templater";
import type { VaultConfig } from "../vault/config";
import type { Note } from "../vault/note";
import { importedPostOf, JOINER } from "./imported";
import { rewriteInlineQueries } from "./inline-queries";

/** A note, or a card of a canvas, which has no file. */
type Source = Pick<Note, "text" | "properties"> & Partial<Pick<Note, "file">>;

export interface NoteSettings {
  readonly site: Site;
  readonly config: VaultConfig;
}

interface PluginSyntax {
  /** It applies if one of these is on. Without any, it applies in every vault. */
  readonly plugins?: readonly string[];
  /** A quick test. A note that fails it has none of this syntax. */
  readonly mayBeIn: (note: Source, settings: NoteSettings) => boolean;
  readonly rewrite: (text: PublicText, note: Source, settings: NoteSettings) => PublicText;
}

const DEEPEST_FENCES = 10;

const mentions = (pattern: RegExp) => (note: Source) => pattern.test(note.text);
const inTurn =
  (...rewrites: readonly Rewrite[]) =>
  (text: PublicText) =>
    rewrites.reduce((before, rewrite) => applyEdits(before, rewrite(before)), text);

const SYNTAXES: readonly PluginSyntax[] = [
  {
    plugins: ["obsidian-kanban"],
    mayBeIn: ({ properties }) => spellingOf(properties, "kanban-plugin") !== undefined,
    rewrite: inTurn(dropArchive, dropLaneMarks, dropDateMarks),
  },
  // These fences may hold the other plugins' syntax, so they are unwrapped first.
  { plugins: MARKDOWN_FENCE_PLUGINS, mayBeIn: mentions(/[`~][ \t]*(ad-|col|tabs)/i), rewrite: unwrapAllFences },
  {
    mayBeIn: ({ text }, { site }) => !!site.privateCallouts?.length && /\[!|ad-/i.test(text),
    rewrite: (text, _, { site }) => inTurn(cutCallouts(site.privateCallouts ?? []))(text),
  },
  { plugins: ["multi-column-markdown"], mayBeIn: mentions(/column/), rewrite: inTurn(dropColumnMarkers) },
  {
    plugins: ["templater-obsidian"],
    mayBeIn: mentions(/<%/),
    rewrite: inTurn(quoteDynamicCommands, cutCommandsInHtml),
  },
  {
    plugins: ["dataview"],
    mayBeIn: ({ text }, { config }) =>
      Object.values(config.dataviewPrefixes).some(
        (prefix) => text.includes(prefix) && new RegExp(`\`[\\s>]*${escapeRegExp(prefix)}`).test(text),
      ),
    rewrite: (text, note, { site, config }) =>
      inTurn(rewriteInlineQueries(note.properties, note.file?.path, site, config))(text),
  },
  // A table of contents comes last, since the rewrites above can change headings.
  {
    plugins: ["automatic-table-of-contents", "obsidian-dynamic-toc"],
    mayBeIn: mentions(/toc|table-of-contents/i),
    rewrite: inTurn(writeContents),
  },
];

/** A note's text as Obsidian and this vault's plugins show it. Throws a Refusal for a note past a limit. */
export function parseNoteBody(note: Source, settings: NoteSettings): Body {
  return refusingOverflow(() => bodyOf(publicTextOf(note, settings)));
}

function publicTextOf(note: Source, settings: NoteSettings): PublicText {
  const rules = note.file && note.text.includes("<!--") ? rulesFor(settings.site, note.file.path) : undefined;
  const isImported = importedPostOf(note, settings.site) !== undefined;
  let text = withoutComments(
    note.text,
    isImported ? [`${JOINER}.*`, ...(rules?.keepComments ?? [])] : rules?.keepComments,
    isImported,
  );
  for (const { plugins, mayBeIn, rewrite } of SYNTAXES) {
    const isOn = plugins?.some((plugin) => settings.config.plugins.includes(plugin)) ?? true;
    if (isOn && mayBeIn(note, settings)) text = rewrite(text, note, settings);
  }
  return text;
}

function unwrapAllFences(wrapped: PublicText, _note: Source, { config }: NoteSettings): PublicText {
  const unwrap = unwrapFences(config.plugins);
  for (let [text, depth] = [wrapped, 0]; depth <= DEEPEST_FENCES; depth++) {
    const edits = unwrap(text);
    if (edits.length === 0) return text;
    text = applyEdits(text, edits);
  }
  throw pastLimit(`Its admonitions, columns or tabs are nested more than ${DEEPEST_FENCES} deep. Flatten them.`);
}
