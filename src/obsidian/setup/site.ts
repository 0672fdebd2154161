import { Setting } from "obsidian";
import { count } from "../../base/problems";
import { exampleUrl } from "../../compile/address";
import { type GeneratorName, generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import { ask } from "../ui/dialog";
import { banner, textRow } from "../ui/elements";
import { suggestFolders } from "../ui/folder-suggest";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { destinationOf, GENERATOR_LABELS } from "../ui/wording";
import { type SetupState } from "./setup-state";

/** These were read from the repository for one generator, and do not hold for another. */
const RECOGNISED = [
  "notesFolder",
  "assetsFolder",
  "assetsUrlPrefix",
  "urlPrefix",
  "route",
  "features",
  "defaults",
  "featureDefaults",
  "renameProperties",
  "dropProperties",
  "keepProperties",
  "schema",
  "addresses",
  "dropTitleHeading",
] as const;

/** The last step: what was recognised, to confirm or correct. */
export async function askAboutSite(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const site = { ...setup.site };
  const [earlier] = setup.earlierSites;
  // A few matching names can be chance: another author's vault has an "About" too.
  let takesOver = earlier !== undefined && earlier.matching * 2 > earlier.pages;
  const answer = await ask(services, {
    title: "Does this look right?",
    draw: (content) => {
      const recognised = setup.isRecognised
        ? ` It looks like a site made with ${generators[site.generator].label}.`
        : "";
      banner(content, "success", `Pressroom can publish to ${destinationOf(site.target)}.${recognised}`);
      drawFields(services, content.createDiv(), site, setup);
      if (!earlier) return;
      new Setting(content)
        .setName("Take over the earlier pages")
        .setDesc(
          `Pressroom has published ${count(earlier.pages, "page")} there before, ` +
            `${earlier.matching} of them from notes in this vault. You review what is new before it goes out. Turn this off if they are someone else's.`,
        )
        .addToggle((toggle) => toggle.setValue(takesOver).onChange((on) => (takesOver = on)));
    },
    check: () => faultIn(site),
    answers: ["Finish", "Back"],
  });
  setup.site = answer === "Finish" && takesOver && earlier ? { ...site, id: earlier.id } : site;
  return answer;
}

function drawFields(services: PluginServices, parent: HTMLElement, site: Site, setup: SetupState): void {
  const { notesFolder, assetsFolder } = generators[site.generator];
  const showExample = (): void => {
    addressRow.setDesc(faultIn(site) ?? `A page will be at ${exampleUrl(site)}`);
  };
  const suggest = (input: HTMLInputElement): void =>
    void suggestFolders(services.app, input, () => Promise.resolve(setup.files));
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
        if (setup.isNew) for (const key of RECOGNISED) site[key] = undefined;
        drawFields(services, parent, site, setup);
        parent.querySelector("select")?.focus();
      }),
  );
  row("Folder for pages", "notesFolder", notesFolder);
  row("Folder for attachments", "assetsFolder", assetsFolder);
  const addressRow = row("Site address", "url", "https://example.com/");
  showExample();
}
