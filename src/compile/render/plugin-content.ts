import { bareNameOf, fileNameOf, type VaultPath } from "../../base/paths";
import { messageOf, type Place, Refusal } from "../../base/problems";
import { textOf, toObject, valueOf } from "../../base/values";
import { isContainer, walk } from "../../syntax/blocks";
import { parseBody } from "../../syntax/body";
import { readHeading } from "../../syntax/headings";
import { scanInline } from "../../syntax/inline";
import { plainText } from "../../syntax/plain-text";
import { decodeRoughly, tidyText } from "../../vault/decode";
import { type Attachment, drawingAttachment } from "../media/attachment";
import { drawCanvas } from "../plugins/canvas";
import { renderQuery } from "../plugins/dataview";
import { pictureOf } from "../plugins/excalidraw";
import { findSecret } from "../secrets";
import { type Scope, type RenderOutput, within } from "./output";
import { adopt, type Mention } from "./targets";

/** Fences whose text is a query, which can name private folders and means nothing to a reader. */
export const QUERY_LANGUAGE = /^(dataview(js)?|datacore[jt]sx?|query|base|tasks)$/i;

/** What a plugin gave, or nothing while it has yet to be asked. An Error says why there is no answer. */
function ask(
  output: RenderOutput,
  key: string,
  load: () => Promise<string | Attachment>,
): string | Attachment | Error | undefined {
  const { fromPlugins } = output.context;
  output.isVolatile = true;
  if (fromPlugins.has(key)) return fromPlugins.get(key);
  output.missing.set(key, async () =>
    fromPlugins.set(key, await load().catch((error: unknown) => new Error(messageOf(error)))),
  );
  return undefined;
}

export function leaveUnrendered(output: RenderOutput, what: string, reason: string, typed: string, place: Place): void {
  output.warn("unrenderable", `${what} is left out. ${reason}`, place);
  output.leaveOut("query", typed, place);
}

/** Records that a page shows something of a note, so that the page is sent again when that note turns private. */
function borrowProperties(output: RenderOutput, note: VaultPath): void {
  const properties = output.context.publishContext.visibleNotes().get(note);
  if (properties && note !== output.own.note.file.path)
    output.shownFromOtherNotes.push({ note, text: JSON.stringify(toObject(properties)) });
}

export function renderQueryBlock(language: string, source: string, scope: Scope, place: Place): readonly string[] {
  const { output, note } = scope;
  const { sources, publishContext, render } = output.context;
  const leaveOut = (reason: string): [] => {
    leaveUnrendered(output, `A ${language} block`, reason, source, place);
    return [];
  };
  if (language.toLowerCase() !== "dataview")
    return leaveOut("Only Obsidian can show it. Write its result into the note, or remove it.");
  const dataview = sources.vaultIndex.host.dataview?.();
  output.isVolatile = true;
  if (!dataview) {
    output.pluginContent = "unrendered";
    return leaveOut("It needs the Dataview plugin. Publish from Obsidian, with Dataview on.");
  }
  const markdown = ask(output, `${note.file.path}\n${source}`, async () => {
    const visibleNotes = new Map(
      [...publishContext.visibleNotes()].map(([path, properties]) => [path, toObject(properties)]),
    );
    const answer = await renderQuery(source, note.file.path, dataview, visibleNotes);
    if ("reason" in answer) throw new Error(answer.reason);
    return tidyText(answer.markdown);
  });
  if (markdown instanceof Error) return leaveOut(markdown.message);
  if (typeof markdown !== "string") return [];
  if (findSecret(markdown)) return leaveOut("Its result holds what looks like a token or a key.");
  output.pluginContent ??= "rendered";
  const body = { ...parseBody(markdown), typedLine: () => (place.line ?? 0) - note.firstLine };
  const firstPlaceholder = output.placeholders.length;
  const lines = render.blocks(
    body.root.children,
    within(scope, { body, chain: [...scope.chain, source], isMoved: true }),
  );
  for (const placeholder of output.placeholders.slice(firstPlaceholder))
    if (placeholder.kind === "page") borrowProperties(output, placeholder.note);
  return lines;
}

function picture(
  path: VaultPath,
  { scope: { output }, typed, place }: Mention,
  load: () => Promise<Attachment>,
): Attachment | undefined {
  const answer = ask(output, path, load);
  if (answer instanceof Error) leaveUnrendered(output, `"${fileNameOf(path)}"`, answer.message, typed, place);
  else if (typeof answer === "object") return adopt(output, path, answer, place);
  return undefined;
}

export function attachDrawing(path: VaultPath, mention: Mention): Attachment | undefined {
  const { output } = mention.scope;
  const { sources, publishContext } = output.context;
  const drawn = picture(path, mention, async () => {
    const found = await pictureOf(path, sources.vaultIndex.host, (beside) => sources.vaultIndex.files.get(beside));
    if (!found)
      throw new Error(
        "Turn on Excalidraw, or its automatic SVG export. A drawing that quotes other notes is never sent.",
      );
    const attachment =
      "svg" in found
        ? drawingAttachment(bareNameOf(path), found.svg)
        : await sources.loadAttachment(found.file, publishContext.liveMedia);
    if (attachment instanceof Refusal) throw attachment;
    return attachment;
  });
  output.pluginContent = drawn ? (output.pluginContent ?? "rendered") : "unrendered";
  return drawn;
}

export function attachCanvas(path: VaultPath, mention: Mention): Attachment | undefined {
  const { output } = mention.scope;
  const { sources, publishContext, fromPlugins } = output.context;
  const shownKey = `${path}\nshown`;
  const drawn = picture(path, mention, async () => {
    const shown: VaultPath[] = [];
    const svg = drawCanvas(decodeRoughly(await sources.vaultIndex.host.vault.read(path)), {
      textOf: cardText,
      titleOf(note) {
        const properties = publishContext.visibleNotes().get(note);
        if (properties) shown.push(note);
        return properties && (textOf(valueOf(properties, "title")) ?? bareNameOf(note));
      },
    });
    if (svg === undefined) throw new Error("It cannot be read as a canvas. Open it in Obsidian and save it again.");
    fromPlugins.set(shownKey, shown.join("\n"));
    return drawingAttachment(bareNameOf(path), svg);
  });
  const shown = fromPlugins.get(shownKey);
  if (typeof shown === "string") for (const note of shown.split("\n")) borrowProperties(output, note);
  return drawn;
}

/** A card's words, a line for each block. */
function cardText(markdown: string): string {
  const body = parseBody(markdown);
  if (findSecret(body.text)) throw new Error("One of its cards holds what looks like a token or a key.");
  const lines: string[] = [];
  walk(body.root.children, (block) => {
    if (isContainer(block) || !["paragraph", "heading", "table"].includes(block.kind)) return;
    const text = block.kind === "heading" ? readHeading(block).markdown : block.lines.join("\n");
    lines.push(plainText(text, scanInline(text, body.definitions)));
  });
  return lines.join("\n");
}
