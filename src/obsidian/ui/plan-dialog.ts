import { count } from "../../base/problems";
import type { Plan, Row } from "../../publish/report";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { drawInBatches } from "./elements";
import type { PluginServices } from "../state/services";
import { destinationOf, STATE_LABELS } from "./wording";
import { ask } from "./dialog";

/** Shows a first publish or a mass removal before it is sent. */
export async function approvePlan(services: PluginServices, site: Site, plan: Plan): Promise<boolean> {
  const inState = (state: Row["state"]): Row[] => plan.rows.filter((row) => row.state === state);
  const draw = (content: HTMLElement): void => {
    const scroller = content.createDiv("pressroom-plan");
    for (const state of ["removed", "new", "changed", "conflict", "held-back"] as const) {
      const rows = inState(state);
      if (rows.length === 0) continue;
      scroller.createDiv({ cls: `pressroom-label is-${state}`, text: `${STATE_LABELS[state]} (${rows.length})` });
      const list = scroller.createDiv();
      drawInBatches(list, rows, ({ title, note, path }) => {
        const entry = list.createDiv("pressroom-plan-row");
        entry.createSpan({ text: title });
        entry.createSpan({ cls: "pressroom-muted", text: note ?? path });
      });
    }
  };
  const removal = count(inState("removed").length, "page");
  const question = plan.isMassRemoval
    ? {
        title: `Remove ${removal} from ${siteName(site)}?`,
        text: "Their notes are gone or no longer marked. If the vault is still syncing, or a setting changed by mistake, cancel: nothing has been sent yet.",
        answers: [`Remove ${removal}`],
        isDestructive: true,
      }
    : {
        title: `First publish to ${siteName(site)}`,
        text: `This goes to ${destinationOf(site.target)}, with the attachments that the pages use. Everything else stays in your vault.`,
        answers: ["Publish"],
      };
  // It opens when the plan is ready, and by then the author may be typing again.
  return (await ask(services, { ...question, draw, startsOnCancel: true })) !== undefined;
}
