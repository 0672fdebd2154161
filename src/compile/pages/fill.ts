import { type FileContent, writtenContent } from "../../base/files";
import { packLines } from "../../base/line-hashes";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { type Problem, problem, Refusal } from "../../base/problems";
import { slugOf } from "../../base/slug";
import { AsTyped, mapTexts, type Properties, type Value } from "../../base/values";
import type { SitePlace, SiteUrl } from "../../generators/generator";
import { indexPathsOf } from "../../settings/settings";
import { anchorIn } from "../../syntax/outline";
import { isObjectPath } from "../routes/bucket-place";
import { finishPost } from "./imported";
import type { Destination, Page } from "./page";
import { type AddressPlaceholder, fillPlaceholders, OWN_BRACE } from "../render/placeholders";
import type { SiteLayout } from "../routes/site-layout";
import { encodeAddress, writeAddress } from "../routes/write-address";
import { writeProperties } from "../../formats/write-yaml";

export interface WrittenPage {
  readonly properties: Properties;
  readonly body: string;
  readonly text: string;
  /** One for each placeholder. */
  readonly addresses: readonly (string | undefined)[];
}

/** A page as it would be sent. Its text is built on demand and not cached, to save memory. */
export class FilledPage {
  /** Every note that it links to, with that note's page if it has one. */
  readonly links = new Map<VaultPath, Destination | undefined>();
  readonly problems: Problem[] = [];
  private cachedContent: FileContent | undefined;
  private packedLines: string | undefined;

  constructor(
    readonly page: Page,
    readonly formerUrls: readonly SiteUrl[],
    destinationOf: (note: VaultPath) => Destination | undefined,
    protected readonly layout: SiteLayout,
  ) {
    for (const placeholder of page.draft.placeholders) {
      if (placeholder.kind === "attachment") continue;
      const to = destinationOf(placeholder.note);
      this.links.set(placeholder.note, to);
      if (to && placeholder.kind === "page" && anchorIn(to.outline, placeholder.fragment) === undefined)
        this.problems.push(missingAnchor(placeholder));
    }
  }

  /** For a page that needs more than text to be written. It is called before any other method. */
  prepare?(): Promise<void>;

  stillLinksTo(destinationOf: (note: VaultPath) => Destination | undefined): boolean {
    for (const [note, to] of this.links) if (destinationOf(note) !== to) return false;
    return true;
  }

  /** The places that its links lead to, as `url` and `url#anchor`. */
  linkedUrls(): Set<string> {
    const linkedUrls = new Set<string>();
    for (const placeholder of this.page.draft.placeholders) {
      if (placeholder.kind !== "page") continue;
      const to = this.links.get(placeholder.note);
      if (!to || to === this.page) continue;
      linkedUrls.add(to.url);
      const anchor = anchorIn(to.outline, placeholder.fragment);
      if (anchor) linkedUrls.add(`${to.url}#${anchor}`);
    }
    return linkedUrls;
  }

  written(): WrittenPage {
    const { page, formerUrls, layout } = this;
    const { draft } = page;
    const addresses = draft.placeholders.map((placeholder) => this.addressFor(placeholder));
    const filled = (text: string): string => fillPlaceholders(text, addresses);
    const own = new Map<string, Value>();
    for (const [name, value] of page.properties) own.set(name, mapTexts(value, filled));
    const outgoing = {
      place: page,
      properties: own,
      body: filled(draft.text.unpack()),
      formerUrls,
      runsTemplates: draft.runsTemplates,
      siteDefaults: Object.keys(draft.rules.defaults ?? {}),
      servedFiles: () => [
        ...Array.from(page.attachments.values(), ({ path }) => path).filter((path) => !isObjectPath(path)),
        ...indexPathsOf(layout.site),
      ],
    };
    const { properties, body: finished } = draft.post
      ? finishPost(outgoing, layout.generator)
      : layout.generator.finish(outgoing, layout.facts);
    const body = layout.site.media?.imageTemplate ? finished.replaceAll(OWN_BRACE, "{") : finished;
    const written = new Map(properties);
    for (const [name, value] of page.urlProperties ?? []) written.set(name, value);
    for (const [name, value] of layout.site.quoteDates ? written : [])
      if (value instanceof AsTyped && typeof value.value === "string") written.set(name, value.typed);
    return { properties: written, body, text: writeProperties(written) + body, addresses };
  }

  content(): FileContent {
    const { post, keepsPostFile } = this.page.draft;
    if (post && keepsPostFile) {
      const read = (): Promise<never> =>
        Promise.reject(new Refusal("unreadable-file", `${post.path} has changed on the site. Publish again.`));
      return { blob: post.blob, size: 0, read };
    }
    return (this.cachedContent ??= writtenContent(() => {
      const { text } = this.written();
      this.packedLines ??= packLines(text);
      return text;
    }));
  }

  /** The text in which two versions of the page are compared. */
  comparedText(): string {
    return this.written().text;
  }

  /** The same for the site's file of this page. Nothing if it cannot be read. */
  comparedTextOf(file: string): Promise<string | undefined> {
    return Promise.resolve(file);
  }

  /** A hash of each line, by which a copy of the vault remembers the page. */
  lines(): string {
    this.content();
    return (this.packedLines ??= packLines(this.written().text));
  }

  protected addressFor(placeholder: AddressPlaceholder): string | undefined {
    if (placeholder.kind === "attachment") {
      const place = this.page.attachments.get(placeholder.file);
      return (
        place &&
        writeAddress({ from: this.page, to: place, isPage: false, use: placeholder.use }, this.layout) +
          placeholder.suffix
      );
    }
    const to = this.links.get(placeholder.note);
    if (placeholder.kind === "folders") return to && showsFolders(to, placeholder.typed) ? placeholder.markdown : "";
    if (!to) return undefined;
    const anchor = anchorIn(to.outline, placeholder.fragment);
    const isOnThisPage = anchor && to.path === this.page.path && placeholder.use !== "property";
    const page = isOnThisPage
      ? ""
      : writeAddress({ from: this.page, to, isPage: true, use: placeholder.use }, this.layout);
    return page + (anchor ? `#${encodeAddress(anchor)}` : "");
  }
}

/** Whether the URL has each of these folders, so that naming them in a label reveals nothing. */
function showsFolders({ url }: SitePlace, folders: string): boolean {
  const segments = url.toLowerCase().split("/");
  return folders.split("/").every((folder) => segments.includes(slugOf(folder)));
}

function missingAnchor({ note, fragment, place }: AddressPlaceholder & { kind: "page" }): Problem {
  const what = fragment.startsWith("^") ? "block" : "heading";
  const message = `The page of "${bareNameOf(note)}" has no ${what} "${fragment}", so the link leads to its top. Point it at one that is there.`;
  return problem(`missing-${what}`, message, place);
}
