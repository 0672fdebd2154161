import { compareText } from "../base/paths";
import { messageOf, type Problem, problem, Refusal } from "../base/problems";
import { UNDO } from "../publish/deliver/last-publish";
import { branchMoved, type Change } from "../publish/target";

export interface PullRequestText {
  readonly title: string;
  readonly body: string;
}

export interface PullRequest extends PullRequestText {
  readonly number: number;
  readonly url: string;
}

/** Not `pressroom/`, which git would refuse in a repository that has a branch named `pressroom`. */
export const REVIEW_PREFIX = "pressroom-review/";

/** A squash merge can make the title the commit's headline, by which the history must still know an undo. */
const [PUBLISH_TITLE, UNDO_TITLE] = ["Publish notes", `${UNDO}the last publish`];
const titleFor = ({ message }: Change): string => (message.headline.startsWith(UNDO) ? UNDO_TITLE : PUBLISH_TITLE);

/** What people write outside these marks is kept. */
const [START, END] = ["<!-- pressroom -->", "<!-- /pressroom -->"];

/** GitHub takes 65,536 characters. */
const LONGEST_LIST = 40_000;
const AND_MORE = "…and more. See the changed files.";

/** The branch for a site's pull request. */
export function reviewBranchOf(siteId: string): string {
  return REVIEW_PREFIX + siteId;
}

export function newPullText(change: Change): PullRequestText {
  return { title: titleFor(change), body: withPages("", change.urls) };
}

/**
 * Adds the change's pages to the pull request, through `edit`, which says whether that is still open. If it is not,
 * the commit may have missed it, so this rejects with a `RetryableError`.
 */
export async function listPagesIn(
  pull: PullRequest,
  change: Change,
  edit: (text: PullRequestText) => Promise<boolean>,
): Promise<Problem[]> {
  const title = pull.title === UNDO_TITLE ? titleFor(change) : pull.title;
  try {
    if (await edit({ title, body: withPages(pull.body, change.urls) })) return [];
  } catch (error) {
    const message = `The commit is in the pull request, but its list of pages was not updated. ${messageOf(error)}`;
    return [problem("pull-request-not-updated", message)];
  }
  throw branchMoved();
}

export function pullAgainstOtherBranch({ url }: PullRequest): Refusal {
  const message = `This site has a pull request open against another branch. Merge or close it first: ${url}`;
  return new Refusal("target-failed", message);
}

/** Deletes one of Pressroom's own branches through `remove`, since it may hold notes that have been taken off the site. */
export async function removeOwnBranch(branch: string, remove: () => Promise<void>): Promise<Problem[]> {
  try {
    await remove();
    return [];
  } catch (error) {
    return [leftBehind(branch, `Pressroom could not delete it, so delete it yourself. ${messageOf(error)}`)];
  }
}

export function leftBehind(branch: string, advice: string): Problem {
  const message = `The branch “${branch}” holds notes as they were once sent, even those that are private now. ${advice}`;
  return problem("branch-left-behind", message);
}

function withPages(body: string, urls: readonly string[]): string {
  const start = body.indexOf(START);
  const end = body.indexOf(END, start);
  const isMarked = start >= 0 && end >= 0;
  const earlier = isMarked ? body.slice(start, end).split(/\r?\n/) : [];
  // As code, so that an address can neither mention someone nor carry markup.
  const added = urls.map((url) => `- \`${url.replace(/[`<\p{Cc}]/gu, encodeURIComponent)}\``);
  const lines = [...new Set([...earlier.filter((line) => line.startsWith("- `")), ...added])].sort(compareText);
  let length = 0;
  const shown = lines.filter((line) => (length += line.length + 1) <= LONGEST_LIST);
  const more = shown.length < lines.length || earlier.includes(AND_MORE) ? ["", AND_MORE] : [];
  const list = [START, "Pages that this adds, changes or removes:", "", ...shown, ...more, END].join("\n");
  return isMarked ? body.slice(0, start) + list + body.slice(end + END.length) : `${body}\n\n${list}`.trimStart();
}
