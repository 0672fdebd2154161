import { count } from "../../base/problems";
import type { Plan } from "../../publish/report";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import type { ApproveInDialog } from "../state/site-session";
import { drawInBatches } from "./elements";
import type { PluginServices } from "../state/services";
import { destinationOf, STATE_LABELS } from "./wording";
import { ask, type Question } from "./dialog";

type Reason = Parameters<ApproveInDialog>[1] | "older-settings";

/** Shows a plan that needs the author's yes. */
export async function approvePlan(services: PluginServices, site: Site, plan: Plan, reason?: Reason): Promise<boolean> {
  const draw = (content: HTMLElement): void => {
    const scroller = content.createDiv("pressroom-plan");
    for (const state of ["removed", "new", "changed", "conflict", "held-back"] as const) {
      const rows = plan.rows.filter((row) => row.state === state);
      if (rows.length === 0) continue;
      scroller.createDiv({ cls: `pressroom-label is-${state}`, text: `${STATE_LABELS[state]} (${rows.length})` });
      const list = scroller.createDiv();
      drawInBatches(list, rows, ({ title, note, path, audience }) => {
        const entry = list.createDiv("pressroom-plan-row");
        entry.createSpan({ text: title });
        entry.createSpan({ cls: "pressroom-muted", text: [note ?? path, audience].filter(Boolean).join(" · ") });
      });
    }
  };
  // It opens when the plan is ready, and by then the author may be typing again.
  return (await ask(services, { ...questionFor(site, plan, reason), draw, startsOnCancel: true })) !== undefined;
}

function questionFor(site: Site, plan: Plan, reason?: Reason): Question<string> {
  if (reason === "takeover") {
    return {
      title: `Review what goes to ${siteName(site)}`,
      text: 'You took over this site\'s pages, but not its earlier settings. If a note below was kept off the site before, cancel and exclude it under "Which notes" in the settings.',
      answers: ["Publish"],
    };
  }
  if (reason === "selection") {
    const text =
      "The settings for which notes are published have changed. The new ones below have never been on the site.";
    return { title: `Review what goes to ${siteName(site)}`, text, answers: ["Publish"] };
  }
  if (reason === "older-settings") {
    const text = "Another device published with newer settings. If this vault is still syncing, cancel and wait.";
    return { title: "Publish with this vault's settings?", text, answers: ["Publish"], isDestructive: true };
  }
  if (reason === "list-changed") {
    const text = "The vault or the site has changed since you saw the list. This is what would go out now.";
    return { title: "The list has changed", text, answers: ["Publish"] };
  }
  if (plan.isMassRemoval) {
    const removal = count(plan.rows.filter(({ state }) => state === "removed").length, "page");
    return {
      title: `Remove ${removal} from ${siteName(site)}?`,
      text: "Their notes are gone or no longer marked. If the vault is still syncing, or a setting changed by mistake, cancel: nothing has been sent yet.",
      answers: [`Remove ${removal}`],
      isDestructive: true,
    };
  }
  return {
    title: `First publish to ${siteName(site)}`,
    text: `This goes to ${destinationOf(site.target)}, with the attachments that the pages use. Everything else stays in your vault.`,
    answers: ["Publish"],
  };
}
