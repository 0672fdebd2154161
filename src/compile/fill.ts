import { percentEscape } from "../base/characters";
import { type Content, textContent } from "../base/files";
import { bareNameOf, type VaultPath } from "../base/paths";
import { type Problem, problem } from "../base/problems";
import { slugOf } from "../base/slug";
import { mapTexts, type Properties } from "../base/values";
import type { Place, SiteUrl } from "../generators/generator";
import { anchorIn } from "./outline";
import type { Destination, Page } from "./page";
import { type Blank, fillBlanks } from "./render/blanks";
import type { SiteLayout } from "./site-layout";
import { writeProperties } from "./write-properties";

/** A page as it would be sent. */
export interface FilledPage {
  readonly page: Page;
  readonly formerUrls: readonly SiteUrl[];
  /** Every note that it links to, with that note's page if it has one. */
  readonly links: readonly { readonly note: VaultPath; readonly to: Destination | undefined }[];
  /** The places that its links lead to, as `url` and `url#anchor`. */
  readonly landings: () => Set<string>;
  /** Each blank's address. */
  readonly addresses: readonly (string | undefined)[];
  readonly problems: readonly Problem[];
  /** The file is put together only when it is asked for. */
  readonly written: () => { readonly properties: Properties; readonly body: string; readonly text: string };
  readonly content: () => Content;
}

/** Whatever would end an address in Markdown or HTML, or mean something else in a URL. Letters stay readable. */
function encodeAddress(address: string): string {
  return address.replace(/[\s"#%'()*<>?[\\\]^`{|}]/g, (character) =>
    /['()*]/.test(character) ? percentEscape(character) : encodeURIComponent(character),
  );
}

export function fillPage(
  page: Page,
  formerUrls: readonly SiteUrl[],
  destinationOf: (note: VaultPath) => Destination | undefined,
  layout: SiteLayout,
): FilledPage {
  const { generator, facts } = layout;
  const { draft } = page;
  const links = new Map<VaultPath, Destination | undefined>();
  const problems: Problem[] = [];
  // The base path comes from a URL, so it is encoded already.
  const addressTo = (to: Place, isPage: boolean, use: string): string => {
    const address = generator.address({ from: page, to, isPage, use }, facts);
    const base = address.startsWith(facts.base) ? facts.base : "";
    return base + encodeAddress(address.slice(base.length));
  };

  const addresses = draft.blanks.map((blank) => {
    if (blank.kind === "attachment") {
      const place = page.attachments.get(blank.file);
      return place && addressTo(place, false, blank.use) + blank.suffix;
    }
    const to = destinationOf(blank.note);
    links.set(blank.note, to);
    if (blank.kind === "folders") return to && showsFolders(to, blank.typed) ? blank.markdown : "";
    if (!to) return undefined;
    const anchor = anchorIn(to.outline, blank.fragment);
    if (anchor === undefined) problems.push(missingPlace(blank));
    const isOnThisPage = anchor && to.path === page.path && blank.use !== "property";
    return (isOnThisPage ? "" : addressTo(to, true, blank.use)) + (anchor ? `#${encodeAddress(anchor)}` : "");
  });

  const written: FilledPage["written"] = () => {
    const own = Array.from(
      page.properties,
      ([name, value]) => [name, mapTexts(value, (text) => fillBlanks(text, addresses))] as const,
    );
    const outgoing = {
      place: page,
      properties: new Map(own),
      body: fillBlanks(draft.lines.length > 0 ? `${draft.lines.join("\n")}\n` : "", addresses),
      formerUrls,
      runsTemplates: draft.runsTemplates,
      siteDefaults: Object.keys(draft.rules.defaults ?? {}),
    };
    const { properties, body } = generator.finish(outgoing, facts);
    const pinned = new Map([...properties, ...(page.pins ?? [])]);
    return { properties: pinned, body, text: writeProperties(pinned) + body };
  };
  const landings = (): Set<string> =>
    new Set(
      draft.blanks.flatMap((blank) => {
        const to = blank.kind === "page" ? links.get(blank.note) : undefined;
        const anchor = to && blank.kind === "page" && anchorIn(to.outline, blank.fragment);
        return !to || to === page ? [] : anchor ? [to.url, `${to.url}#${anchor}`] : [to.url];
      }),
    );
  let content: Content | undefined;
  return {
    page,
    formerUrls,
    links: Array.from(links, ([note, to]) => ({ note, to })),
    landings,
    addresses,
    problems,
    written,
    content: () => (content ??= textContent(written().text)),
  };
}

function showsFolders({ url }: Place, folders: string): boolean {
  const segments = url.toLowerCase().split("/");
  return folders.split("/").every((folder) => segments.includes(slugOf(folder)));
}

function missingPlace({ note, fragment, place }: Blank & { kind: "page" }): Problem {
  const what = fragment.startsWith("^") ? "block" : "heading";
  const message = `The page of "${bareNameOf(note)}" has no ${what} "${fragment}", so the link leads to its top. Point it at one that is there.`;
  return problem(`missing-${what}`, message, place);
}
