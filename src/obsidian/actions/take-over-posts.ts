import type { RepoPath } from "../../base/paths";
import { count } from "../../base/problems";
import { Work } from "../../base/work";
import type { AskSite } from "../../learn/evidence/live-addresses";
import { askingSite } from "../../live/ask-site";
import { isSent, type KnownAddress, type Request, type Row } from "../../publish/report";
import { fetchThroughObsidian } from "../host/fetch";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { drawInBatches } from "../ui/elements";
import { drawProblems } from "../ui/problem-list";
import { publish } from "./publish";

const ASK_SITE = "Ask the live site";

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
  askSite?: AskSite,
): Promise<void> {
  const { site } = session;
  const work = new Work(services.host.clock, { signal: services.signal });
  const { withPostAddresses } = await import("../../moving/site-posts");
  const { postAddresses } = await withPostAddresses({ publish: [] }, site, services.targetOf(site), work, askSite);
  const requestFor = (some: readonly Row[]): Request => ({
    postAddresses,
    publish: some.flatMap(({ note }) => note ?? []),
    overwrite: some.flatMap(existingPostsOf),
  });
  // Overwriting does not settle every conflict: another vault's page stays that vault's.
  const plan = await session.cachedPlan(requestFor(rows), { signal: services.signal });
  const sent = new Set(plan?.rows.filter(({ state }) => isSent(state)).map(({ note }) => note));
  const able = rows.filter(({ note }) => sent.has(note));
  const postOf = (row: Row): KnownAddress | undefined =>
    plan?.rows.find(({ note }) => note === row.note)?.existingPosts?.[0];
  const areConfirmed = able.every((row) => postOf(row)?.isConfirmed);
  const unable = new Set(rows.flatMap(({ note }) => (sent.has(note) ? [] : note)));
  const posts = count(able.length, "post");
  const answer = await ask(services, {
    title: able.length > 0 ? `Take over ${posts}?` : "Nothing can be taken over",
    text:
      able.length > 0
        ? `Each post is replaced by its note, ${areConfirmed ? "and keeps its address" : "at the address below. Those are worked out, so check that the posts are there now"}. What was written only on the site is lost from the page, so compare the two first if you are unsure.`
        : undefined,
    draw: (content, close) => {
      if (able.length > 0) {
        const list = content.createDiv("pressroom-plan");
        drawInBatches(list, able, (row) => {
          const entry = list.createDiv("pressroom-plan-row");
          entry.createSpan({ text: row.note ?? "" });
          entry.createSpan({
            cls: "pressroom-muted",
            text: `${existingPostsOf(row).join(", ")}, at ${postOf(row)?.url ?? ""}`,
          });
        });
      }
      const left = plan?.problems.filter(({ note }) => note !== undefined && unable.has(note));
      drawProblems(services, content, left ?? [], { onOpen: close });
    },
    answers: able.length > 0 ? [`Take over ${posts}`, ...(areConfirmed || askSite || !site.url ? [] : [ASK_SITE])] : [],
    isDestructive: true,
  });
  if (answer === ASK_SITE) await takeOverPosts(services, session, rows, askingSite(fetchThroughObsidian, work));
  else if (answer) await publish(services, session, requestFor(able));
}
