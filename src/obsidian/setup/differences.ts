import { Setting } from "obsidian";
import { generators } from "../../generators/index";
import { applyDifferences, type SettingChange } from "../../learn/learn";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { ask } from "../ui/dialog";
import { banner } from "../ui/elements";
import { drawFindings, drawVerdict } from "./findings";
import type { SetupState } from "./setup-state";

const describe = ({ setting, from, to }: SettingChange): string =>
  `${setting}: ${from === undefined ? "" : `${JSON.stringify(from)} → `}${JSON.stringify(to)}`;

/** The last step of "Set up again": where the settings differ from what the site shows now. */
export async function askAboutDifferences(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const { site, again } = setup;
  const { differences = [], unknown = [] } = again ?? {};
  // An author who brings a new token has come for that alone.
  const ticked = new Set(differences.filter(({ isSafe }) => isSafe && !setup.pastedToken));
  const changed = (): SetupState["site"] =>
    applyDifferences(
      site,
      differences.filter((each) => ticked.has(each)),
    );
  const answer = await ask(services, {
    title: differences.length > 0 ? "Fit the settings to your site?" : "Does this look right?",
    draw: (content) => {
      drawVerdict(
        content,
        setup,
        again && differences.length === 0 ? " The settings have all that it learnt there." : "",
      );
      if (!again && site.generator !== "markdown")
        banner(
          content,
          "warning",
          `It found no sign of ${generators[site.generator].label} there. Check the generator under Advanced → Destination.`,
        );
      drawFindings(content, setup, unknown);
      for (const difference of differences) {
        const row = new Setting(content)
          .setName(difference.text)
          .setDesc(difference.changes.map(describe).join(" · "))
          .addToggle((toggle) =>
            toggle
              .setValue(ticked.has(difference))
              .onChange((on) => (on ? ticked.add(difference) : ticked.delete(difference))),
          );
        if (difference.movesPages)
          banner(row.descEl, "warning", "Live pages move at the next publish, and their old addresses redirect.");
      }
    },
    check: () => faultIn(changed()),
    answers: ["Finish", "Back"],
  });
  if (answer === "Finish") setup.site = changed();
  return answer;
}
