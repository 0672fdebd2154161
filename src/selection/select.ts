import { escapeRegExp } from "../base/characters";
import { isAmbiguousDate, looksLikeDate, momentOf, readDate } from "../base/dates";
import { isWithin, tidyFolder, type VaultPath } from "../base/paths";
import { type Problem, problem } from "../base/problems";
import { generators } from "../generators/index";
import type { Site } from "../settings/schema";
import { tagsIn } from "../syntax/body";
import type { VaultConfig } from "../vault/config";
import { headOf } from "../vault/frontmatter";
import { type Note, placeOfProperty, tagsOf } from "../vault/note";
import type { CachedMetadata } from "../vault/vault";
import { badDate } from "./bad-date";
import { isExcalidraw } from "./drawings";
import { parseNoteBody } from "./note-body";
import { isDraft, isSentAsDraft, comparable, says, valuesOf } from "./flags";

export interface PublishStatus {
  /**
   * "unmarked": nothing selects it. "refused": its own properties keep it off. "excluded": its path or kind does.
   * "unreadable" and "not-synced": it is not known whether it should have a page, so what is live stays.
   */
  readonly kind: "page" | "embed" | "scheduled" | "unmarked" | "refused" | "excluded" | "unreadable" | "not-synced";
  /** Why it has no page, as a sentence for the author. */
  readonly reason?: string;
  /** For a scheduled note, in milliseconds since 1970. */
  readonly dueAt?: number;
  readonly problem?: Problem;
}

export const UNMARKED: PublishStatus = { kind: "unmarked", reason: "It is not marked for this site." };

const anyOf = (words: readonly string[]): string => words.map(escapeRegExp).join("|");

/** A site's rules for which notes are public. */
export class Selection {
  private readonly folders: readonly string[];
  private readonly within: readonly string[];
  private readonly exclude: readonly string[];
  private readonly tags: readonly string[];
  private readonly properties: ReadonlyMap<string, readonly string[]>;
  /** Properties that keep a note off when false: those that select, the generator's own, and those renamed to them. */
  private readonly offSwitches: readonly string[];
  private readonly watchedName: RegExp;
  private readonly selectingName?: RegExp;
  private readonly tagMention?: RegExp;

  constructor(
    private readonly site: Site,
    private readonly config: VaultConfig,
  ) {
    const { properties = {}, folders = [], tags = [], within = [], exclude = [] } = site.select ?? {};
    const namesNothing = Object.keys(properties).length + folders.length + tags.length === 0;
    const rules = Object.entries(namesNothing ? { publish: true } : properties);
    this.properties = new Map(rules.map(([name, values]) => [name.toLowerCase(), [values].flat().map(comparable)]));
    this.folders = folders.map(tidyFolder);
    this.within = within.map(tidyFolder);
    this.exclude = exclude.map(tidyFolder);
    this.tags = tags.map((tag) => tag.trim().replace(/^#/, "").normalize("NFC").toLowerCase());
    const { offSwitches = [] } = generators[site.generator];
    const renamed = Object.entries(site.renameProperties ?? {}).filter(([, to]) => offSwitches.includes(to));
    const switches = [...this.properties].filter(([, values]) => values.includes("true")).map(([name]) => name);
    this.offSwitches = ["publish", ...switches, ...offSwitches, ...renamed.map(([from]) => from.toLowerCase())];
    const names = [...this.properties.keys()];
    this.watchedName = new RegExp(anyOf(["publish", ...names]), "iu");
    if (names.length > 0) this.selectingName = new RegExp(`(?<![\\w-])(${anyOf(names)})["']? *:`, "iu");
    if (tags.length > 0)
      this.tagMention = new RegExp(anyOf(this.tags.flatMap((tag) => [tag, tag.normalize("NFD")])), "iu");
  }

  /** Applies to attachments as well as notes. */
  isInExcludedFolder(path: VaultPath): boolean {
    return this.exclude.some((folder) => isWithin(folder, path));
  }

  /** The excluded folders, as the settings spell them, that hold none of these files. */
  exclusionsWithout(paths: readonly VaultPath[]): string[] {
    return (this.site.select?.exclude ?? []).filter((typed) => {
      const folder = tidyFolder(typed);
      // Dot-folders are never listed, and never published.
      return !/(^|\/)\./.test(folder) && !paths.some((path) => isWithin(folder, path));
    });
  }

  /** The status of a note that its path alone rules out. */
  statusByPath(path: VaultPath): PublishStatus | undefined {
    const excluded = (reason: string): PublishStatus => ({ kind: "excluded", reason });
    if (this.isInExcludedFolder(path) || /(^|\/)\./.test(path)) return excluded("It is in an excluded folder.");
    if (this.config.templateFolders.some((folder) => isWithin(folder, path)))
      return excluded("It is in the templates folder.");
    if (this.within.length > 0 && !this.within.some((folder) => isWithin(folder, path))) {
      return excluded("It is outside the folders that this site is confined to.");
    }
    return undefined;
  }

  private isInSelectedFolder(path: VaultPath): boolean {
    return this.folders.some((folder) => isWithin(folder, path));
  }

  private hasTag(tags: readonly string[]): boolean {
    return tags.some((tag) => this.tags.some((wanted) => isWithin(wanted, tag.replace(/^#/, "").normalize("NFC"))));
  }

  /** False only when the note is surely unmarked, so that it need not be read. */
  isWorthReading(path: VaultPath, cachedMetadata: CachedMetadata): boolean {
    return (
      this.isInSelectedFolder(path) ||
      this.hasTag(cachedMetadata.tags) ||
      cachedMetadata.propertyNames.some((name) => this.watchedName.test(name))
    );
  }

  /** False only when the note is surely unmarked, so that it need not be parsed. */
  isWorthParsing(path: VaultPath, text: string): boolean {
    return (
      this.isInSelectedFolder(path) || this.watchedName.test(headOf(text)) || (this.tagMention?.test(text) ?? false)
    );
  }

  /** Whether a note with unreadable properties looks meant for this site, so that its error is worth reporting. */
  seemsMeantForSite(path: VaultPath, text: string): boolean {
    const head = headOf(text);
    return (
      this.isInSelectedFolder(path) || [this.selectingName, this.tagMention].some((mention) => mention?.test(head))
    );
  }

  /** May throw a Refusal for a note past a limit. */
  statusOf(note: Note, now: number): PublishStatus {
    const refused = (reason: string): PublishStatus => ({ kind: "refused", reason });
    if (isExcalidraw(note.file.path, [...note.properties.keys()]))
      return { kind: "excluded", reason: "It is a drawing's source." };
    if (isDraft(note) && !(isSentAsDraft(note.properties, this.site) && this.matches(note)))
      return refused("It says draft: true.");
    const off = this.offSwitches.find((name) => says(note, name, "false"));
    if (off) return refused(`It says ${off}: false.`);

    const publish = valuesOf(note, "publish");
    const isForEmbeds = publish.some((value) => comparable(value) === "embed");
    const isSelectingValue = publish.some((value) => this.properties.get("publish")?.includes(comparable(value)));
    const unknown =
      isSelectingValue || isForEmbeds
        ? undefined
        : publish.find((value) => comparable(value) !== "true" && !readDate(value));
    const isSelected = this.matches(note);
    if (unknown !== undefined)
      return this.statusOfUnknownValue(note, unknown, isSelected || this.properties.has("publish"));

    const notBefore = this.site.select?.notBefore ?? "";
    const dates = [...publish.filter(looksLikeDate), ...(notBefore ? valuesOf(note, notBefore.toLowerCase()) : [])];
    const moments = dates.map(readDate).map((date) => (date ? momentOf(date, this.site.timeZone) : Infinity));
    const dueAt = Math.max(...moments);
    if (isForEmbeds || !isSelected) {
      if (dueAt > now && publish.length > 0) return { ...refused("Its time has not come."), dueAt };
      return isForEmbeds ? { kind: "embed", reason: "It says publish: embed, so it has no page." } : UNMARKED;
    }
    if (dueAt === Infinity) return { kind: "unreadable", problem: badDate(note, notBefore) };
    const undated = dates.length === 0 && notBefore ? this.statusWithoutDate(note, notBefore) : undefined;
    if (undated) return undated;
    return dueAt > now
      ? { kind: "scheduled", dueAt, reason: `It is scheduled for ${dates[moments.indexOf(dueAt)] ?? ""}.` }
      : { kind: "page" };
  }

  /** A note that is selected as "scheduled", with no date to wait for, is not meant to go out now. */
  private statusWithoutDate(note: Note, notBefore: string): PublishStatus | undefined {
    const [name] =
      [...this.properties].find(
        ([each, wanted]) => wanted.includes("scheduled") && valuesOf(note, each).map(comparable).includes("scheduled"),
      ) ?? [];
    if (name === undefined) return undefined;
    const reason = `It says ${name}: scheduled, but has no "${notBefore}".`;
    const message = `${reason} It stays off the site. Add the date.`;
    return { kind: "refused", reason, problem: problem("unknown-publish-value", message, placeOfProperty(note, name)) };
  }

  private matches(note: Note): boolean {
    if (this.isInSelectedFolder(note.file.path)) return true;
    for (const [name, wanted] of this.properties) {
      const values = valuesOf(note, name).map((value) =>
        name === "publish" && readDate(value) ? "true" : comparable(value),
      );
      if (values.some((value) => wanted.includes(value))) return true;
    }
    if (this.tags.length === 0) return false;
    return (
      this.hasTag(tagsOf(note.properties).filter((tag) => !/\s/.test(tag))) ||
      (this.tagMention?.test(note.text) === true &&
        this.hasTag(tagsIn(parseNoteBody(note, { site: this.site, config: this.config }))))
    );
  }

  private statusOfUnknownValue(note: Note, value: string, isRelevant: boolean): PublishStatus {
    const reason = `It says publish: ${value}, which this site does not know.`;
    if (!isRelevant) return { kind: "refused", reason };
    if (looksLikeDate(value)) return { kind: "unreadable", problem: badDate(note, "publish") };
    const warning = isAmbiguousDate(value)
      ? badDate(note, "publish", "warning")
      : problem(
          "unknown-publish-value",
          `${reason} It stays off the site. Use true, false, embed or a date.`,
          placeOfProperty(note, "publish"),
        );
    return { kind: "refused", reason, problem: warning };
  }
}
