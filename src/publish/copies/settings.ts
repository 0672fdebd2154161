import { isWithin } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import { isRecord } from "../../base/values";
import { LIST_PAGES } from "../../compile/routes/list-pages";
import type { Site } from "../../settings/schema";
import { indexPathsOf } from "../../settings/settings";
import type { PlanContext } from "../plan/context";
import { changesNothing } from "../plan/decision";
import type { FileSource, WantedFile } from "../plan/files/wanted";
import type { EntryHistory, SettingsEntry } from "../site/ledger";
import type { LivePage } from "../site/ledgers";
import { ledgerPath } from "../target";
import { formerHashesOf, isPageChangedElsewhere, shortHash } from "./versions";

/** In place of a note's id, in a copy's memory. */
export const SETTINGS_ID = "settings";

const MOST_FORMER_VALUES = 200;

/** Settings that change no file of the site, so that devices may differ in them. */
const NOT_COMPARED = /^(id|target|tokenSecret|autoPublish|announce|removalLimit|errors|dismissed|preset|\w+KeySecret)$/;

/** For each setting, the hash of its name and the hash of its value. A list of names counts as one setting for each. */
type SettingsLines = ReadonlyMap<string, string>;

const knownLines = new WeakMap<Site, string>();

/** The settings as the ledger and a copy's memory keep them. They are hashed, since they name private folders. */
export function settingsLinesOf(site: Site): string {
  const hash = (text: string): string => shortHash(`${site.id}\n${text}`);
  function linesOf(value: unknown, name: string): string[] {
    if (Array.isArray(value) && !name.endsWith("slugReplacements") && !/(languages|menuOrder)$/.test(name))
      return value.flatMap((entry: unknown, at) =>
        isRecord(entry)
          ? linesOf(entry, `${name}/${typeof entry.folder === "string" ? entry.folder : at}`)
          : linesOf(true, `${name}/${JSON.stringify(entry)}`),
      );
    if (isRecord(value) && Object.keys(value).length > 0) {
      const hasSettingsAsKeys = /^(|\/sections\/.*|\/media\/bucket)$/.test(name);
      return Object.entries(value).flatMap(([key, inner]) =>
        hasSettingsAsKeys && NOT_COMPARED.test(key) ? [] : linesOf(inner, `${name}/${key}`),
      );
    }
    // The settings' forms leave an empty group behind, which means nothing. An empty `cards` turns those on.
    return value === undefined || (isRecord(value) && name !== "/cards")
      ? []
      : [`${hash(name)}:${hash(JSON.stringify(value))}`];
  }
  const lines = knownLines.get(site) ?? linesOf(site, "").sort().join(" ");
  knownLines.set(site, lines);
  return lines;
}

const parseLines = (lines = ""): SettingsLines =>
  new Map(
    lines
      .split(" ")
      .filter(Boolean)
      .map((line) => line.split(":") as [string, string]),
  );

/** The names of the settings that differ. */
function differing(a: SettingsLines, b: SettingsLines): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((name) => a.get(name) !== b.get(name));
}

/** Whether another copy has published with a change to the settings that this copy's lack. */
export function lacksSettingsChange(context: PlanContext): boolean {
  const lacks = knownAnswers.get(context) ?? compareSettings(context);
  knownAnswers.set(context, lacks);
  return lacks;
}

const knownAnswers = new WeakMap<PlanContext, boolean>();

function compareSettings({ repository, memory, compiler }: PlanContext): boolean {
  const { settings } = repository.ledgers.own;
  if (!settings || !memory.isChangedElsewhere(SETTINGS_ID, settings, shortHash(settings.lines))) return false;
  const agreedLines = memory.agreed.get(SETTINGS_ID)?.lines;
  const [site, mine, agreed] = [
    parseLines(settings.lines),
    parseLines(settingsLinesOf(compiler.layout.site)),
    parseLines(agreedLines),
  ];
  const former = new Set(formerHashesOf(settings));
  return differing(site, mine).some((name) => {
    const wasFormer = former.has(`${name}:${mine.get(name) ?? ""}`);
    if (agreedLines === undefined) return wasFormer;
    return agreed.get(name) !== site.get(name) && (wasFormer || agreed.get(name) === mine.get(name));
  });
}

/** The ledger's record of the settings, after a publish with these. */
export function nextSettings(
  before: SettingsEntry | undefined,
  changed: EntryHistory,
  { compiler, memory }: PlanContext,
): SettingsEntry {
  const lines = settingsLinesOf(compiler.layout.site);
  if (before?.lines === lines) return before;
  // An earlier release recorded none, but this copy may remember what it had.
  const earlier = before?.lines ?? memory.agreed.get(SETTINGS_ID)?.lines;
  const replaced =
    earlier === undefined
      ? []
      : differing(parseLines(earlier), parseLines(lines)).map(
          (name) => `${name}:${parseLines(earlier).get(name) ?? ""}`,
        );
  const former = [...new Set([...formerHashesOf(before ?? {}), ...replaced])].slice(-MOST_FORMER_VALUES);
  return { ...before, ...changed, lines, former: former.join(" ") || undefined };
}

export function olderSettingsWarning({ compiler }: PlanContext): Problem {
  const message =
    "Another copy of the vault published with newer settings, so this one only takes down notes that are private. " +
    "Wait for sync to bring Pressroom's data.json, or overwrite to use these settings.";
  return { ...problem("behind-site", message), path: ledgerPath(compiler.layout.site.id) };
}

/**
 * When this copy has older settings, the mirrored files and the other files that belong to no page stay as the ledger
 * lists them.
 */
export const filesOfNewerSettings: FileSource = ({ decisions }, { repository, compiler }) => {
  const { files, media } = repository.ledgers.own;
  const isSending = decisions.some((decision) => !changesNothing(decision));
  const known = indexPathsOf(compiler.layout.site);
  const kept = [...files].filter(
    ([path]) => !isSending || !(known.some((each) => isWithin(each, path)) || isWithin(LIST_PAGES, path)),
  );
  const isRemoving = decisions.some(({ kind }) => kind === "remove");
  const problems = kept.flatMap(([path, { isIndex }]) =>
    isIndex && isRemoving
      ? problem(
          "private-text-still-live",
          `${path} still lists a page that is taken down, and this copy's settings do not know that file. Publish again once they have synced.`,
        )
      : [],
  );
  return Promise.resolve({
    files: [
      ...kept.map(([path, entry]): WantedFile => ({ path, content: undefined, list: "files", entry })),
      ...[...media].flatMap(([path, entry]): WantedFile[] =>
        entry.mirrored ? [{ path, content: undefined, list: "media", entry }] : [],
      ),
    ],
    problems,
  });
};

/** Whether a page may stay though its note is missing here, since another copy has changed the page or the settings. */
export function mayStayWithoutNote({ entry }: LivePage, context: PlanContext): boolean {
  return isPageChangedElsewhere(entry, context.memory) || lacksSettingsChange(context);
}
