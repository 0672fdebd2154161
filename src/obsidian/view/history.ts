import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { findLastPublish } from "../../publish/deliver/last-publish";
import { Ledgers } from "../../publish/site/ledgers";
import { undoLastPublish } from "../actions/undo";
import { button, dateAndTime, drawHint, drawPlaceholder, webLink } from "../ui/elements";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { abilitiesOf } from "../../settings/target-abilities";

export async function drawHistory(services: PluginServices, session: SiteSession, parent: HTMLElement): Promise<void> {
  const { site } = session;
  const waiting = drawHint(parent, "Reading the history…");
  try {
    const target = services.targetOf(site);
    const work = new Work(services.host.clock, { signal: services.signal });
    const history = await target.history(site.id, work);
    if (history.length === 0) {
      const why = abilitiesOf(site.target).keepsHistory
        ? "Each publish will be listed here."
        : "A folder keeps no history.";
      drawPlaceholder(parent, "clock", "No history", why);
      return;
    }
    const entries = new Map<string, HTMLElement>();
    for (const { headline, author, time, commit } of history) {
      const entry = parent.createDiv("pressroom-commit");
      const words = entry.createDiv();
      words.createDiv({ text: headline });
      const line = words.createDiv({ cls: "pressroom-muted", text: `${dateAndTime(time)} · ${author} · ` });
      webLink(line, commit.id.slice(0, 7), commit.url ?? "");
      entries.set(commit.id, entry);
    }
    waiting.detach();
    const ledgers = await Ledgers.read(await target.read(site.id, work), site.id, work);
    const undoable = entries.get((await findLastPublish(target, ledgers, site.id, work))?.publish.commit.id ?? "");
    if (undoable) button(undoable, "Undo", () => services.inBackground(undoLastPublish(services, session)));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    drawPlaceholder(parent, "alert-circle", "The history could not be read", error.message);
  } finally {
    waiting.detach();
  }
}
