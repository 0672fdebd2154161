import { getFrontMatterInfo, parseYaml, stringifyYaml } from "obsidian";
import type { VaultPath } from "../../base/paths";
import type { PluginServices } from "./services";

export type TypedProperties = Record<string, unknown>;

export function isMapping(value: unknown): value is TypedProperties {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** As Obsidian reads them. Throws when they are not YAML. */
export function readTypedProperties(text: string): TypedProperties {
  const parsed: unknown = parseYaml(getFrontMatterInfo(text).frontmatter);
  return isMapping(parsed) ? parsed : {};
}

export async function readProperties(services: PluginServices, note: VaultPath): Promise<TypedProperties> {
  await services.vault.list();
  return readTypedProperties(new TextDecoder().decode(await services.vault.read(note)));
}

/** Names match in any letter case, as they do in Obsidian. */
const keyFor = (properties: TypedProperties, name: string): string =>
  Object.keys(properties).find((key) => key.toLowerCase() === name.toLowerCase()) ?? name;

export function propertyOf(properties: TypedProperties, name: string): unknown {
  const key = keyFor(properties, name);
  return Object.hasOwn(properties, key) ? properties[key] : undefined;
}

/** Changes the properties in place. A change to `undefined` removes one. */
export function withChanges(properties: TypedProperties, changes: TypedProperties): TypedProperties {
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) Reflect.deleteProperty(properties, keyFor(properties, name));
    else properties[keyFor(properties, name)] = value;
  }
  return properties;
}

export async function setProperties(
  services: PluginServices,
  note: VaultPath,
  changes: TypedProperties,
): Promise<void> {
  const { app, vault } = services;
  const file = vault.fileAt(note);
  for (const editor of vault.editors()) if (editor.file === file) await editor.save();
  if (file.extension === "md") {
    await app.fileManager.processFrontMatter(file, (properties: TypedProperties) => withChanges(properties, changes));
  } else {
    // Obsidian handles the properties of `.md` files only.
    await app.vault.process(file, (stored) => {
      const text = stored.replace(/^\ufeff/, ""); // Or its properties would be taken for text.
      const body = text.slice(getFrontMatterInfo(text).contentStart);
      return `---\n${stringifyYaml(withChanges(readTypedProperties(text), changes))}---\n${body}`;
    });
  }
}

export function fieldText(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function fieldEntries(value: unknown): string[] {
  return [value].flat().map(fieldText).filter(Boolean);
}

export function splitAtCommas(text: string): string[] {
  return fieldEntries(text.split(",").map((part) => part.trim()));
}

/** On the author's own calendar, as `2025-03-09`. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
