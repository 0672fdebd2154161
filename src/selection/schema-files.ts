import { isNotePath, tidyFolder } from "../base/paths";
import { Refusal } from "../base/problems";
import { textsOf, toObject, type Value } from "../base/values";
import { readData } from "../formats/data";
import type { Section, Site } from "../settings/schema";
import { parseBody, tagsIn } from "../syntax/body";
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

/** The keywords by which a schema can refuse a note's properties. */
const CHECKS =
  /^(required|(additional|pattern|unevaluated|min|max)?[pP]roperties|propertyNames|(all|any|one)Of|not|if|dependent(Required|Schemas)|\$ref)$/;

/** A file that would let every note pass gives nothing: it may be mistaken for a schema, or sync may not have delivered it. */
async function readSchema(typed: string, vault: Vault): Promise<Record<string, unknown> | undefined> {
  const wanted = tidyFolder(typed);
  const file = (await vault.list()).find(({ path }) => path === wanted);
  if (!file) return undefined;
  const { text } = await readNoteText(vault, file);
  try {
    const note = isNotePath(wanted) ? readFrontmatter(text) : undefined;
    const tags = note
      ? tagsListedIn(note.text)
      : textsOf(readData(`tags:\n${text.replace(/^/gm, " ")}`, "yaml")?.get("tags"));
    const isList = !note && /^\s*(\[|- )/.test(text);
    const properties = isList ? new Map<string, Value>() : (note ?? readAnyYaml(text)).properties;
    if ([...properties.keys()].some((name) => CHECKS.test(name))) return toObject(properties);
    const allowed = note || isList ? tags.map((tag) => tag.replace(/^#/, "")) : [];
    return allowed.length > 0 ? { properties: { tags: { items: { enum: allowed } } } } : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A note's `#tags`, or else the entries of its lists. */
function tagsListedIn(text: string): string[] {
  const body = parseBody(text);
  const tags = tagsIn(body);
  return tags.length > 0 ? tags : Array.from(body.text.matchAll(/^\s*[-*+] +(\S.*?)\s*$/gm), ([, entry = ""]) => entry);
}
