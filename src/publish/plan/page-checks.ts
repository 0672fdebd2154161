import type { RepoPath } from "../../base/paths";
import { isError, problem } from "../../base/problems";
import type { FilledPage } from "../../compile/pages/fill";
import { valuesOf } from "../../selection/flags";
import { isUnedited } from "../site/page-entry";
import type { PlanContext } from "./context";
import { type Decision, hold, type SendDecision } from "./decision";
import { beside } from "./files/beside";
import { placeOfMatch } from "./match";
import { withSeverity } from "./severity";

/** Holds back a page that was to be sent, judging by its finished text. It gives nothing to let the page pass. */
type PageCheck = (decision: SendDecision, filled: FilledPage, context: PlanContext) => Decision | undefined;

/** A link to a missing heading shows only once the page is filled, and the site may take that as an error. */
const linkErrors: PageCheck = ({ match, problems }, filled, context) => {
  const errors = filled.problems.map((found) => withSeverity(found, match.note, context)).filter(isError);
  return errors.length > 0 ? hold(match, "error", [...problems, ...errors]) : undefined;
};

/** An edit that was made in the repository stays for as long as the note is unchanged. */
const editedOnSite: PageCheck = ({ match, page, problems }, filled, { request, repository, compiler }) => {
  const { live } = match;
  const { path } = page;
  if (live?.path !== path || repository.ownershipOf(path) !== "edited") return undefined;
  const { blob } = filled.content();
  const isOverwrittenByPath = typeof request.overwrite === "object" && request.overwrite.includes(path);
  if (isOverwrittenByPath || repository.blobAt(path) === blob) return undefined;
  if (blob === live.entry.blob) {
    const message = `${path} was edited on the site, so readers do not see the note's text. It is left alone. To keep that edit, pull it into the note.`;
    return hold(match, "edited-on-site", [
      ...problems,
      { ...problem("edited-on-site", message, placeOfMatch(match)), path },
    ]);
  }
  if (request.overwrite === true || !isUnedited(page.draft, live.entry, compiler.layout.site.id)) return undefined;
  const message =
    `${path} was edited on the site, so it is left alone, though its links or settings have changed. ` +
    "Overwrite it to bring those up to date.";
  return hold(match, "edited-on-site", [
    ...problems,
    { ...problem("stale-links", message, placeOfMatch(match)), path },
  ]);
};

/** A page goes with all its files or not at all. */
const fileConflicts: PageCheck = ({ match, page, problems }, filled, { request, repository, permissions }) => {
  const { note, live } = match;
  const blocked: RepoPath[] = [];
  if (!permissions.mayWritePage(page.path) && repository.blobAt(page.path) !== filled.content().blob)
    blocked.push(page.path);
  if (live && live.path !== page.path && permissions.blocksRemoval(live.path)) blocked.push(live.path);
  for (const { path, attachment, isMirrored } of page.attachments.values()) {
    if (permissions.mayWrite(path) || repository.blobAt(path) === attachment.content.blob) continue;
    // Its name holds a hash of what it shows, so a file that any site has sent will do, even if re-encoded since.
    const wasSent = ["edited", "foreign"].includes(repository.ownershipOf(path));
    // "Publish all" reports a mirrored file's conflict by itself.
    if (!wasSent && !(isMirrored && request.publish === "all")) blocked.push(path);
  }
  if (blocked.length === 0) return undefined;
  const address = valuesOf(page.draft.note, "permalink").length > 0 ? "permalink" : "slug";
  const conflicts = blocked.map((path) =>
    permissions.conflictAt(
      path,
      note,
      path === page.path ? `the note another ${address}` : "the attachment another name",
    ),
  );
  return hold(match, "conflict", [...problems, ...conflicts]);
};

/** A page does not go out without its attachments in the bucket. */
const uploadFailures: PageCheck = ({ match, page, problems }, _, { failedUploads }) => {
  for (const { path, attachment } of failedUploads?.size ? page.attachments.values() : []) {
    const { thumbnail } = attachment;
    const reason = failedUploads?.get(path) ?? (thumbnail && failedUploads?.get(beside(path, thumbnail)));
    if (reason === undefined) continue;
    const message = `"${attachment.name}" could not go to the bucket. ${reason}`;
    return hold(match, "error", [...problems, problem("bucket-failed", message, placeOfMatch(match))]);
  }
  return undefined;
};

/** The first check that answers decides. */
const PAGE_CHECKS: readonly PageCheck[] = [linkErrors, editedOnSite, fileConflicts, uploadFailures];

export function checkPage(decision: SendDecision, filled: FilledPage, context: PlanContext): Decision | undefined {
  for (const check of PAGE_CHECKS) {
    const held = check(decision, filled, context);
    // A page outside the request is simply not sent. `reportAffectedPages` says so if that leaves it wrong.
    if (held) return decision.match.isRequested ? held : { ...held, problems: [] };
  }
  return undefined;
}
