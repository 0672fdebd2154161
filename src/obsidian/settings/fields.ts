import type { Site, TargetSettings } from "../../settings/schema";
import { GENERATOR_LABELS } from "../ui/wording";

/** One setting. `path` leads to it from the site, or from a section. */
export interface Field {
  readonly path: string;
  readonly name: string;
  readonly desc?: string;
  /** Text by default. "names" is a list typed with commas; "on-off" is a toggle that adds or removes `whenOn`. */
  readonly type?:
    "number" | "toggle" | "on-off" | "names" | "yaml" | "dropdown" | "file" | "folder" | "repository-folder" | "secret";
  readonly example?: string;
  readonly options?: Record<string, string>;
  readonly whenOn?: object;
  readonly isShown?: (site: Site) => boolean;
}

const whenTarget =
  (...kinds: TargetSettings["kind"][]) =>
  (site: Site): boolean =>
    kinds.includes(site.target.kind);
const onGitHub = whenTarget("github");

export const FIELDS = {
  site: [
    { path: "name", name: "Name", example: "My blog" },
    { path: "url", name: "Site address", desc: "Where readers find the site.", example: "https://example.com/" },
  ],
  destination: [
    { path: "generator", name: "Site generator", type: "dropdown", options: GENERATOR_LABELS },
    { path: "target.repo", name: "Repository", example: "owner/name", isShown: onGitHub },
    { path: "target.url", name: "Repository address", isShown: whenTarget("git") },
    { path: "target.path", name: "Folder", desc: "In full, or from the vault.", isShown: whenTarget("folder") },
    { path: "target.branch", name: "Branch", example: "The default branch", isShown: whenTarget("github", "git") },
    { path: "target.username", name: "User name", isShown: whenTarget("git") },
    {
      path: "tokenSecret",
      name: "Token",
      type: "secret",
      desc: "Kept in Obsidian's secret storage, on this device only.",
      isShown: whenTarget("github", "git"),
    },
  ],
  folders: [
    { path: "notesFolder", name: "Folder for pages", type: "repository-folder", desc: "In the repository." },
    { path: "assetsFolder", name: "Folder for attachments", type: "repository-folder", desc: "In the repository." },
  ],
  look: [
    { path: "look.name", name: "Name on the site", example: "The site's name" },
    { path: "look.description", name: "Description", desc: "On the home page, and in previews of links." },
    { path: "look.color", name: "Colour", example: "#b5482a" },
    { path: "look.lang", name: "Language", desc: "For the theme's own words and dates.", example: "en" },
    { path: "look.logo", name: "Logo", type: "file", desc: "An image in the vault." },
    { path: "look.favicon", name: "Favicon", type: "file", desc: "An image in the vault." },
    {
      path: "look.menuOrder",
      name: "First in the menu",
      type: "names",
      desc: "Names of folders and titles of notes.",
      example: "Start here, Essays",
    },
  ],
  selection: [
    {
      path: "select.properties",
      name: "Properties",
      type: "yaml",
      desc: "A note is published when it has any of these, any of the tags, or lies in any of the folders. With none given, publish: true selects it.",
      example: "publish: true",
    },
    { path: "select.tags", name: "Tags", type: "names", example: "public, blog" },
    {
      path: "select.sendDrafts",
      name: "Send drafts",
      type: "toggle",
      desc: "Only for Hugo, Quarto, Quartz, Docusaurus or a site whose own code hides them. Elsewhere a draft is public.",
    },
    {
      path: "select.notBefore",
      name: "Wait for the date in",
      desc: "A date property. The note stays off the site until then.",
      example: "date",
    },
  ],
  automatic: [
    {
      path: "autoPublish",
      name: "Publish by itself",
      type: "on-off",
      whenOn: { afterSeconds: 60 },
      desc: "Sends marked notes after a pause in editing, and scheduled ones when they are due. It never settles a conflict or removes many pages.",
    },
    {
      path: "autoPublish.afterSeconds",
      name: "Pause in seconds",
      type: "number",
      isShown: (site) => site.autoPublish !== undefined,
    },
  ],
} satisfies Record<string, readonly Field[]>;

export const FOLDER_LISTS = [
  { path: "select.folders", heading: "Publish these folders", empty: "No folder is published as a whole." },
  { path: "select.within", heading: "Publish only from", empty: "A marked note may lie anywhere." },
  { path: "select.exclude", heading: "Never publish from", empty: "No folder is excluded." },
] as const;
