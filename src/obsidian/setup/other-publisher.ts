import { Setting } from "obsidian";
import { Work } from "../../base/work";
import type { OtherPublisher } from "../../learn/publishers/publisher";
import { findPublishers, takeOver } from "../../learn/publishers/take-over";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import type { SetupState } from "./setup-state";

/** Before the first step, if the vault has another publisher's settings. Gives nothing if it was dismissed. */
export async function offerTakeOver(services: PluginServices): Promise<Pick<SetupState, "takenOver"> | undefined> {
  const { vault, clock } = services.host;
  const found = await findPublishers(vault);
  if (!found[0]) return {};
  let chosen: OtherPublisher = found[0];
  let takenOver: SetupState["takenOver"];
  const answer = await ask(services, {
    title: `Take over from ${found.length > 1 ? "another publisher" : chosen.label}?`,
    text: "Pressroom can use its settings, and keeps back whatever it kept back. You see what is not carried over before anything is saved. Its own settings are left as they are.",
    draw: (content) => {
      if (found.length < 2) return;
      new Setting(content).setName("Publisher").addDropdown((dropdown) => {
        for (const { label } of found) dropdown.addOption(label, label);
        dropdown.onChange((picked) => (chosen = found.find(({ label }) => label === picked) ?? chosen));
      });
    },
    check: async (signal) => {
      takenOver = { ...(await takeOver(chosen, vault, new Work(clock, { signal }))), label: chosen.label };
      return undefined;
    },
    answers: ["Take over", "Start afresh"],
  });
  return answer && (answer === "Take over" ? { takenOver } : {});
}
