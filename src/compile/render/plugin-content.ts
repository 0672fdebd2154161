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
import { type Scope, type Sheet, within } from "./sheet";
import { adopt, type Mention } from "./targets";

/** Fences whose text is a query, which can name private folders and means nothing to a reader. */
export const QUERY_LANGUAGE = /^(dataview(js)?|datacore[jt]sx?|query|base|tasks)$/i;

/** What a plugin gave, or nothing while it has yet to be asked. An Error says why there is no answer. */
function ask(
  sheet: Sheet,
  key: string,
  load: () => Promise<string | Attachment>,
): string | Attachment | Error | undefined {
  const { fromPlugins } = sheet.desk;
  sheet.isVolatile = true;
  if (fromPlugins.has(key)) return fromPlugins.get(key);
  sheet.missing.set(key, async () =>
    fromPlugins.set(key, await load().catch((error: unknown) => new Error(messageOf(error)))),
  );
  return undefined;
}

export function leaveUnrendered(sheet: Sheet, what: string, reason: string, typed: string, place: Place): void {
  sheet.warn("unrenderable", `${what} is left out. ${reason}`, place);
  sheet.leaveOut("query", typed, place);
}

/** Records that a page shows something of a note, so that the page is sent again when that note turns private. */
function borrowProperties(sheet: Sheet, note: VaultPath): void {
  const properties = sheet.desk.occasion.audience().get(note);
  if (properties && note !== sheet.own.note.file.path)
    sheet.borrowed.push({ note, text: JSON.stringify(toObject(properties)) });
}

export function renderQueryBlock(language: string, source: string, scope: Scope, place: Place): readonly string[] {
  const { sheet, note } = scope;
  const { sources, occasion, render } = sheet.desk;
  const leaveOut = (reason: string): [] => {
    leaveUnrendered(sheet, `A ${language} block`, reason, source, place);
    return [];
  };
  if (language.toLowerCase() !== "dataview")
    return leaveOut("Only Obsidian can show it. Write its result into the note, or remove it.");
  const dataview = sources.library.host.dataview?.();
  sheet.isVolatile = true;
  if (!dataview) {
    sheet.pluginContent = "unrendered";
    return leaveOut("It needs the Dataview plugin. Publish from Obsidian, with Dataview on.");
  }
  const markdown = ask(sheet, `${note.file.path}\n${source}`, async () => {
    const audience = new Map([...occasion.audience()].map(([path, properties]) => [path, toObject(properties)]));
    const answer = await renderQuery(source, note.file.path, dataview, audience);
    if ("reason" in answer) throw new Error(answer.reason);
    return tidyText(answer.markdown);
  });
  if (markdown instanceof Error) return leaveOut(markdown.message);
  if (typeof markdown !== "string") return [];
  if (findSecret(markdown)) return leaveOut("Its result holds what looks like a token or a key.");
  sheet.pluginContent ??= "rendered";
  const body = { ...parseBody(markdown), typedLine: () => (place.line ?? 0) - note.firstLine };
  const firstBlank = sheet.blanks.length;
  const lines = render.blocks(
    body.root.children,
    within(scope, { body, chain: [...scope.chain, source], isMoved: true }),
  );
  for (const blank of sheet.blanks.slice(firstBlank)) if (blank.kind === "page") borrowProperties(sheet, blank.note);
  return lines;
}

function picture(
  path: VaultPath,
  { scope: { sheet }, typed, place }: Mention,
  load: () => Promise<Attachment>,
): Attachment | undefined {
  const answer = ask(sheet, path, load);
  if (answer instanceof Error) leaveUnrendered(sheet, `"${fileNameOf(path)}"`, answer.message, typed, place);
  else if (typeof answer === "object") return adopt(sheet, path, answer, place);
  return undefined;
}

export function attachDrawing(path: VaultPath, mention: Mention): Attachment | undefined {
  const { sheet } = mention.scope;
  const { sources, occasion } = sheet.desk;
  const drawn = picture(path, mention, async () => {
    const found = await pictureOf(path, sources.library.host, (beside) => sources.library.files.get(beside));
    if (!found)
      throw new Error(
        "Turn on Excalidraw, or its automatic SVG export. A drawing that quotes other notes is never sent.",
      );
    const attachment =
      "svg" in found
        ? drawingAttachment(bareNameOf(path), found.svg)
        : await sources.loadAttachment(found.file, occasion.liveMedia);
    if (attachment instanceof Refusal) throw attachment;
    return attachment;
  });
  sheet.pluginContent = drawn ? (sheet.pluginContent ?? "rendered") : "unrendered";
  return drawn;
}

export function attachCanvas(path: VaultPath, mention: Mention): Attachment | undefined {
  const { sheet } = mention.scope;
  const { sources, occasion, fromPlugins } = sheet.desk;
  const shownKey = `${path}\nshown`;
  const drawn = picture(path, mention, async () => {
    const shown: VaultPath[] = [];
    const svg = drawCanvas(decodeRoughly(await sources.library.host.vault.read(path)), {
      textOf: cardText,
      titleOf(note) {
        const properties = occasion.audience().get(note);
        if (properties) shown.push(note);
        return properties && (textOf(valueOf(properties, "title")) ?? bareNameOf(note));
      },
    });
    if (svg === undefined) throw new Error("It cannot be read as a canvas. Open it in Obsidian and save it again.");
    fromPlugins.set(shownKey, shown.join("\n"));
    return drawingAttachment(bareNameOf(path), svg);
  });
  const shown = fromPlugins.get(shownKey);
  if (typeof shown === "string") for (const note of shown.split("\n")) borrowProperties(sheet, note);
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
