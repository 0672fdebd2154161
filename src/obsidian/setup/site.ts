import { Setting } from "obsidian";
import { count } from "../../base/problems";
import { Work } from "../../base/work";
import { exampleUrl } from "../../compile/routes/example-url";
import { isPostPath } from "../../formats/post";
import { type GeneratorName, generators } from "../../generators/index";
import type { AskSite } from "../../learn/evidence/live-addresses";
import { sectionOf } from "../../learn/evidence/notes-folder";
import { cannotWriteFor } from "../../learn/sites/others";
import { askingSite } from "../../live/ask-site";
import type { Site } from "../../settings/schema";
import { fetchThroughObsidian } from "../host/fetch";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { ask, pick } from "../ui/dialog";
import { banner, textRow } from "../ui/elements";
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
  let askSite: AskSite | undefined;
  const site = (): Site => ({ ...proposal.site, ...corrections });
  /** A generator, a folder or an address decides what else is learnt. */
  const learnAgain = async (): Promise<void> => {
    const asked = corrections;
    if (asked === learntWith || faultIn(site())) return;
    const next = await proposeSite(setup.site, repository, takenOver, asked, askSite);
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
    const relearn = (changes: Corrections): void => {
      corrections = { ...corrections, ...changes };
      services.inBackground(learnAgain().then(() => drawFields(parent, areOpen)));
    };
    if (isRecognised) {
      const sectionRow = new Setting(parent)
        .setName("New pages go")
        .setDesc(`Choose ${proposal.folders.length > 1 ? "a section, or " : ""}a post that they should be like.`);
      if (proposal.folders.length > 1)
        sectionRow.addDropdown((dropdown) =>
          dropdown
            .addOptions(Object.fromEntries(proposal.folders.map((folder) => [folder, folder || "/"])))
            .onChange((notesFolder) => relearn({ notesFolder })),
        );
      sectionRow.addButton((button) =>
        button.setButtonText("Like this post…").onClick(async () => {
          const post = await pick(services, "Which post?", repository.files.filter(isPostPath), (path) => path);
          if (post) relearn({ notesFolder: sectionOf(post) });
        }),
      );
      new Setting(parent)
        .setName("Confirm the addresses")
        .setDesc("Reads your live site's sitemap or feed, and a few of its pages. No token is sent.")
        .addButton((button) =>
          button.setButtonText("Ask the site").onClick(() => {
            askSite = askingSite(fetchThroughObsidian, new Work(services.host.clock, { signal: services.signal }));
            button.setButtonText("Asking…").setDisabled(true);
            relearn({});
          }),
        );
    }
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

  let hasWarned = false;
  const [earlier] = earlierSites;
  // A few matching names can be chance: another author's vault has an "About" too.
  let takesOver = earlier !== undefined && earlier.matching * 2 > earlier.pages;
  const answer = await ask(services, {
    title: "Does this look right?",
    draw: (content) => {
      const { label } = generators[site().generator];
      if (proposal.otherGenerator) banner(content, "error", cannotWriteFor(proposal.otherGenerator));
      else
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
    async check() {
      await learnAgain();
      if (!proposal.otherGenerator || hasWarned) return faultIn(site());
      hasWarned = true;
      return "To send plain Markdown all the same, press Finish again.";
    },
    answers: ["Finish", "Back"],
  });
  if (answer === "Finish") setup.site = takesOver && earlier ? { ...site(), id: earlier.id } : site();
  return answer;
}
