import type { Feature } from "../../generators/generator";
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
const dispatches = ({ target }: Site): boolean => target.kind === "github" && target.dispatch !== undefined;

export const FIELDS = {
  site: [
    { path: "name", name: "Name", example: "My blog" },
    { path: "generator", name: "Site generator", type: "dropdown", options: GENERATOR_LABELS },
    { path: "url", name: "Site address", desc: "Where readers find the site.", example: "https://example.com/" },
  ],
  destination: [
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
  /** A section has these too. */
  pages: [
    {
      path: "route",
      name: "URL pattern",
      desc: "Made of {path}, {name}, {title}, {slug}, {year}, {month}, {day} or any {property}.",
      example: "{path}",
    },
    {
      path: "urlPrefix",
      name: "URL prefix",
      desc: "Where the site serves these pages, if not where the generator would.",
      example: "/blog/",
    },
    {
      path: "bundle",
      name: "Page bundles",
      type: "toggle",
      desc: "Each page in a folder of its own, with its attachments.",
    },
    {
      path: "slugReplacements",
      name: "Slug replacements",
      type: "yaml",
      desc: "Regular expressions, applied before a name becomes a slug.",
      example: '- find: "&"\n  replace: and',
    },
    {
      path: "defaults",
      name: "Default properties",
      type: "yaml",
      desc: "For the published copy of a note that lacks them.",
      example: 'author: Me\ndate: "{created}"',
    },
    { path: "preset", name: "Preset", type: "file", desc: "The note that a new note for the site starts from." },
    {
      path: "schema",
      name: "JSON Schema",
      type: "yaml",
      desc: "The required properties in full, for rules that the form lacks.",
    },
  ],
  properties: [
    { path: "dropProperties", name: "Never send", type: "names", example: "client, mood" },
    { path: "keepProperties", name: "Send only", type: "names", desc: "When any is named, no other property is sent." },
    { path: "renameProperties", name: "Rename", type: "yaml", example: "summary: description" },
  ],
  media: [
    { path: "media.maxWidth", name: "Largest width", type: "number", desc: "In pixels. A wider image is scaled down." },
    { path: "media.webp", name: "Convert to WebP", type: "toggle" },
    {
      path: "media.thumbnailWidth",
      name: "Thumbnail width",
      type: "number",
      desc: "In pixels. Leave it empty for no thumbnails.",
    },
    { path: "media.placeholder", name: "Tiny placeholders", type: "toggle", desc: "Listed in the media manifest." },
    { path: "media.dimensions", name: "Width and height on images", type: "toggle" },
    {
      path: "media.mirror",
      name: "Mirror a folder",
      type: "folder",
      desc: "Every attachment in it is published, used or not.",
    },
  ],
  index: [
    {
      path: "index.pages",
      name: "List of pages",
      desc: "Each of these is a file in the repository, written only if named.",
      example: "data/pages.json",
    },
    { path: "index.tags", name: "Tag index", example: "data/tags.json" },
    { path: "index.media", name: "Media manifest", example: "data/media.json" },
    { path: "index.search", name: "Search text", example: "static/search.json" },
    { path: "index.feed", name: "Atom feed", example: "static/feed.xml" },
  ],
  github: [
    {
      path: "target.pullRequest",
      name: "Send as a pull request",
      type: "toggle",
      desc: "Someone merges it before the site changes.",
    },
    {
      path: "target.apiUrl",
      name: "API address",
      desc: "For GitHub Enterprise. The token is sent there.",
      example: "https://api.github.com",
    },
    {
      path: "target.dispatch",
      name: "Ask for a rebuild",
      type: "on-off",
      whenOn: {},
      desc: "Sends a dispatch with the changed URLs after each publish.",
    },
    { path: "target.dispatch.repo", name: "Repository to rebuild", example: "The same one", isShown: dispatches },
    { path: "target.dispatch.event", name: "Event", isShown: dispatches },
    {
      path: "target.dispatch.workflow",
      name: "Workflow",
      desc: "Runs this workflow in place of sending an event.",
      example: "deploy.yml",
      isShown: dispatches,
    },
    { path: "target.dispatch.branch", name: "Branch of the workflow", isShown: dispatches },
  ],
  other: [
    { path: "timeZone", name: "Time zone", desc: "For dates and times that name none.", example: "UTC" },
    {
      path: "removalLimit",
      name: "Ask before removing more than",
      type: "number",
      desc: "In pages. Pressroom always asks before removing much of the site.",
    },
    {
      path: "embedUnpublished",
      name: "Embed unpublished notes",
      type: "toggle",
      desc: "The text of an unmarked note becomes public when a published note embeds it.",
    },
    {
      path: "extraFiles",
      name: "Extra files",
      type: "yaml",
      desc: "Files with fixed text that the site needs.",
      example: '.nojekyll: ""',
    },
  ],
} satisfies Record<string, readonly Field[]>;

export const FOLDER_LISTS = [
  { path: "select.folders", heading: "Publish these folders", empty: "No folder is published as a whole." },
  { path: "select.within", heading: "Publish only from", empty: "A marked note may lie anywhere." },
  { path: "select.exclude", heading: "Never publish from", empty: "No folder is excluded." },
] as const;

export const FEATURE_LABELS: Readonly<Record<Feature, string>> = {
  html: "Raw HTML",
  math: "Math",
  mermaid: "Mermaid diagrams",
  admonitions: "Admonitions",
  folds: "Callouts that fold",
  footnotes: "Footnotes",
  tasks: "Task lists",
  "nested-fences": "Code blocks inside lists and quotes",
  templates: "Template code in notes is run",
  passwords: "Pages with a password are guarded",
  captions: "Captions below images, from their alt text",
  "obsidian-classes": "Styles for Obsidian's callout and math classes (Jekyll)",
};
