import type { RepoPath } from "../../base/paths";
import { count } from "../../base/problems";
import type { Request, Row } from "../../publish/report";
import { isSent } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { drawInBatches } from "../ui/elements";
import { drawProblems } from "../ui/problem-list";
import { publish } from "./publish";

/** The files that stand in the way of a note that has no page yet. */
export function existingPostsOf({ state, livePath, problems }: Row): RepoPath[] {
  return state === "conflict" && !livePath
    ? problems.flatMap(({ code, path, cannotOverwrite }) => (code === "conflict" && !cannotOverwrite && path) || [])
    : [];
}

/** Lists the posts that these notes would replace, asks, and sends the notes. */
export async function takeOverPosts(
  services: PluginServices,
  session: SiteSession,
  rows: readonly Row[],
): Promise<void> {
  const requestFor = (some: readonly Row[]): Request => ({
    publish: some.flatMap(({ note }) => note ?? []),
    overwrite: some.flatMap(existingPostsOf),
  });
  // Overwriting does not settle every conflict: another vault's page stays that vault's.
  const plan = await session.cachedPlan(requestFor(rows), { signal: services.signal });
  const sent = new Set(plan?.rows.filter(({ state }) => isSent(state)).map(({ note }) => note));
  const able = rows.filter(({ note }) => sent.has(note));
  const unable = new Set(rows.flatMap(({ note }) => (sent.has(note) ? [] : note)));
  const posts = count(able.length, "post");
  const answer = await ask(services, {
    title: able.length > 0 ? `Take over ${posts}?` : "Nothing can be taken over",
    text:
      able.length > 0
        ? "Each post is replaced by its note, and keeps its address. What was written only on the site is lost from the page, so compare the two first if you are unsure."
        : undefined,
    draw: (content, close) => {
      if (able.length > 0) {
        const list = content.createDiv("pressroom-plan");
        drawInBatches(list, able, (row) => {
          const entry = list.createDiv("pressroom-plan-row");
          entry.createSpan({ text: row.note ?? "" });
          entry.createSpan({ cls: "pressroom-muted", text: existingPostsOf(row).join(", ") });
        });
      }
      const left = plan?.problems.filter(({ note }) => note !== undefined && unable.has(note));
      drawProblems(services, content, left ?? [], { onOpen: close });
    },
    answers: able.length > 0 ? [`Take over ${posts}`] : [],
    isDestructive: true,
  });
  if (answer) await publish(services, session, requestFor(able));
}
