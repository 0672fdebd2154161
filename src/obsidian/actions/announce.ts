import type { VaultPath } from "../../base/paths";
import { count, Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { announce, type AnnounceEnvironment, waitingRows } from "../../live/announce";
import { readListing } from "../../live/listing";
import { fetchThroughObsidian } from "../host/fetch";
import { localMemory } from "../host/local-memory";
import { stopReasonOf } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { banner, button, drawInBatches } from "../ui/elements";
import { ProgressNotice } from "../ui/progress-notice";

/** With `justSent`, it runs by itself: only for those notes, and without opening a dialog over the author's typing. */
export async function announcePages(
  services: PluginServices,
  session: SiteSession,
  justSent?: ReadonlySet<VaultPath>,
): Promise<void> {
  const { site } = session;
  const memory = localMemory(services.app);
  // Read afresh: another device may have renamed a page, or taken it down, while the site was building.
  const plan = await session.plan({ publish: "all" }, { signal: services.signal });
  const stop = stopReasonOf(plan);
  if (stop) throw new Refusal(stop.code, `Nothing was announced. ${stop.message}`);
  const rows = (await waitingRows(site, plan.rows, memory)).filter(({ note }) => justSent?.has(note ?? "") ?? true);
  if (rows.length === 0) return;
  await new ProgressNotice(services, site).run("Announcing on Mastodon", async (notice) => {
    const work = new Work(services.host.clock, notice.options);
    const approve: AnnounceEnvironment["approve"] = async (pages) => {
      if (justSent) return undefined;
      const question = ask(services, {
        title: `Make ${count(pages.length, "post")} on Mastodon?`,
        draw: (content) =>
          drawInBatches(content.createDiv(), pages, ({ entry }) => content.createDiv({ text: entry.title })),
        answers: ["Post", "Skip these"],
        startsOnCancel: true,
      });
      const answer = await notice.hideDuring(question);
      return answer && (answer === "Post" ? "post" : "skip");
    };
    const secret = site.announce?.mastodon.tokenSecret;
    const token = (secret && services.app.secretStorage.getSecret(secret)) ?? undefined;
    const { posts, problems } = await readListing(site, services.targetOf(site), services.host.vault, work).then(
      (listing) => announce(site, rows, { fetch: fetchThroughObsidian, token, memory, listing, approve }, work),
      (error: unknown) => {
        if (error instanceof Refusal) return { posts: [], problems: [error.problem] };
        throw error;
      },
    );
    const last = problems.at(-1);
    notice.showResult(`Announced ${count(posts.length, "page")} on Mastodon.`, last !== undefined, (body) => {
      if (!last) return;
      body.createDiv({ cls: "pressroom-reason", text: last.message });
      drawButton(services, session, body, last.code === "too-many-posts" ? "Review" : "Try again");
    });
  });
  await session.replan();
}

function drawButton(services: PluginServices, session: SiteSession, parent: HTMLElement, label: string): void {
  button(parent.createDiv("pressroom-actions"), label, () => services.inBackground(announcePages(services, session)));
}

/** For the view: what the next publish would announce, and what has been sent and still waits. */
export async function drawAnnouncements(
  services: PluginServices,
  session: SiteSession,
  parent: HTMLElement,
): Promise<void> {
  const rows = session.overview?.rows ?? [];
  const coming = rows.filter(({ announcement, livePath }) => announcement && !livePath).length;
  if (coming > 0) banner(parent, "info", `${count(coming, "new page")} will be announced on Mastodon once live.`);
  const { length } = await waitingRows(session.site, rows, localMemory(services.app));
  if (length === 0) return;
  const words = banner(parent, "info", `This device has not announced ${count(length, "new page")} on Mastodon.`);
  drawButton(services, session, words, "Announce");
}
