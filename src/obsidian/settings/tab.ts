import { PluginSettingTab, type SettingDefinitionItem } from "obsidian";

interface Binding {
  read(): unknown;
  write(value: unknown): Promise<void>;
}

/** What the pages keep between one drawing and the next. */
export interface FormState {
  /** By the key of each control. */
  readonly bindings: Map<string, Binding>;
  /** Obsidian finds an open page by its name, so a renamed site keeps its old one until the tab closes. */
  readonly pageNames: Map<string, string>;
}

/** Registered while loading, and given its pages once the settings have been read. */
export class SettingsTab extends PluginSettingTab {
  private readonly form: FormState = { bindings: new Map(), pageNames: new Map() };
  private makePages: ((form: FormState) => SettingDefinitionItem[]) | undefined;

  showPages(makePages: (form: FormState) => SettingDefinitionItem[]): void {
    this.makePages = makePages;
    this.redraw();
  }

  /** Publishing must start even in a host that has no declarative settings. */
  redraw(): void {
    if ("update" in this) this.update();
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    return this.makePages?.(this.form) ?? [{ name: "Loading…", searchable: false }];
  }

  override getControlValue(key: string): unknown {
    return this.form.bindings.get(key)?.read();
  }

  override setControlValue(key: string, value: unknown): Promise<void> | undefined {
    return this.form.bindings.get(key)?.write(value);
  }

  override hide(): void {
    super.hide();
    this.form.pageNames.clear();
    this.redraw();
  }
}
