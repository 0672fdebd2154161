import { compareText } from "../../base/paths";
import { messageOf, type Problem, problem, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { branchMoved, type Change } from "../../publish/target";
import { UNDO } from "../../publish/deliver/last-publish";
import type { GitHubApi } from "./api";
import type { OpenPull } from "./head";

const needs = "Pull requests";

/** A squash merge can make the title the commit's headline, by which the history must still know an undo. */
const [PUBLISH_TITLE, UNDO_TITLE] = ["Publish notes", `${UNDO}the last publish`];
const titleFor = ({ message }: Change): string => (message.headline.startsWith(UNDO) ? UNDO_TITLE : PUBLISH_TITLE);

/** What people write outside these marks is kept. */
const [START, END] = ["<!-- pressroom -->", "<!-- /pressroom -->"];

/** GitHub takes 65,536 characters. */
const LONGEST_LIST = 40_000;
const AND_MORE = "…and more. See the changed files.";

/** Gives the pull request's address. */
export async function openPull(
  api: GitHubApi,
  head: string,
  base: string,
  change: Change,
  work: Work,
): Promise<string> {
  const pull = { head, base, title: titleFor(change), body: withPages("", change.urls) };
  const { data } = await api.ask({ kind: "changes-site", needs }, work, ({ rest }) =>
    rest.pulls.create({ ...api.repo, ...pull }),
  );
  return data.html_url;
}

/** Asks to merge a branch into itself. GitHub always refuses that, but checks the token's permission first. */
export async function checkPullAccess(api: GitHubApi, branch: string, work: Work): Promise<void> {
  const impossible = { ...api.repo, head: branch, base: branch, title: "Connection test" };
  try {
    await api.ask({ kind: "repeatable", needs }, work, ({ rest }) => rest.pulls.create(impossible));
  } catch (error) {
    if (!(error instanceof Refusal && error.problem.code === "target-failed")) throw error;
  }
}

/** Rejects with a `RetryableError` if the pull request has been merged or closed, since the commit may have missed it. */
export async function listPagesIn(api: GitHubApi, pull: OpenPull, change: Change, work: Work): Promise<Problem[]> {
  const title = pull.title === UNDO_TITLE ? titleFor(change) : undefined;
  const update = { ...api.repo, pull_number: pull.number, title, body: withPages(pull.body, change.urls) };
  try {
    const { data } = await api.ask({ kind: "repeatable", needs }, work, ({ rest }) => rest.pulls.update(update));
    if (data.state === "open") return [];
  } catch (error) {
    const message = `The commit is in the pull request, but its list of pages was not updated. ${messageOf(error)}`;
    return [problem("pull-request-not-updated", message)];
  }
  throw branchMoved();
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
