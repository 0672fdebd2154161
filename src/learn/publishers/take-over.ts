import { extensionOf, isNotePath, isWithin, tidyFolder, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { comparable, valuesOf } from "../../selection/flags";
import { type Site, siteSchema } from "../../settings/schema";
import { headOf } from "../../vault/frontmatter";
import { type Note, parseNote, readNoteText } from "../../vault/note";
import { resolvePlaceholders } from "../../vault/undelivered";
import type { Vault } from "../../vault/vault";
import { PUBLISHERS } from "./index";
import { type ConvertedSettings, NOT_MARKED, type OtherPublisher } from "./publisher";

export interface TakeOver {
  /** Each is valid. `target` and `generator` are there only if the other publisher's settings give them. */
  readonly settings: Partial<Site>;
  /** Sentences for the author. */
  readonly notCarriedOver: readonly string[];
  /** Marked notes that `settings` excludes one by one, each with a sentence that says why. */
  readonly keptBack: readonly { readonly note: VaultPath; readonly reason: string }[];
}

interface ReadNote {
  readonly path: VaultPath;
  readonly text: string;
  /** Absent if the file or its properties cannot be read. */
  readonly note?: Note;
}

/** Those whose settings the vault holds. */
export async function findPublishers(vault: Vault): Promise<OtherPublisher[]> {
  const found: OtherPublisher[] = [];
  for (const publisher of PUBLISHERS.values())
    if (await vault.readConfig(publisher.settingsFile)) found.push(publisher);
  return found;
}

/** Reads every note, and writes nothing. Rejects with a Refusal if the settings are missing or cannot be read. */
export async function takeOver(publisher: OtherPublisher, vault: Vault, work: Work): Promise<TakeOver> {
  const { label, settingsFile } = publisher;
  const stored = await vault.readConfig(settingsFile);
  if (!stored) throw new Refusal("unreadable-file", `This vault has no settings of ${label} (${settingsFile}).`);
  const files = resolvePlaceholders(await vault.list());
  const read: ReadNote[] = [];
  await work.each("Reading notes", files, async (file) => {
    if (!isNotePath(file.path)) return;
    const { text, fault } = await readNoteText(vault, file);
    const note = fault ? undefined : parseNote(file, text);
    read.push({ path: file.path, text, note: note instanceof Refusal ? undefined : note });
  });
  const paths = files.map(({ path }) => path);
  let converted: ConvertedSettings;
  try {
    converted = publisher.convert(JSON.parse(stored), { files: paths, notes: read.flatMap(({ note }) => note ?? []) });
  } catch {
    // The cause is left out, since a JSON error quotes the file, which may hold a token.
    const message = `The settings of ${label} (${settingsFile}) cannot be read, so it is not known what it kept back. Set the site up by hand.`;
    throw new Refusal("unreadable-file", message);
  }

  const { property, within = "", filters = [] } = converted;
  const folders = [...new Set(converted.exclude?.map(tidyFolder))].filter(
    (folder) => folder && paths.some((path) => isWithin(folder, path)),
  );
  const isInReach = (path: VaultPath): boolean =>
    isWithin(within, path) && !folders.some((folder) => isWithin(folder, path));
  const keptBack: TakeOver["keptBack"][number][] = [];
  await work.each("Reading notes", read, (each) => {
    const why = isInReach(each.path) ? whyKeptBack(each, converted) : undefined;
    if (why) keptBack.push({ note: each.path, reason: `It is excluded, because in ${label} ${why}.` });
  });
  keptBack.sort((a, b) => (a.note < b.note ? -1 : 1));
  const exclude = [...folders.sort(), ...keptBack.map(({ note }) => note)];
  const select = {
    properties: { [property]: converted.otherValues ? [true, ...converted.otherValues] : true },
    ...(within && { within: [within] }),
    ...(exclude.length > 0 && { exclude }),
  };

  const unselected = read.flatMap(({ path, note }) =>
    note && isInReach(path) && !isMarked(note, property) && !converted.whyKeptBack(note) ? path : [],
  );
  // The round trip through JSON removes every field that is undefined.
  const given = Object.entries(JSON.parse(JSON.stringify(converted.settings)) as object);
  const isValid = ([name, value]: [string, unknown]): boolean =>
    siteSchema.shape[name as keyof Site].safeParse(value).success;
  const { keepProperties } = converted.settings;
  const notCarriedOver = [
    ...converted.notCarriedOver,
    unselected.length > 0 && `It also published these, which need ${property}: true here: ${unselected.join(", ")}.`,
    filters.length > 0 &&
      "Its text filters are not taken, and may have been hiding secrets. Marked notes that they match today are excluded. From now on, put such text in %%comments%%.",
    keepProperties && `Only these properties are sent: ${keepProperties.join(", ")}. See keepProperties.`,
    ...given.map(
      (entry) => !isValid(entry) && `What it has for "${entry[0]}" does not fit Pressroom. Set that yourself.`,
    ),
  ];
  return {
    settings: { ...Object.fromEntries(given.filter(isValid)), select },
    notCarriedOver: notCarriedOver.filter((sentence) => typeof sentence === "string"),
    keptBack,
  };
}

/** Whether Pressroom may take this property as a yes, now or on a date. */
function isMarked(note: Note, property: string): boolean {
  return valuesOf(note, property.toLowerCase()).some((value) => /^(true$|1$|\d{4})/.test(comparable(value)));
}

function whyKeptBack(
  { path, text, note }: ReadNote,
  { property, filters = [], whyKeptBack }: ConvertedSettings,
): string | undefined {
  if (!note) {
    const mayBeMarked = text === "" ? filters.length > 0 : headOf(text).toLowerCase().includes(property.toLowerCase());
    return mayBeMarked ? "it may have been kept back, and it cannot be read to find out" : undefined;
  }
  const isForEmbeds = valuesOf(note, "publish").some((value) => comparable(value) === "embed");
  const why = isMarked(note, property) ? (extensionOf(path) === "md" ? whyKeptBack(note) : NOT_MARKED) : undefined;
  const isFiltered =
    (isMarked(note, property) || isForEmbeds) && filters.some((filter) => filter.test(text) || filter.test(note.text));
  return why ?? (isFiltered ? "a text filter changed it" : undefined);
}

/** For a site that publishes somewhere else, where the other publisher's token must not go. */
export function withoutTarget(takenOver: TakeOver): TakeOver {
  return { ...takenOver, settings: without(takenOver.settings, ["target", "tokenSecret"]) };
}

function without(settings: Partial<Site>, names: readonly string[]): Partial<Site> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name)));
}

/** Lays what was taken over on what was learnt from the repository, which knows its own generator and address best. */
export function withTakeOver(learnt: Partial<Site>, { settings: takenOver }: TakeOver): Partial<Site> {
  // Folders and names that suit one generator mean nothing to another.
  const isForOtherGenerator = takenOver.generator && learnt.generator && takenOver.generator !== learnt.generator;
  const settings = isForOtherGenerator
    ? without(takenOver, ["notesFolder", "assetsFolder", "defaults", "renameProperties"])
    : takenOver;
  const merged = { ...learnt, ...settings };
  // The site's own route says where a page is served. The other publisher's says only where its file went.
  for (const name of ["generator", "url", "route"] as const)
    if (learnt[name]) Object.assign(merged, { [name]: learnt[name] });
  for (const name of ["defaults", "renameProperties"] as const)
    if (learnt[name]) Object.assign(merged, { [name]: { ...settings[name], ...learnt[name] } });
  // A prefix belongs to the folder that it was learnt for.
  if (merged.notesFolder !== learnt.notesFolder) delete merged.urlPrefix;
  return merged;
}
