import type { FileContent } from "../../../base/files";
import type { FilledPage } from "../../../compile/pages/fill";
import type { PageEntry } from "../../site/ledger";
import type { LivePage } from "../../site/ledgers";
import { entryOf } from "../../site/page-entry";
import type { PlanContext } from "../context";
import { changesNothing, type Decision, isHeldAsBehind } from "../decision";
import type { Match } from "../match";
import { formerUrlsOf } from "../urls";
import type { FileSource, WantedFile } from "./wanted";

const knownEntries = new WeakMap<FilledPage, PageEntry>();

export const pages: FileSource = async ({ decisions, filled, takenUrls }, context) => {
  const sent: WantedFile[] = [];
  const kept: WantedFile[] = [];
  await context.work.each("Comparing with the site", decisions, (decision) => {
    const { live } = decision.match;
    const page = decision.kind === "send" && filled.get(decision.match);
    if (page) sent.push(sentPageFile(page, decision.match, context));
    else if (live && changesNothing(decision)) kept.push(keptPageFile(decision, live, takenUrls, context));
  });
  // A page that is sent may take the path of one that is listed but no longer there.
  const takenOver = decisions.flatMap(({ kind, match }) => (kind === "send" ? match.existingPosts : []));
  return { files: [...sent, ...kept], replaced: takenOver.map(({ path }) => path) };
};

function sentPageFile(filled: FilledPage, match: Match, { repository, compiler }: PlanContext): WantedFile {
  const { path } = filled.page;
  const { live, existingPosts, kept } = match;
  const content = (): FileContent => filled.content();
  if (repository.isListedOnlyByOthers(path)) return { path, content, list: "none" };
  const entry = (): PageEntry => {
    const own = knownEntries.get(filled) ?? entryOf(filled, compiler.layout);
    knownEntries.set(filled, own);
    // The earlier entry has the page's history, and may have fields from a later release. It is dropped when the page
    // turns encrypted, since it may reveal the text.
    const turnsEncrypted = own.audience === "encrypted" && live?.entry.audience !== "encrypted";
    const merged = live && !turnsEncrypted ? { ...live.entry, ...own } : own;
    if (existingPosts.length === 0) return merged;
    return { ...merged, tookOver: existingPosts.map((post) => post.path), ...kept };
  };
  return { path, content, list: "pages", entry };
}

/** Its file stays, but the ledger follows a rename of its note, and drops a former URL that a page has taken. */
function keptPageFile(
  decision: Decision,
  live: LivePage,
  takenUrls: ReadonlySet<string>,
  { ids, compiler }: PlanContext,
): WantedFile {
  const { note, isRequested } = decision.match;
  const formerUrls = formerUrlsOf(decision, takenUrls, compiler.layout);
  const id = isRequested && note !== null && !isHeldAsBehind(decision) ? ids.idOf(note) : live.entry.note;
  const isSame = id === live.entry.note && formerUrls.length === (live.entry.formerUrls?.length ?? 0);
  const entry = isSame
    ? live.entry
    : { ...live.entry, note: id, formerUrls: formerUrls.length > 0 ? formerUrls : undefined };
  return { path: live.path, content: undefined, list: "pages", entry: () => entry };
}
