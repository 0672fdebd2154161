import {
  parseYaml,
  type Setting,
  type SettingControl,
  type SettingDefinition,
  stringifyYaml,
  TextComponent,
} from "obsidian";
import { messageOf } from "../../base/problems";
import { Work } from "../../base/work";
import type { Site } from "../../settings/schema";
import { browseFiles } from "../../targets/browse";
import { suggestFolders } from "../ui/folder-suggest";
import type { PluginServices } from "../state/services";
import { fieldEntries, fieldText, splitAtCommas } from "../state/note-properties";
import { confirmSelection } from "./confirm-selection";
import type { Field } from "./fields";
import { faultIn } from "../state/settings-store";
import type { FormState } from "./tab";

/** How a stored value shows in a control, and back. */
interface Codec {
  show(stored: unknown): string | boolean;
  store(shown: unknown): unknown;
}

const fromText = (parse: (text: string) => unknown, show: (stored: unknown) => string = fieldText): Codec => ({
  show: (stored) => (stored === undefined ? "" : show(stored)),
  store: (shown) => (fieldText(shown).trim() ? parse(fieldText(shown)) : undefined),
});

type SettingsObject = Readonly<Record<string, unknown>> | undefined;

const valueIn = (site: Site, keys: readonly string[]): unknown =>
  keys.reduce<unknown>((parent, key) => (parent as SettingsObject)?.[key], site);

function withValue(parent: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const changed = withValue((parent as SettingsObject)?.[key], rest, value);
  return Array.isArray(parent) ? parent.with(Number(key), changed) : { ...(parent as SettingsObject), [key]: changed };
}

/** Turns fields into rows that read and save one site's settings, or one of its sections'. */
export class SiteForm {
  constructor(
    readonly services: PluginServices,
    private readonly form: FormState,
    private readonly opened: Site,
    /** Set in the form of a section. */
    private readonly openedSection?: { readonly position: number; readonly folder: string | undefined },
  ) {}

  get site(): Site {
    return this.services.settings.sites.find(({ id }) => id === this.opened.id) ?? this.opened;
  }

  section(position: number): SiteForm {
    return new SiteForm(this.services, this.form, this.opened, {
      position,
      folder: this.site.sections?.[position]?.folder,
    });
  }

  valueAt(path: string): unknown {
    return valueIn(this.site, this.keysOf(path, this.site));
  }

  /** For a change that adds or removes rows. `change` gets the value as it is stored by then. */
  editAndRedraw(path: string, change: (stored: unknown) => unknown): void {
    this.editSiteAndRedraw((site) => this.edited(site, path, change));
  }

  editSiteAndRedraw(change: (site: Site) => unknown): void {
    const { services } = this;
    const saving = async (): Promise<void> => {
      if (await confirmSelection(services, this.site, change)) await this.saveSite(change);
      services.settings.needsRedraw.send();
    };
    services.inBackground(saving());
  }

  /** The site with one of this form's values changed. It is left as it is if the form's section has gone. */
  edited(site: Site, path: string, change: (stored: unknown) => unknown): Site {
    const keys = this.keysOf(path, site);
    const value = change(valueIn(site, keys));
    return keys[1] === "-1"
      ? site
      : (withValue(site, keys, Array.isArray(value) && value.length === 0 ? undefined : value) as Site);
  }

  rows(fields: readonly Field[]): SettingDefinition[] {
    return fields.map((field) => {
      const { name, desc, isShown } = field;
      if (field.type === "repository-folder") return { name, desc, render: (row) => this.drawFolder(row, field) };
      return { name, desc, visible: () => isShown?.(this.site) ?? true, control: this.controlFor(field) };
    });
  }

  /** A toggle for each value that a list may hold. */
  toggles(path: string, labels: Readonly<Record<string, string>>): SettingDefinition[] {
    const listed = (): string[] => fieldEntries(this.valueAt(path));
    return Object.entries(labels).map(([value, name]) => {
      const key = this.keyOf(`${path}.${value}`);
      this.form.bindings.set(key, {
        read: () => listed().includes(value),
        write: (on) =>
          this.saveSite((site) =>
            this.edited(site, path, (stored) => [
              ...fieldEntries(stored).filter((other) => other !== value),
              ...(on ? [value] : []),
            ]),
          ),
      });
      return { name, control: { type: "toggle", key } };
    });
  }

  private controlFor(field: Field): SettingControl {
    const { path, type, example: placeholder, options = {} } = field;
    const codec = this.codecOf(field);
    const key = this.keyOf(path);
    this.form.bindings.set(key, {
      read: () =>
        codec.show(this.valueAt(path) ?? (type === "toggle" ? (this.site as SettingsObject)?.[path] : undefined)),
      write: async (shown) => {
        await this.save(path, codec.store(shown)).catch((error: unknown) => this.services.showError(error));
        if (type === "on-off" || type === "dropdown") this.services.settings.needsRedraw.send();
      },
    });
    const validate = (shown: string): string | undefined => this.faultOf(field, shown);
    if (type === "toggle" || type === "on-off") return { type: "toggle", key };
    if (type === "dropdown") return { type, key, options };
    if (type === "secret") return { type, key };
    if (type === "file" || type === "folder") return { type, key, validate };
    if (type === "yaml") return { type: "textarea", rows: 4, key, placeholder, validate };
    return { type: "text", key, placeholder, validate };
  }

  /** Obsidian's own folder control knows only the vault's folders. */
  private drawFolder(row: Setting, field: Field): () => void {
    const { services } = this;
    const input = new TextComponent(row.controlEl).setPlaceholder(field.example ?? "");
    input.setValue(fieldText(this.valueAt(field.path))).onChange((text) => {
      const fault = this.faultOf(field, text);
      row.setErrorMessage(fault ?? null);
      if (!fault) services.inBackground(this.save(field.path, this.codecOf(field).store(text)));
    });
    return suggestFolders(services.app, input.inputEl, async () => {
      const work = new Work(services.host.clock, { signal: services.signal });
      return (await browseFiles(this.site.target, services.environmentWith(services.settings.tokenOf(this.site)), work))
        .files;
    });
  }

  private codecOf({ type, whenOn }: Field): Codec {
    // In a section, "off" is stored, since it has to override the site's "on".
    if (type === "toggle") return { show: Boolean, store: (on) => on || (this.openedSection ? false : undefined) };
    if (type === "on-off") return { show: Boolean, store: (on) => (on ? whenOn : undefined) };
    if (type === "number") return fromText((text) => (Number.isNaN(Number(text)) ? text : Number(text)));
    if (type === "names") return fromText(splitAtCommas, (names) => fieldEntries(names).join(", "));
    if (type === "yaml") return fromText(parseYaml, (stored) => stringifyYaml(stored).trimEnd());
    return fromText((text) => text.trim());
  }

  private faultOf(field: Field, shown: string): string | undefined {
    if (field.isShown?.(this.site) === false) return undefined;
    try {
      return faultIn(this.edited(this.site, field.path, () => this.codecOf(field).store(shown)));
    } catch (error) {
      return `Write it as you would a note's properties. ${messageOf(error).split("\n")[0] ?? ""}`;
    }
  }

  private async save(path: string, value: unknown): Promise<void> {
    // A field is saved at each key, so it cannot ask. The next publish shows what it has come to select.
    const marking = path.startsWith("select.") && this.services.pendingReview.set(this.site, "selection");
    await Promise.all([marking, this.saveSite((site) => this.edited(site, path, () => value))]);
  }

  private saveSite(change: (site: Site) => unknown): Promise<void> {
    return this.services.settings.save((sites) =>
      sites.map((site) => (site.id === this.opened.id ? change(site) : site)),
    );
  }

  /** Sync may have moved the form's section in the list. */
  private keysOf(path: string, { sections = [] }: Site): string[] {
    if (!this.openedSection) return path.split(".");
    const { position, folder } = this.openedSection;
    const now = sections[position]?.folder === folder ? position : sections.findIndex((each) => each.folder === folder);
    return ["sections", String(now), ...path.split(".")];
  }

  private keyOf(path: string): string {
    return [this.opened.id, ...(this.openedSection ? ["sections", this.openedSection.position] : []), path].join(".");
  }
}
