import { isNotePath, tidyFolder } from "../base/paths";
import { Refusal } from "../base/problems";
import { toObject } from "../base/values";
import type { Section, Site } from "../settings/schema";
import { readFrontmatter } from "../vault/frontmatter";
import { readNoteText } from "../vault/note";
import type { Vault } from "../vault/vault";
import { readAnyYaml } from "../formats/yaml-values";

/** The settings with each `schemaFile` read into the `schema` beside it. One that cannot be read stays named. */
export async function withSchemaFiles(site: Site, vault: Vault): Promise<Site> {
  async function withFile<Rules extends Site | Section>(rules: Rules, position: number): Promise<Rules> {
    const read = rules.schemaFile === undefined ? undefined : await readSchema(rules.schemaFile, vault);
    if (!read) return rules;
    // An id of its own keeps a `$ref` within the file working once it is a part of a larger schema.
    const merged = { ...rules, schema: { allOf: [rules.schema ?? {}, { ...read, $id: `vault:/${position}` }] } };
    delete merged.schemaFile;
    return merged;
  }
  const sections = site.sections && (await Promise.all(site.sections.map(withFile)));
  return { ...(await withFile(site, -1)), sections };
}

/** An empty file gives nothing: sync may not have delivered it, and it would let every note pass. */
async function readSchema(typed: string, vault: Vault): Promise<Record<string, unknown> | undefined> {
  const wanted = tidyFolder(typed);
  const file = (await vault.list()).find(({ path }) => path === wanted);
  if (!file) return undefined;
  const { text } = await readNoteText(vault, file);
  try {
    const { properties } = isNotePath(wanted) ? readFrontmatter(text) : readAnyYaml(text);
    return properties.size > 0 ? toObject(properties) : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
