import { isNotePath } from "../../base/paths";
import { AsTyped, isList, isMap, type Properties, type Value, valueOf } from "../../base/values";
import { scanInline } from "../../syntax/inline";
import { isOutside, readAddress, readWikilink } from "../../syntax/reference";
import { type Span, walkSpans } from "../../syntax/spans";
import { withoutLocalAddresses } from "../../syntax/without-local-addresses";
import { mediaKindOf } from "../../media/attachment";
import { isDropped, publishedName } from "../../selection/properties";
import { linksAsLabels, withWikilinksQuoted, PLAIN_TEXT_PROPERTIES } from "../../syntax/property-text";
import type { VaultIndex } from "../../selection/vault-index";
import { parseDate } from "./dates";
import { hasNoPage, Unpublishable } from "./faults";
import { cached } from "./cached";
import type { LinkResolver } from "./links";
import { type BaseLink, type NoteFile, BaseTag, type BaseValue } from "./values";

/** Turns published properties into the values that expressions work on. */
export class PropertyReader {
  private readonly dropped = new Map<string, boolean>();
  private readonly valuesForFilters = new Map<string, Map<NoteFile, BaseValue>>();
  private readonly valuesForReaders = new Map<string, Map<NoteFile, BaseValue>>();

  constructor(
    private readonly vaultIndex: VaultIndex,
    private readonly links: LinkResolver,
  ) {}

  isWithheld(name: string): boolean {
    return cached(this.dropped, name, () => isDropped(name, this.vaultIndex.site) || /^password$/i.test(name));
  }

  /** A note's published properties. It throws if the site drops `name`, since reading that as empty would mislead. */
  published(file: NoteFile, name = ""): Properties {
    if (name && this.isWithheld(name))
      throw new Unpublishable(
        `reads the property "${name}", which the site does not publish. Use another, or publish it.`,
      );
    if (file.properties) return file.properties;
    throw hasNoPage();
  }

  read(file: NoteFile, name: string, isShown: boolean): BaseValue {
    const values = cached(
      isShown ? this.valuesForReaders : this.valuesForFilters,
      name,
      () => new Map<NoteFile, BaseValue>(),
    );
    return cached(values, file, () => {
      // `publish` is never sent, but a filter may read it: it reveals nothing about a published page.
      const own = !isShown && /^publish$/i.test(name) && this.vaultIndex.known(file.path)?.note;
      const typed = valueOf(own ? own.properties : this.published(file, name), name) ?? null;
      if (isList(typed) && /^tags$/i.test(name) && typed.every((tag) => typeof tag === "string"))
        return typed.map((tag) => new BaseTag(isShown ? linksAsLabels(tag) : tag));
      return this.convert(withWikilinksQuoted(typed), (text) => this.readText(text, file, name, isShown));
    });
  }

  linksOf(file: NoteFile): BaseLink[] {
    const links: BaseLink[] = [];
    this.convert(withWikilinksQuoted(file.properties ?? null), (text) => {
      walkSpans(text.includes("[") ? scanInline(text).spans : [], (span) => {
        const link = this.linkAt(span, text, file);
        // A file that is only mentioned among words is not sent.
        if (link && (span.to - span.from === text.length || isNotePath(link.target ?? ".md"))) links.push(link);
      });
      return null;
    });
    return links;
  }

  private convert(typed: Value, fromText: (text: string) => BaseValue): BaseValue {
    if (isList(typed)) return typed.map((item) => this.convert(item, fromText));
    if (isMap(typed)) return new Map(Array.from(typed, ([key, item]) => [key, this.convert(item, fromText)]));
    const value = typed instanceof AsTyped ? typed.value : typed;
    return typeof value === "string" ? fromText(value) : value;
  }

  /**
   * Converts a property's text. If it is to be shown, it reveals no more than its own page does: labels for links, and
   * no file's path.
   */
  private readText(typed: string, file: NoteFile, name: string, isShown: boolean): BaseValue {
    const { site } = this.vaultIndex;
    const text = isShown ? withoutLocalAddresses(typed) : typed;
    const date = /^\d{4}-/.test(text) ? parseDate(text, site.timeZone) : undefined;
    if (date) return date;
    const [span] = text.includes("[") ? scanInline(text).spans : [];
    const whole = span && span.to - span.from === text.trim().length ? span : undefined;
    if (!isShown) return (whole?.kind === "wikilink" && this.linkAt(whole, text, file)) || text;

    const link = whole ? this.linkAt(whole, text, file) : this.imageAt(text, file);
    if (!link) return linksAsLabels(text);
    if (mediaKindOf(link.reference.path) === "other" && isNotePath(link.target ?? ".md")) return link;
    if (PLAIN_TEXT_PROPERTIES.test(publishedName(name, site))) return linksAsLabels(text);
    return this.links.isPublic(link.target) || mediaKindOf(link.reference.path) === "other" ? link : null;
  }

  private linkAt(span: Span, text: string, { path }: NoteFile): BaseLink | undefined {
    if (span.kind === "wikilink") {
      const reference = readWikilink(span.inside);
      return this.links.resolve(reference, path, reference.label);
    }
    if (span.kind !== "link" || isOutside(span.address)) return undefined;
    return this.links.resolve(
      readAddress(span.address),
      path,
      linksAsLabels(text.slice(span.label.from, span.label.to)),
    );
  }

  private imageAt(text: string, { path }: NoteFile): BaseLink | undefined {
    if (mediaKindOf(text) !== "image" || isOutside(text)) return undefined;
    const spellings = [{ path: text, fragment: "" }, readAddress(text)];
    return spellings.map((reference) => this.links.resolve(reference, path)).find(({ target }) => target);
  }
}
