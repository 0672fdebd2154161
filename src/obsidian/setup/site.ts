import { Setting } from "obsidian";
import { count } from "../../base/problems";
import { exampleUrl } from "../../compile/address";
import { type GeneratorName, generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import { ask } from "../ui/dialog";
import { banner } from "../ui/elements";
import { suggestFolders } from "../ui/folder-suggest";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { destinationOf, GENERATOR_LABELS } from "../ui/wording";
import { type Draft, textRow } from "./setup-state";

/** These were read from the repository for one generator, and do not hold for another. */
const RECOGNISED = ["notesFolder", "assetsFolder", "features", "defaults", "renameProperties"] as const;

/** The last step: what was recognised, to confirm or correct. */
export async function askAboutSite(services: PluginServices, draft: Draft): Promise<string | undefined> {
  const site = { ...draft.site };
  const [earlier] = draft.forgotten;
  // A few matching names can be chance: another author's vault has an "About" too.
  let adopts = earlier !== undefined && earlier.matching * 2 > earlier.pages;
  const answer = await ask(services, {
    title: "Does this look right?",
    draw: (content) => {
      const recognised = draft.isRecognised
        ? ` It looks like a site made with ${generators[site.generator].label}.`
        : "";
      banner(content, "success", `Pressroom can publish to ${destinationOf(site.target)}.${recognised}`);
      drawFields(services, content.createDiv(), site, draft);
      if (!earlier) return;
      new Setting(content)
        .setName("Take over the earlier pages")
        .setDesc(
          `Pressroom has published ${count(earlier.pages, "page")} there before, ` +
            `${earlier.matching} of them from notes in this vault. Turn this off if they are someone else's.`,
        )
        .addToggle((toggle) => toggle.setValue(adopts).onChange((on) => (adopts = on)));
    },
    check: () => faultIn(site),
    answers: ["Finish", "Back"],
  });
  draft.site = answer === "Finish" && adopts && earlier ? { ...site, id: earlier.id } : site;
  return answer;
}

function drawFields(services: PluginServices, parent: HTMLElement, site: Site, draft: Draft): void {
  const { notesFolder, assetsFolder } = generators[site.generator];
  const showExample = (): void => {
    addressRow.setDesc(faultIn(site) ?? `A page will be at ${exampleUrl(site)}`);
  };
  const suggest = (input: HTMLInputElement): void =>
    void suggestFolders(services.app, input, () => Promise.resolve(draft.files));
  const row = (name: string, key: "name" | "notesFolder" | "assetsFolder" | "url", example: string): Setting => {
    const set = (text: string | undefined): void => {
      site[key] = text;
      showExample();
    };
    return textRow(parent, name, site[key], example, set, key.endsWith("Folder") ? suggest : undefined);
  };
  parent.empty();
  row("Name", "name", "My blog");
  new Setting(parent).setName("Site generator").addDropdown((dropdown) =>
    dropdown
      .addOptions(GENERATOR_LABELS)
      .setValue(site.generator)
      .onChange((name) => {
        site.generator = name as GeneratorName;
        if (draft.isNew) for (const key of RECOGNISED) site[key] = undefined;
        drawFields(services, parent, site, draft);
        parent.querySelector("select")?.focus();
      }),
  );
  row("Folder for pages", "notesFolder", notesFolder);
  row("Folder for attachments", "assetsFolder", assetsFolder);
  const addressRow = row("Site address", "url", "https://example.com/");
  showExample();
}
