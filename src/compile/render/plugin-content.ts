import { extensionOf, fileNameOf, isNotePath, type VaultPath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { toObject } from "../../base/values";
import type { Block } from "../../syntax/blocks";
import { parseBody } from "../../syntax/body";
import { QUERY_MARK, readerOfCode, readerOfFence } from "../../syntax/plugins/instructions";
import { tidyText } from "../../formats/decode";
import { CONTENT_PLUGINS } from "../../content/index";
import type { Content, ContentPlugin, Origin } from "../../content/content-plugin";
import type { ContentInputs } from "../../content/inputs";
import { type ContentResult, isCurrent, makeResult } from "../../content/results";
import { publicProperties } from "../../selection/properties";
import { type EmbedText, renderAttachment } from "./media";
import { type Passage, type RenderOutput, type Scope, within } from "./output";
import { BLOCK_EDGE } from "./placeholders";
import { adopt, type Mention } from "./targets";
import { mayBeForPlugin, revealsVault } from "./unknown-fences";

/** A fence or an embed that a plugin is asked to render. */
interface Request {
  readonly plugin: ContentPlugin;
  readonly scope: Scope;
  readonly place: NotePlace;
  /** Identifies the request among those of its note. */
  readonly key: string;
  /** How a warning names it. */
  readonly name: string;
  readonly typed: string;
  readonly render: (origin: Origin, inputs: ContentInputs) => Content | Promise<Content>;
}

const pluginsOn = ({ output }: Scope): readonly string[] => output.context.sources.vaultIndex.config.plugins;

/** Whether this fence is for a plugin, and so is never shown as code. */
export function isPluginFence(language: string, source: string, scope: Scope): boolean {
  return (
    pluginForFence(language) !== undefined ||
    readerOfFence(language, pluginsOn(scope)) !== undefined ||
    (mayBeForPlugin(language, source, scope) && revealsVault(source, scope))
  );
}

function pluginForFence(language: string): ContentPlugin | undefined {
  return CONTENT_PLUGINS.find(({ fence }) => fence?.language.test(language));
}

/** The lines that stand for a fence of which `isPluginFence` is true. */
export function renderPluginFence(language: string, source: string, scope: Scope, place: NotePlace): readonly string[] {
  const plugin = pluginForFence(language);
  const name = `A ${language || "code"} block`;
  if (!plugin?.fence) {
    const reader = readerOfFence(language, pluginsOn(scope));
    leaveUnrendered(scope.output, name, reader ? onlyShownBy(reader) : REVEALS_VAULT, source, place);
    return [];
  }
  const { render } = plugin.fence;
  const key = `${language}\n${source}`;
  const request: Request = { plugin, scope, place, key, name, typed: source, render: render.bind(undefined, source) };
  const content = contentFor(request);
  return content?.kind === "markdown"
    ? renderMarkdown(content.markdown, request, scope.output.context.render.blocks)
    : [];
}

/** Gives undefined for a code span that no plugin reads. */
export function renderPluginCode(typed: string, scope: Scope, placeOfSpan: () => NotePlace): string | undefined {
  const reader = readerOfCode(typed, pluginsOn(scope));
  if (reader === undefined) return undefined;
  leaveUnrendered(
    scope.output,
    `An inline ${reader} expression`,
    onlyShownBy(reader),
    typed.replace(QUERY_MARK, ""),
    placeOfSpan(),
  );
  return "";
}

/** Gives undefined for a file that no plugin renders. A note's path is taken for an Excalidraw drawing's. */
export function renderPluginEmbed(
  path: VaultPath,
  mention: Mention,
  text: EmbedText,
  { setting }: Passage,
): string | undefined {
  const request = embedRequest(path, mention);
  if (!request) return undefined;
  const { output } = mention.scope;
  const content = contentFor(request);
  if (content?.kind === "picture")
    return renderAttachment(path, adopt(output, path, content.attachment, mention.place), mention, text);
  if (content?.kind !== "markdown") return "";
  const { blocks, inLine } = output.context.render;
  if (setting !== "paragraph") return renderMarkdown(content.markdown, request, inLine);
  return BLOCK_EDGE + renderMarkdown(content.markdown, request, blocks).join("\n") + BLOCK_EDGE;
}

function embedRequest(path: VaultPath, { scope, fragment, place, typed }: Mention): Request | undefined {
  const extension = isNotePath(path) ? "excalidraw" : extensionOf(path);
  const plugin = CONTENT_PLUGINS.find(({ embed }) => embed?.extension === extension);
  if (!plugin?.embed || scope.output.context.sources.vaultIndex.selection.isInExcludedFolder(path)) return undefined;
  const render = plugin.embed.render.bind(undefined, { path, fragment });
  return { plugin, scope, place, key: `${path}#${fragment}`, name: `"${fileNameOf(path)}"`, typed, render };
}

const REVEALS_VAULT =
  "It seems to be for a plugin, and holds a comment, a link or a path in the vault. If it is code, give it a language such as text.";

function onlyShownBy(reader: string): string {
  return `Only ${reader} can show it. Write its result into the note, or remove it.`;
}

function leaveUnrendered(output: RenderOutput, name: string, reason: string, typed: string, place: NotePlace): void {
  output.warn("unrenderable", `${name} is left out. ${reason}`, place);
  output.leaveOut("query", typed, place);
}

/** Records the content's warnings and the notes that it shows. Gives undefined if it is left out, or not yet made. */
function contentFor(request: Request): Content | undefined {
  const { plugin, scope, name, typed, place } = request;
  const { output } = scope;
  // A result that embeds its own source would never end. A page that is past a limit is held back anyway.
  if (scope.chain.includes(request.key) || output.problems.some(({ code }) => code === "limit-exceeded"))
    return undefined;
  const result = resultFor(request);
  if (!result) return undefined;
  const { content, rows } = result;
  if ("reason" in content) {
    if (content.kind === "unavailable" && plugin.needsObsidian) output.pluginContent = "unrendered";
    leaveUnrendered(output, name, content.reason, typed, place);
    return undefined;
  }
  if (plugin.needsObsidian) output.pluginContent ??= "rendered";
  for (const { code, message } of content.warnings ?? []) output.warn(code, message, place);
  for (const row of rows) if (row.note !== output.own.note.file.path) output.shownFromOtherNotes.push(row);
  return content;
}

/** Reuses the result from this draft or the last one if it is current, and otherwise asks the plugin. */
function resultFor({ scope: { output, note }, key: asked, render }: Request): ContentResult | undefined {
  const { sources, content } = output.context;
  const origin = { path: note.file.path, properties: publicProperties(note, sources.vaultIndex.site) };
  const key = JSON.stringify([asked, origin.path, toObject(origin.properties, "typed")]);
  const known = content.results.get(key);
  if (known || output.missing.has(key)) return known;
  const former = content.formerResults?.get(key);
  const result =
    former && isCurrent(former, content.context) ? former : makeResult(render.bind(undefined, origin), content.context);
  if (result instanceof Promise) {
    output.missing.set(key, async () => content.results.set(key, await result));
    return undefined;
  }
  content.results.set(key, result);
  return result;
}

function renderMarkdown<T>(
  markdown: string,
  { scope, place, key }: Request,
  render: (blocks: readonly Block[], scope: Scope) => T,
): T {
  const body = { ...parseBody(tidyText(markdown)), typedLine: () => (place.line ?? 0) - scope.note.firstLine };
  return render(body.root.children, within(scope, { body, chain: [...scope.chain, key], isMoved: true }));
}
