import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { nextToUndo } from "../../publish/undo";
import { undoLastPublish } from "../actions/undo";
import { button, dateAndTime, remark, webLink } from "../elements";
import type { Press } from "../press";
import type { SiteDesk } from "../site-desk";
import { placeholder } from "./states";

export async function drawHistory(press: Press, desk: SiteDesk, parent: HTMLElement): Promise<void> {
  const { site } = desk;
  const waiting = remark(parent, "Reading the history…");
  try {
    const history = await press.targetOf(site).history(site.id, new Work(press.host.clock, { signal: press.signal }));
    if (history.length === 0) {
      const why = site.target.kind === "folder" ? "A folder keeps no history." : "Each publish will be listed here.";
      placeholder(parent, "clock", "No history", why);
    }
    const undoable = nextToUndo(history);
    for (const { headline, author, time, commit } of history) {
      const entry = parent.createDiv("pressroom-past");
      const words = entry.createDiv();
      words.createDiv({ text: headline });
      const line = words.createDiv({ cls: "pressroom-muted", text: `${dateAndTime(time)} · ${author} · ` });
      webLink(line, commit.id.slice(0, 7), commit.url ?? "");
      if (commit === undoable?.commit) button(entry, "Undo", () => press.attempt(undoLastPublish(press, desk)));
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    placeholder(parent, "alert-circle", "The history could not be read", error.message);
  } finally {
    waiting.detach();
  }
}
