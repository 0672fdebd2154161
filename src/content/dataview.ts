import { extensionOf, type VaultPath } from "../base/paths";
import { toObject } from "../base/values";
import type { VaultFile } from "../vault/vault";
import type { Content, ContentPlugin, Origin } from "./content-plugin";
import { renderQuery } from "./dataview/run";
import type { ContentContext, ContentInputs } from "./inputs";
import type { TextReader } from "./visible-notes";

/** Obsidian saves two seconds after the last key, and Dataview indexes a moment after that. */
const LONGEST_WAIT_MS = 3000;
const POLL_MS = 100;

export const dataview: ContentPlugin = { fence: { language: /^dataview$/i, render }, needsObsidian: true };

const isOn = ({ sources }: ContentContext): boolean => sources.vaultIndex.host.dataview?.() !== undefined;
const minuteOf = ({ sources }: ContentContext): number => Math.floor(sources.vaultIndex.host.clock.now() / 60_000);

/** What Dataview takes from a note: properties, inline fields, tags, links, and the marks that make code of them. */
const indexedParts: TextReader<unknown> = ({ properties, text }) => [
  toObject(properties),
  text.includes("::") ? text.split("\n").filter((line) => line.includes("::")) : [],
  text.match(/#[^\s#]+|\[\[[^[\]\n]*\]\]|\]\([^()\n]*\)|`+|~~~/g),
];

async function render(source: string, origin: Origin, inputs: ContentInputs): Promise<Content> {
  const query = inputs.track("Dataview", isOn) ? inputs.host.dataview?.() : undefined;
  if (!query)
    return { kind: "unavailable", reason: "It needs the Dataview plugin. Publish from Obsidian, with Dataview on." };
  await inputs.prepareNotes();
  const notes = inputs.notes();
  await inputs.work.each("Reading notes", [...notes.keys()], (note) => void inputs.fromText(note, indexedParts));
  inputs.dependOnFileList();
  if (!notes.has(origin.path)) inputs.file(origin.path);
  if (/\bdate\((?!\s*\d)/.test(source)) inputs.track("time", minuteOf);

  const behind = await waitForIndex([...notes.keys(), origin.path], inputs);
  if (behind) {
    const reason = `Dataview has not indexed the last edit of "${behind.path}". Publish again in a moment, or run Dataview's command that drops its cache.`;
    return { kind: "unavailable", reason };
  }
  const published = new Map([...notes].map(([path, properties]) => [path, toObject(properties)]));
  return renderQuery(source, origin.path, query, published);
}

/** Versions of files that were waited for in vain. The next query does not wait for them again. */
const overdue = new WeakSet<VaultFile>();

/** Gives a note whose last edit Dataview has not indexed in time, if there is one. */
async function waitForIndex(notes: readonly VaultPath[], inputs: ContentInputs): Promise<VaultFile | undefined> {
  const { dataviewIndexedAt, clock } = inputs.host;
  if (!dataviewIndexedAt) return undefined;
  // Dataview indexes no `.mdx` or `.qmd`.
  let behind = notes.flatMap((note) => (extensionOf(note) === "md" ? (inputs.untrackedFile(note) ?? []) : []));
  for (let waited = 0; ; waited += POLL_MS) {
    behind = behind.filter(({ path, modified }) => (dataviewIndexedAt(path) ?? -1) < Math.floor(modified));
    if (waited >= LONGEST_WAIT_MS || behind.every((file) => overdue.has(file))) break;
    await clock.sleep(POLL_MS);
  }
  for (const file of behind) overdue.add(file);
  return behind[0];
}
