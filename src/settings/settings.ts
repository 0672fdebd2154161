import en from "zod/v4/locales/en.js";
import { isWithin, tidyFolder, type VaultPath } from "../base/paths";
import { generators } from "../generators/index";
import { type Section, type Settings, SETTINGS_VERSION, settingsSchema, type Site } from "./schema";

export interface SettingsFault {
  /** The path to the field: `sites[0].target.repo`. */
  readonly field: string;
  readonly message: string;
}

export type ReadSettings = { readonly settings: Settings } | { readonly faults: readonly SettingsFault[] };

/** Checks what `data.json` holds. A field it does not know is a fault: a misspelt `exclude` would publish a diary. */
export function readSettings(stored: unknown): ReadSettings {
  if (stored === null || stored === undefined) return { settings: { version: SETTINGS_VERSION, sites: [] } };
  if (typeof stored === "object" && "version" in stored && Number(stored.version) > SETTINGS_VERSION) {
    return { faults: [{ field: "version", message: "was written by a newer Pressroom. Update Pressroom" }] };
  }
  const parsed = settingsSchema.safeParse(stored, { error: en().localeError });
  if (!parsed.success) {
    return { faults: parsed.error.issues.map(({ path, message }) => ({ field: fieldName(path), message })) };
  }
  const ids = parsed.data.sites.map((site) => site.id.toLowerCase());
  const repeated = ids.findIndex((id, position) => ids.indexOf(id) < position);
  if (repeated >= 0) return { faults: [{ field: `sites[${repeated}].id`, message: "is the id of another site too" }] };
  const faults = parsed.data.sites.flatMap((site, position) =>
    misfitsIn(site).map(({ field, message }) => ({ field: `sites[${position}].${field}`, message })),
  );
  return faults.length > 0 ? { faults } : { settings: { version: SETTINGS_VERSION, ...parsed.data } };
}

/** Settings that cannot work beside the site's others. */
function misfitsIn(site: Site): SettingsFault[] {
  const faults: SettingsFault[] = [];
  if (site.index?.sitemap !== undefined && site.url === undefined)
    faults.push({ field: "index.sitemap", message: "must go with the site's address: a sitemap holds whole URLs" });
  const { keepsNames, label } = generators[site.generator];
  if (!keepsNames && [site, ...(site.sections ?? [])].some(({ keepNames }) => keepNames))
    faults.push({ field: "keepNames", message: `must not keep names in paths: ${label} would serve them elsewhere` });
  return faults;
}

function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").slice(1) || "settings";
}

export function newSiteId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (byte % 36).toString(36)).join("");
}

/** What a new site has from the start. A site that an earlier release set up lacks these, and goes on as it did. */
export function newSiteSettings(): Partial<Site> {
  return {
    // Spelt out, so that adding a folder or a tag later takes no marked note off the site.
    select: { properties: { publish: true } },
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    privateCallouts: ["private", "secret"],
    encryptPages: true,
  };
}

export function siteName(site: Site): string {
  return site.name?.trim() || site.id;
}

export type PageRules = Omit<Section, "folder"> & {
  readonly notesFolder: string;
  /** The section's folder in the vault, if the note is in one. */
  readonly folder?: string;
};

/** The site's rules, overlaid by each section that holds the note, the innermost last. */
export function rulesFor(site: Site, note: VaultPath): PageRules {
  const sections = (site.sections ?? [])
    .map((section) => ({ ...section, folder: tidyFolder(section.folder) }))
    .filter((section) => isWithin(section.folder, note))
    .sort((a, b) => a.folder.length - b.folder.length);
  const { urlPrefix, route, bundle, slugReplacements, schema, defaults, preset, keepComments, keepNames, schemaFile } =
    site;
  const notesFolder = site.notesFolder ?? generators[site.generator].notesFolder;
  let rules: PageRules = {
    notesFolder,
    urlPrefix,
    route,
    bundle,
    slugReplacements,
    schema,
    defaults,
    preset,
    keepComments,
    keepNames,
    schemaFile,
  };
  for (const section of sections) {
    rules = {
      ...rules,
      // A prefix belongs to its folder, so a section with a folder of its own does not inherit it.
      ...(section.notesFolder === undefined ? {} : { urlPrefix: undefined }),
      ...section,
      defaults: { ...rules.defaults, ...section.defaults },
      schema:
        rules.schema && section.schema ? { allOf: [rules.schema, section.schema] } : (section.schema ?? rules.schema),
    };
  }
  return { ...rules, notesFolder: tidyFolder(rules.notesFolder) };
}

/** Where the files of the site's index go. */
export const indexPathsOf = ({ id, index = {} }: Site): string[] =>
  Object.values(index).map((path) => path.replaceAll("{site}", id));

/** Whether the site has the index that the starter's theme reads, in its present form or its first. */
export const hasStarterIndex = ({ index }: Site): boolean => (index?.theme ?? index?.navigation) !== undefined;
