import type { RepoPath } from "../../base/paths";
import type { PlanContext } from "./context";
import type { Match } from "./match";
import { findPrivateText } from "./private-text";

/** What the rules need to know beyond one note and its page. */
export interface Facts {
  /** The live pages that show text of a note that has turned private or is gone. */
  readonly showsPrivateText: ReadonlySet<Match>;
}

/** Reads all that the rules ask about, so that they need not wait for anything. It decides nothing. */
export async function compare(matches: readonly Match[], context: PlanContext): Promise<Facts> {
  await lookAtPagePaths(matches, context);
  return { showsPrivateText: await findPrivateText(matches, context) };
}

async function lookAtPagePaths(matches: readonly Match[], { repository, work }: PlanContext): Promise<void> {
  const paths: RepoPath[] = [];
  await work.each("Checking notes", matches, ({ page, live, isRequested }) => {
    if (!page || !(isRequested || live)) return;
    paths.push(page.path);
    for (const { path } of page.attachments.values()) paths.push(path);
  });
  await repository.look(paths);
}
