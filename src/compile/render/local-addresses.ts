import { isNotePath, type VaultPath } from "../../base/paths";
import type { NotePlace } from "../../base/problems";
import { isLocalAddress, readObsidianAddress } from "../../syntax/local-address";
import { bareLabel, isOutside, readAddress } from "../../syntax/reference";
import { withoutLocalAddresses } from "../../syntax/without-local-addresses";
import { markdownLink } from "../../generators/markup";
import { linkTo, type LinkText } from "./links";
import type { Passage, RenderOutput, Scope } from "./output";
import { addressOf, choice } from "./placeholders";
import { type Mention, pagePlaceholder } from "./targets";

const MESSAGE =
  "An address on this computer is left out, since no reader can open it and it can name private folders. Link to a file in the vault or on the web, or write the address as code.";

/** A path such as `/Users/Guide.md` is not local if the vault has that file. */
export function leadsToThisComputer(address: string, { output, note }: Scope): boolean {
  return isLocalAddress(address) && (isOutside(address) || !output.resolve(readAddress(address).path, note.file.path));
}

export function leaveOutAddress(output: RenderOutput, typed: string, place: NotePlace): void {
  output.warn("local-address", MESSAGE, place);
  output.leaveOut("link", typed, place);
}

/** The note that an `obsidian://` address opens. Any other local address is reported as left out. */
export function noteAtLocalAddress(
  address: string,
  { scope, place, typed }: Pick<Mention, "scope" | "place" | "typed">,
): { readonly note: VaultPath; readonly mention: Mention } | undefined {
  const reference = readObsidianAddress(address);
  const note = reference && scope.output.resolve(reference.path, scope.note.file.path)?.path;
  if (reference && note !== undefined && isNotePath(note))
    return { note, mention: { ...reference, scope, place, typed } };
  leaveOutAddress(scope.output, typed, place);
  return undefined;
}

/** A link to the note's page if there is one, and otherwise only the label. */
export function renderLocalLink(
  address: string,
  where: Pick<Mention, "scope" | "place" | "typed">,
  text: LinkText,
  passage: Passage,
): string {
  const found = noteAtLocalAddress(address, where);
  if (text.label) return linkTo(found?.note, found?.mention ?? { ...where, path: "", fragment: "" }, text, passage);
  if (!found || passage.setting === "label" || passage.setting === "heading") return "";
  const placeholder = pagePlaceholder(found.note, found.mention, "link");
  const name = passage.scope.output.markup.literal(bareLabel(found.mention));
  return choice(placeholder, markdownLink(name, addressOf(placeholder)), "");
}

/** Takes local addresses out of text that is not Markdown, such as a property, and reports them. */
export function textWithoutLocalAddresses(text: string, { output }: Scope, place: NotePlace): string {
  const kept = withoutLocalAddresses(text);
  if (kept !== text) leaveOutAddress(output, text, place);
  return kept;
}

/** In Mermaid, `click A "obsidian://…"` makes a link of a node. Its address is shown nowhere. */
export function diagramWithoutLocalLinks(
  lines: readonly string[],
  { output }: Scope,
  place: NotePlace,
): readonly string[] {
  return lines.filter((line) => {
    const isLocal = isLocalAddress(/^\s*click\s[^"]*"(.*)/.exec(line)?.[1] ?? "");
    if (isLocal) leaveOutAddress(output, line.trim(), place);
    return !isLocal;
  });
}
