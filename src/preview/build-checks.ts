import { decodeAddress } from "../base/characters";
import { bareNameOf, fileNameOf } from "../base/paths";
import { type Problem, problem } from "../base/problems";
import type { SiteLayout } from "../compile/routes/site-layout";
import { isSent, type Outgoing, type Plan, type Row } from "../publish/report";
import { type BuiltFile, type BuiltPage, type BuiltSite, pathnameOf } from "./built-site";

type PlannedPage = Plan["pages"][number];

const LATER_PAGE_OF_A_LIST = /(^|\/)page\/?\d+(\/index)?\.html$/;

/** Each page must be served at its address, with its attachments, and a reader must be able to find it. */
export function checkPages(plan: Plan, built: BuiltSite, layout: SiteLayout): Problem[] {
  const rows = new Map(plan.rows.map((row) => [row.note, row]));
  const reachable = built.reachable();
  return plan.pages.flatMap((page) => {
    const outgoing = page.note === null ? undefined : rows.get(page.note)?.outgoing?.();
    // The author has asked the generator to leave a draft out.
    if (outgoing?.properties.draft === true) return [];
    const file = built.fileAt(pathnameOf(page.url));
    if (file === undefined) return [notServed(page, built, layout)];
    // A test build puts attachments into the copy, which says nothing of a bucket.
    const attachments =
      layout.site.media?.bucket || rows.get(page.note)?.audience === "encrypted" ? [] : (outgoing?.attachments ?? []);
    return [
      ...attachments.flatMap((attachment) => checkAttachment(attachment, page, file, built)),
      ...(reachable.has(file) || rows.get(page.note)?.audience ? [] : [notListed(page, built)]),
    ];
  });
}

/** Each page that was served must still be, unless it goes with a page that the plan removes. */
export function checkAddresses(plan: Plan, before: BuiltSite, after: BuiltSite): Problem[] {
  const removedRows = plan.rows.filter(({ state }) => state === "removed");
  const removed = new Set(removedRows.flatMap(({ url }) => before.fileAt(url && pathnameOf(url)) ?? []));
  // A tag's page and a redirect go with the page that they lead to, and a shorter list has fewer pages.
  const goesWithRemoved = (file: BuiltFile, { links }: BuiltPage): boolean =>
    removed.has(file) ||
    (removed.size > 0 && LATER_PAGE_OF_A_LIST.test(file)) ||
    links.some((link) => removed.has(before.fileAt(link) ?? ""));
  const sent = plan.rows.filter(({ state }) => isSent(state));
  return [...before.pages]
    .filter(([file, page]) => after.fileAt(before.addressOf(file)) === undefined && !goesWithRemoved(file, page))
    .map(([file, page]) => {
      const isCause = ({ title, url }: Row): boolean =>
        page.title.includes(title) || (page.links.length === 1 && page.links[0] === (url && pathnameOf(url)));
      const advice = "If readers use it, give the note that address as its permalink, or check the site's route.";
      const message = `${decodeAddress(before.addressOf(file))} is served now, and would not be after this publish. ${advice}`;
      return problem("address-lost", message, { note: sent.find(isCause)?.note ?? undefined });
    });
}

function notServed({ note, path, url }: PlannedPage, built: BuiltSite, { generator }: SiteLayout): Problem {
  const name = lastNameOf(url);
  const elsewhere = [...built.pages.keys()].map((file) => built.addressOf(file)).find((at) => lastNameOf(at) === name);
  const advice = elsewhere
    ? `It has one at ${decodeAddress(elsewhere)}. If that is this page, change urlPrefix or route in the site's settings.`
    : `Check that notesFolder in the site's settings is a folder that ${generator.label} reads, and that the note's date has come.`;
  return problem("not-served", `The build has no page at ${url} for ${path}. ${advice}`, { note: note ?? undefined });
}

function lastNameOf(address: string): string {
  return fileNameOf(decodeAddress(address).replace(/\/$|\.html$/, ""));
}

/** A generator may give an attachment a new address, so the built page is asked where it loads it from. */
function checkAttachment(
  { from, to }: Outgoing["attachments"][number],
  { note, url }: PlannedPage,
  file: BuiltFile,
  built: BuiltSite,
): Problem[] {
  const { links = [], sources = [] } = built.pages.get(file) ?? {};
  const used = [...sources, ...links].filter((each) => fileNameOf(decodeAddress(each)).includes(bareNameOf(to)));
  const missing = used.find((each) => built.fileAt(each) === undefined);
  // One that the page does not load is in a property that the theme ignores, or was put into the page itself.
  if (missing === undefined) return [];
  const advice = "Check assetsFolder and assetsUrlPrefix in the site's settings.";
  const message = `The page at ${url} asks for ${fileNameOf(from)} at ${decodeAddress(missing)}, where the build has no file. ${advice}`;
  return [problem("not-served", message, { note: note ?? undefined })];
}

function notListed({ note, url }: PlannedPage, built: BuiltSite): Problem {
  const advice = built.pages.has("index.html")
    ? "Check that notesFolder in the site's settings is the one that the theme lists, or add the page to the site's menu."
    : "The build has no home page: add one to the site.";
  const message = `The build has the page at ${url}, but no links lead there from the home page. ${advice}`;
  return problem("not-listed", message, { note: note ?? undefined });
}
