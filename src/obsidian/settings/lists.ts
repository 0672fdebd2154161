import { Setting, type SettingDefinitionItem, type SettingDefinitionList } from "obsidian";
import { ask, pick } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { fieldEntries, splitAtCommas } from "../state/note-properties";
import {
  type Kind,
  KIND_LABELS,
  type PropertyRule,
  propertyRulesOf,
  withoutRule,
  withRule,
} from "../state/property-rules";
import type { FOLDER_LISTS } from "./fields";
import type { SiteForm } from "./site-form";

/** Folders are picked, not typed: a misspelt or half-typed one would select the wrong notes. */
function pickFolder(services: PluginServices, taken: readonly string[], use: (folder: string) => void): void {
  const folders = services.app.vault.getAllFolders(true).map(({ path }) => path);
  const free = folders.filter((folder) => !taken.includes(folder)).sort();
  const picking = pick(services, "Which folder?", free, (folder) => (folder === "/" ? "/ (the whole vault)" : folder));
  services.inBackground(picking.then((folder) => folder && use(folder)));
}

export function folderList(
  form: SiteForm,
  { path, heading, empty }: (typeof FOLDER_LISTS)[number],
): SettingDefinitionList {
  const folders = fieldEntries(form.valueAt(path));
  return {
    type: "list",
    heading,
    emptyState: empty,
    items: folders.map((name) => ({ name, searchable: false })),
    addItem: {
      name: `Add to "${heading}"`,
      action: () => pickFolder(form.services, folders, (folder) => form.saveAndRedraw(path, [...folders, folder])),
    },
    onDelete: (position) => form.saveAndRedraw(path, folders.toSpliced(position, 1)),
  };
}

export function sectionList(
  form: SiteForm,
  rowsOf: (section: SiteForm) => SettingDefinitionItem[],
): SettingDefinitionList {
  const sections = (): NonNullable<SiteForm["site"]["sections"]> => form.site.sections ?? [];
  const folders = sections().map(({ folder }) => folder);
  return {
    type: "list",
    heading: "Sections",
    emptyState: "Every note follows the site's own rules.",
    items: folders.map((folder, position) => ({
      type: "page",
      name: folders.indexOf(folder) === position ? folder : `${folder} (${position + 1})`,
      items: rowsOf(form.section(position)),
    })),
    addItem: {
      name: "Add a section",
      action: () =>
        pickFolder(form.services, folders, (folder) => form.saveAndRedraw("sections", [...sections(), { folder }])),
    },
    onDelete: (position) => form.saveAndRedraw("sections", sections().toSpliced(position, 1)),
  };
}

export function requiredProperties(form: SiteForm): SettingDefinitionList {
  const schema = (): unknown => form.valueAt("schema");
  // Rules under `allOf` are shown as JSON Schema only, since a change here would not reach them.
  const rules = propertyRulesOf({ ...(schema() as object), allOf: [] });
  const edit = (rule: PropertyRule): void => {
    const saving = editRule(form.services, rule).then(
      (edited) => edited && form.saveAndRedraw("schema", withRule(schema(), edited)),
    );
    form.services.inBackground(saving);
  };
  return {
    type: "list",
    heading: "Required properties",
    emptyState: "Any note may go out, whatever its properties.",
    items: rules.map((rule) => ({
      name: rule.name,
      desc: describe(rule),
      searchable: false,
      action: () => edit(rule),
    })),
    addItem: { name: "Add a property", action: () => edit({ name: "", kind: "text", isRequired: true, allowed: [] }) },
    onDelete: (position) => form.saveAndRedraw("schema", withoutRule(schema(), rules[position]?.name ?? "")),
  };
}

function describe({ kind, isRequired, allowed }: PropertyRule): string {
  const values = allowed.length > 0 ? `, from: ${fieldEntries(allowed).join(", ")}` : "";
  return `${KIND_LABELS[kind]}, ${isRequired ? "required" : "optional"}${values}`;
}

async function editRule(services: PluginServices, rule: PropertyRule): Promise<PropertyRule | undefined> {
  let { name, kind, isRequired } = rule;
  let values: string | undefined;
  const takesValues = (): boolean => kind !== "checkbox" && kind !== "date";
  const answer = await ask(services, {
    title: name || "Add a property",
    draw: (content) => {
      if (!name)
        new Setting(content).setName("Property").addText((text) => text.onChange((typed) => (name = typed.trim())));
      new Setting(content).setName("Type").addDropdown((dropdown) =>
        dropdown
          .addOptions(KIND_LABELS)
          .setValue(kind)
          .onChange((chosen) => {
            kind = chosen as Kind;
            valuesRow.settingEl.toggle(takesValues());
          }),
      );
      new Setting(content)
        .setName("Required")
        .addToggle((toggle) => toggle.setValue(isRequired).onChange((on) => (isRequired = on)));
      const valuesRow = new Setting(content)
        .setName("Allowed values")
        .setDesc("With commas between them. Leave it empty to allow any.")
        .addText((text) => text.setValue(fieldEntries(rule.allowed).join(", ")).onChange((typed) => (values = typed)));
      valuesRow.settingEl.toggle(takesValues());
    },
    check: () => (name ? undefined : "Name the property."),
    answers: ["Save"],
  });
  const typed = values === undefined ? rule.allowed : splitAtCommas(values);
  const allowed = !takesValues() ? [] : kind === "number" ? typed.map(Number).filter(Number.isFinite) : typed;
  return answer && { name, kind, isRequired, allowed };
}
