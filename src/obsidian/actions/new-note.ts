import { getFrontMatterInfo, normalizePath, Setting, stringifyYaml } from "obsidian";
import { extensionOf, fileNameOf, folderOf, isNotePath, joinPath, tidyFolder, type VaultPath } from "../../base/paths";
import { withSchemaFiles } from "../../selection/schema-files";
import type { Site } from "../../settings/schema";
import { type PageRules, rulesFor, siteName } from "../../settings/settings";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { type TypedProperties, readTypedProperties, propertyOf, today, withChanges } from "../state/note-properties";
import { propertyRulesOf } from "../state/property-rules";
import { oneSite } from "./sites";

/** Makes a note with the properties that its site wants. It says `publish: false` until the author publishes it. */
export async function newNote(services: PluginServices): Promise<void> {
  const site = (await oneSite(services))?.site;
  if (!site) return;
  const folders = foldersOf(services, site);
  const entered = { title: "", folder: folders[0] ?? "", preset: "" };
  const presets = (): VaultPath[] => presetsOf(services, rulesFor(site, joinPath(entered.folder, "note.md")));
  const presetOf = (): VaultPath => presets().find((each) => each === entered.preset) ?? presets()[0] ?? "";
  const pathOf = (): VaultPath => {
    const extension = extensionOf(presetOf()) || "md";
    return normalizePath(joinPath(entered.folder, `${fileNameFor(entered.title)}.${extension}`));
  };
  const answer = await ask(services, {
    title: `New note for ${siteName(site)}`,
    draw: (content) => {
      new Setting(content).setName("Title").addText((text) => text.onChange((title) => (entered.title = title.trim())));
      if (folders.length > 1)
        new Setting(content).setName("Folder").addDropdown((dropdown) => {
          for (const folder of folders) dropdown.addOption(folder, folder || "/");
          dropdown.onChange((folder) => {
            entered.folder = folder;
            drawPresets();
          });
        });
      const presetRow = content.createDiv();
      const drawPresets = (): void => {
        presetRow.empty();
        entered.preset = "";
        if (presets().length < 2) return;
        new Setting(presetRow).setName("Preset").addDropdown((dropdown) => {
          for (const preset of presets()) dropdown.addOption(preset, fileNameOf(preset));
          dropdown.onChange((preset) => (entered.preset = preset));
        });
      };
      drawPresets();
    },
    check: () => {
      if (!fileNameFor(entered.title)) return "Give the note a title.";
      const path = pathOf().toLowerCase();
      const isTaken = services.app.vault.getFiles().some((file) => file.path.toLowerCase() === path);
      return isTaken ? "A note has this name already." : undefined;
    },
    answers: ["Create"],
  });
  if (!answer) return;

  const { vault } = services.app;
  const path = pathOf();
  const rules = rulesFor(await withSchemaFiles(site, services.vault), path);
  const preset = presetOf() ? await vault.read(services.vault.fileAt(presetOf())) : "";
  const properties = startingProperties(rules, readTypedProperties(preset), entered.title);
  if (folderOf(path) && !vault.getFolderByPath(folderOf(path))) await vault.createFolder(folderOf(path));
  await vault.create(
    path,
    `---\n${stringifyYaml(properties)}---\n${preset.slice(getFrontMatterInfo(preset).contentStart)}`,
  );
  await services.openNote(path);
}

function foldersOf(services: PluginServices, { select, sections = [] }: Site): string[] {
  const named = select?.folders ?? select?.within ?? [];
  const home = named.length > 0 ? named : [services.app.fileManager.getNewFileParent("").path];
  return [...new Set([...sections.map((section) => section.folder), ...home].map(tidyFolder))];
}

/** The one note that the setting names, or else the notes in the folder that it names. */
function presetsOf({ app: { vault } }: PluginServices, { preset }: PageRules): VaultPath[] {
  if (!preset) return [];
  const note = tidyFolder(extensionOf(preset) ? preset : `${preset}.md`);
  const folder = vault.getFileByPath(note) ? null : vault.getFolderByPath(tidyFolder(preset));
  return (
    folder?.children
      .map(({ path }) => path)
      .filter(isNotePath)
      .sort() ?? [note]
  );
}

/** Without what a file's name, or a link to it, cannot hold. The title property keeps it all. */
function fileNameFor(title: string): string {
  return title.replace(/[\\/:*?"<>|#^[\]\s]+/g, " ").replace(/^[. ]+|[. ]+$/g, "");
}

function startingProperties(
  { schema, defaults = {} }: PageRules,
  preset: TypedProperties,
  title: string,
): TypedProperties {
  // A default with a pattern is filled in on the way out, and would go out as typed if it were in the note.
  const fixed = Object.entries(defaults).filter(([, value]) => !/\{\w[^}]*\}/.test(JSON.stringify(value)));
  const placeholders = { text: null, any: null, number: null, checkbox: false, list: [], date: today() };
  const required = propertyRulesOf(schema)
    .filter(({ name, isRequired }) => isRequired && propertyOf(defaults, name) === undefined)
    .map(({ name, kind }) => [name, placeholders[kind]] as const);
  const wanted = withChanges({ title, ...Object.fromEntries([...required, ...fixed]) }, preset);
  return withChanges(wanted, { title, publish: false });
}
