import { Setting, type SettingDefinitionItem, type SettingDefinitionList } from "obsidian";
import { publishedName } from "../../selection/properties";
import type { Section, Site } from "../../settings/schema";
import { ask, pick } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { fieldEntries, propertyOf, splitAtCommas, type TypedProperties, withChanges } from "../state/note-properties";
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
      action: () =>
        pickFolder(form.services, folders, (folder) =>
          form.editAndRedraw(path, (stored) => [...new Set([...fieldEntries(stored), folder])]),
        ),
    },
    onDelete: (position) =>
      form.editAndRedraw(path, (stored) => fieldEntries(stored).filter((folder) => folder !== folders[position])),
  };
}

export function sectionList(
  form: SiteForm,
  rowsOf: (section: SiteForm) => SettingDefinitionItem[],
): SettingDefinitionList {
  const folders = (form.site.sections ?? []).map(({ folder }) => folder);
  const edit = (change: (sections: readonly Section[]) => Section[]): void =>
    form.editAndRedraw("sections", (stored) => change((stored ?? []) as Section[]));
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
      action: () => pickFolder(form.services, folders, (folder) => edit((sections) => [...sections, { folder }])),
    },
    onDelete: (position) =>
      edit((sections) => {
        const gone = [sections[position], ...sections].find((each) => each?.folder === folders[position]);
        return sections.filter((each) => each !== gone);
      }),
  };
}

export function requiredProperties(form: SiteForm): SettingDefinitionList {
  const schema = (): unknown => form.valueAt("schema");
  // Rules under `allOf` are shown as JSON Schema only, since a change here would not reach them.
  const rules = propertyRulesOf({ ...(schema() as object), allOf: [] });
  const edit = (rule: PropertyRule): void => {
    const saving = editRule(form, rule).then((edited) => {
      if (!edited) return;
      form.editSiteAndRedraw((site) => {
        const next = form.edited(site, "schema", (stored) => withRule(stored, edited.rule));
        if (!edited.removesDefault) return next;
        const without = (defaults: unknown): unknown =>
          defaults &&
          withChanges({ ...(defaults as TypedProperties) }, { [publishedName(edited.rule.name, site)]: undefined });
        return form.edited({ ...next, defaults: without(next.defaults) } as Site, "defaults", without);
      });
    });
    form.services.inBackground(saving);
  };
  return {
    type: "list",
    heading: "Required properties",
    emptyState: "Any note may go out, whatever its properties.",
    items: rules.map((rule) => ({
      name: rule.name,
      desc:
        describe(rule) +
        (rule.isRequired && hasDefault(form, rule.name)
          ? ". A default fills it in, so no note is held back for lacking it."
          : ""),
      searchable: false,
      action: () => edit(rule),
    })),
    addItem: { name: "Add a property", action: () => edit({ name: "", kind: "text", isRequired: true, allowed: [] }) },
    onDelete: (position) => form.editAndRedraw("schema", (stored) => withoutRule(stored, rules[position]?.name ?? "")),
  };
}

function describe({ kind, isRequired, allowed }: PropertyRule): string {
  const values = allowed.length > 0 ? `, from: ${fieldEntries(allowed).join(", ")}` : "";
  return `${KIND_LABELS[kind]}, ${isRequired ? "required" : "optional"}${values}`;
}

function hasDefault(form: SiteForm, name: string): boolean {
  const defaults = { ...form.site.defaults, ...(form.valueAt("defaults") as TypedProperties | undefined) };
  return propertyOf(defaults, publishedName(name, form.site)) !== undefined;
}

async function editRule(
  form: SiteForm,
  rule: PropertyRule,
): Promise<{ rule: PropertyRule; removesDefault: boolean } | undefined> {
  let removesDefault = !rule.name || !rule.isRequired;
  let { name, kind, isRequired } = rule;
  let values: string | undefined;
  const takesValues = (): boolean => kind !== "checkbox" && kind !== "date";
  const isFilledIn = (): boolean => isRequired && hasDefault(form, name);
  const answer = await ask(form.services, {
    title: name || "Add a property",
    draw: (content) => {
      if (!name)
        new Setting(content).setName("Property").addText((text) =>
          text.onChange((typed) => {
            name = typed.trim();
            defaultRow.settingEl.toggle(isFilledIn());
          }),
        );
      new Setting(content).setName("Type").addDropdown((dropdown) =>
        dropdown
          .addOptions(KIND_LABELS)
          .setValue(kind)
          .onChange((chosen) => {
            kind = chosen as Kind;
            valuesRow.settingEl.toggle(takesValues());
          }),
      );
      new Setting(content).setName("Required").addToggle((toggle) =>
        toggle.setValue(isRequired).onChange((on) => {
          isRequired = on;
          defaultRow.settingEl.toggle(isFilledIn());
        }),
      );
      const defaultRow = new Setting(content)
        .setName("Remove its default")
        .setDesc("A default fills this property in. While it does, a note without the property still goes out.")
        .addToggle((toggle) => toggle.setValue(removesDefault).onChange((on) => (removesDefault = on)));
      defaultRow.settingEl.toggle(isFilledIn());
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
  return answer && { rule: { name, kind, isRequired, allowed }, removesDefault: removesDefault && isFilledIn() };
}
