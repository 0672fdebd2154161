import { Setting } from "obsidian";
import { count } from "../../base/problems";
import { exampleUrl } from "../../compile/routes/example-url";
import { type GeneratorName, generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { ask } from "../ui/dialog";
import { textRow } from "../ui/elements";
import { suggestFolders } from "../ui/folder-suggest";
import { GENERATOR_LABELS } from "../ui/wording";
import { drawFindings, drawVerdict } from "./findings";
import { type Corrections, proposeSite } from "./proposal";
import type { SetupState } from "./setup-state";

/** The last step for a new site: what was learnt, to confirm or correct. */
export async function askAboutSite(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const { repository, takenOver, earlierSites } = setup;
  if (!repository || !setup.proposal) return "Back";
  let { proposal } = setup;
  const { isRecognised } = proposal;
  let corrections: Corrections = {};
  let learntWith = corrections;
  const site = (): Site => ({ ...proposal.site, ...corrections });
  /** A generator, a folder or an address decides what else is learnt. */
  const learnAgain = async (): Promise<void> => {
    const asked = corrections;
    if (asked === learntWith || faultIn(site())) return;
    const next = await proposeSite(setup.site, repository, takenOver, asked);
    if (asked === corrections) [proposal, learntWith] = [next, asked];
  };

  const drawFields = (parent: HTMLElement, areOpen: boolean): void => {
    parent.empty();
    const findingsEl = parent.createDiv();
    const showExample = (): void =>
      void addressRow.setDesc(faultIn(site()) ?? `A page will be at ${exampleUrl(site())}`);
    const showFindings = (): void => {
      findingsEl.empty();
      drawFindings(findingsEl, setup, proposal.findings);
      showExample();
    };
    const row = (
      into: HTMLElement,
      name: string,
      key: Exclude<keyof Corrections, "generator">,
      example: string,
    ): Setting => {
      const isFolder = key.endsWith("Folder");
      const set = (text: string | undefined): void => {
        corrections = { ...corrections, [key]: text ?? (isFolder ? example : undefined) };
        showExample();
      };
      return textRow(into, name, site()[key], example, set, (input) => {
        if (isFolder) suggestFolders(services.app, input, () => Promise.resolve(repository.files));
        input.addEventListener("change", () => services.inBackground(learnAgain().then(showFindings)));
      });
    };
    row(parent, "Name", "name", "My blog");
    const addressRow = row(parent, "Site address", "url", "https://example.com/");
    const folded = parent.createEl("details", { attr: { open: areOpen ? "" : null } });
    folded.createEl("summary", { text: "Generator and folders" });
    new Setting(folded).setName("Site generator").addDropdown((dropdown) =>
      dropdown
        .addOptions(GENERATOR_LABELS)
        .setValue(site().generator)
        .onChange((name) => {
          corrections = { ...corrections, generator: name as GeneratorName };
          const redraw = (): void => {
            drawFields(parent, true);
            parent.querySelector("select")?.focus();
          };
          services.inBackground(learnAgain().then(redraw));
        }),
    );
    const usual = generators[site().generator];
    row(folded, "Folder for pages", "notesFolder", usual.notesFolder);
    row(folded, "Folder for attachments", "assetsFolder", usual.assetsFolder);
    showFindings();
  };

  const [earlier] = earlierSites;
  // A few matching names can be chance: another author's vault has an "About" too.
  let takesOver = earlier !== undefined && earlier.matching * 2 > earlier.pages;
  const answer = await ask(services, {
    title: "Does this look right?",
    draw: (content) => {
      const { label } = generators[site().generator];
      drawVerdict(
        content,
        setup,
        isRecognised ? ` It looks like a site made with ${label}.` : " It found no site generator there.",
      );
      drawFields(content.createDiv(), !isRecognised);
      if (!earlier) return;
      new Setting(content)
        .setName("Take over the earlier pages")
        .setDesc(
          `Pressroom has published ${count(earlier.pages, "page")} there before, ` +
            `${earlier.matching} of them from notes in this vault. You review what is new before it goes out. Turn this off if they are someone else's.`,
        )
        .addToggle((toggle) => toggle.setValue(takesOver).onChange((on) => (takesOver = on)));
    },
    check: () => learnAgain().then(() => faultIn(site())),
    answers: ["Finish", "Back"],
  });
  if (answer === "Finish") setup.site = takesOver && earlier ? { ...site(), id: earlier.id } : site();
  return answer;
}
