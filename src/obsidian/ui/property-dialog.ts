import { Setting } from "obsidian";
import { bareNameOf, type VaultPath } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { withSchemaFiles } from "../../selection/schema-files";
import type { Site } from "../../settings/schema";
import { rulesFor } from "../../settings/settings";
import { ask } from "./dialog";
import type { PluginServices } from "../state/services";
import {
  fieldEntries,
  fieldText,
  type TypedProperties,
  propertyOf,
  readProperties,
  setProperties,
  splitAtCommas,
  today,
} from "../state/note-properties";
import { type PropertyRule, propertyRulesOf } from "../state/property-rules";

export function isFixable({ code, property }: Problem): boolean {
  return property !== undefined && (code === "schema" || code === "impossible-date");
}

/** Asks for the properties that these problems name, and writes them into the note. Gives false if dismissed. */
export async function fixProperties(
  services: PluginServices,
  site: Site,
  note: VaultPath,
  problems: readonly Problem[],
  saveLabel: string,
): Promise<boolean> {
  const rules = propertyRulesOf(rulesFor(await withSchemaFiles(site, services.vault), note).schema);
  const current = await readProperties(services, note);
  const changes: TypedProperties = {};
  const answer = await ask(services, {
    title: `"${bareNameOf(note)}" needs a little more`,
    text: "The site expects these properties. They are saved in the note.",
    draw: (content) => {
      for (const name of new Set(problems.flatMap(({ property }) => property ?? []))) {
        const own = problems.filter(({ property }) => property === name);
        const kind = own.some(({ code }) => code === "impossible-date") ? "date" : "any";
        const rule = rules.find((each) => each.name.toLowerCase() === name.toLowerCase());
        const isMissing = fieldEntries(propertyOf(current, name)).length === 0;
        const row = new Setting(content)
          .setName(name)
          .setDesc(isMissing ? "Required." : own.map(({ message }) => message).join(" "));
        addControl(row, rule ?? { name, kind, isRequired: false, allowed: [] }, propertyOf(current, name), (value) => {
          changes[name] = value;
        });
      }
    },
    answers: [saveLabel],
  });
  if (answer) await setProperties(services, note, changes);
  return answer !== undefined;
}

/** `set` is also called with the control's first value, so that what the form shows is what is saved. */
function addControl(
  row: Setting,
  { kind, allowed }: PropertyRule,
  current: unknown,
  set: (value: unknown) => void,
): void {
  if (kind === "checkbox") {
    set(current === true);
    row.addToggle((toggle) => toggle.setValue(current === true).onChange(set));
  } else if (kind === "list" && allowed.length > 0) {
    const ticked = new Set(allowed.filter((value) => fieldEntries(current).includes(fieldText(value))));
    const choices = row.controlEl.createDiv("pressroom-choices");
    set([...ticked]);
    for (const value of allowed) {
      const label = choices.createEl("label");
      const box = label.createEl("input", { type: "checkbox" });
      label.appendText(fieldText(value));
      box.checked = ticked.has(value);
      box.addEventListener("change", () => {
        if (!ticked.delete(value)) ticked.add(value);
        set([...ticked]);
      });
    }
  } else if (allowed.length > 0) {
    row.addDropdown((dropdown) => {
      dropdown.addOption("", "Choose…");
      for (const [position, value] of allowed.entries()) dropdown.addOption(String(position), fieldText(value));
      dropdown.onChange((position) => set(position ? allowed[Number(position)] : current));
    });
  } else if (kind !== "any" || typeof current !== "object" || current === null) {
    const shown = fieldEntries(current).join(", ");
    // A date field shows only the day.
    const time = kind === "date" ? (/^\d{4}-\d\d-\d\d([T ].+)$/.exec(shown)?.[1] ?? "") : "";
    const parse = (text: string): unknown =>
      kind === "list" ? splitAtCommas(text) : kind === "number" ? Number(text) : text.trim() + time;
    // A field left empty leaves the note's own value alone.
    const typed = (text: string): void => set(text.trim() ? parse(text) : current);
    row.addText((input) => {
      if (kind === "date" || kind === "number") input.inputEl.type = kind;
      if (kind === "list") input.setPlaceholder("One, another");
      input.setValue(kind === "date" ? shown.slice(0, 10) || today() : shown).onChange(typed);
      typed(input.getValue());
    });
  }
}
