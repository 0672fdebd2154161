import type { Site } from "../../settings/schema";
import type { Field } from "./fields";

const dispatches = ({ target }: Site): boolean => target.kind === "github" && target.dispatch !== undefined;

const ADDRESS_FORMS = {
  "": "As the generator needs",
  "with-base": "With the base path",
  "without-base": "Without the base path",
  "without-slash": "Without the base path or a first slash",
  full: "In full",
  "name-only": "From the page's file, without ./",
  relative: "From the page's file",
};

export const ADVANCED_FIELDS = {
  /** A section has these too, as well as `defaults`, `comments` and `schema`. */
  routes: [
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
    { path: "keepNames", name: "Keep letter case and spaces in paths", type: "toggle" },
    {
      path: "slugReplacements",
      name: "Slug replacements",
      type: "yaml",
      desc: "Regular expressions, applied before a name becomes a slug.",
      example: '- find: "&"\n  replace: and',
    },
  ],
  defaults: [
    {
      path: "defaults",
      name: "Default properties",
      type: "yaml",
      desc: "For the published copy of a note that lacks them.",
      example: 'author: Me\ndate: "{created}"',
    },
    {
      path: "preset",
      name: "Preset",
      desc: "The note that a new note starts from, or a folder of them to choose from.",
    },
  ],
  comments: [
    {
      path: "keepComments",
      name: "Comments to send",
      type: "yaml",
      desc: "A list of regular expressions, for HTML comments that the site reads.",
      example: "- more",
    },
  ],
  schema: [
    {
      path: "schemaFile",
      name: "Schema in the vault",
      type: "file",
      desc: "A JSON or YAML file, or a note's properties.",
    },
    {
      path: "schema",
      name: "JSON Schema",
      type: "yaml",
      desc: "The required properties in full, for rules that the form lacks.",
    },
  ],
  addresses: [
    { path: "folderNotes", name: "Folder notes", type: "toggle", desc: "Trips/Trips.md is the page of Trips." },
    {
      path: "languages",
      name: "Languages",
      type: "names",
      desc: "The main one first. Bread.fr.md is then a translation of Bread.md.",
      example: "en, fr",
      isShown: (site) => site.generator === "hugo" || site.languages !== undefined,
    },
    { path: "basePath", name: "Base path", example: "/blog/", isShown: (site) => site.url === undefined },
    {
      path: "assetsUrlPrefix",
      name: "URL prefix of attachments",
      desc: "Where the site serves them, if not where the generator would.",
    },
  ],
  addressForms: Object.entries({
    links: "Links",
    images: "Images",
    players: "Audio and video",
    properties: "Properties",
  }).map(([kind, name]): Field => ({ path: `addresses.${kind}`, name, type: "dropdown", options: ADDRESS_FORMS })),
  text: [
    {
      path: "dropTitleHeading",
      name: "Leave out a heading that repeats the title",
      type: "toggle",
      desc: "For a theme that prints the title itself.",
    },
    {
      path: "privateCallouts",
      name: "Private callouts",
      type: "names",
      desc: "Callouts of these types show in Obsidian, and never leave it.",
      example: "private, secret",
    },
    {
      path: "encryptPages",
      name: "Encrypt notes that have a password",
      type: "toggle",
      desc: "Before they leave this device. Otherwise such notes are held back.",
    },
    {
      path: "embedUnpublished",
      name: "Embed unpublished notes",
      type: "toggle",
      desc: "The text of an unmarked note becomes public when a published note embeds it.",
    },
  ],
  properties: [
    { path: "dropProperties", name: "Never send", type: "names", example: "client, mood" },
    { path: "keepProperties", name: "Send only", type: "names", desc: "When any is named, no other property is sent." },
    { path: "renameProperties", name: "Rename", type: "yaml", example: "summary: description" },
    {
      path: "tagsFromText",
      name: "Tags from the text",
      type: "toggle",
      desc: "A note's #tags join its tags property.",
    },
    { path: "quoteDates", name: "Dates in quotes", type: "toggle", desc: "For a site that reads them as text." },
    { path: "timeZone", name: "Time zone", desc: "For dates and times that name none.", example: "UTC" },
  ],
  featureDefaults: [
    { path: "featureDefaults.math", name: "For pages with math", type: "yaml", example: "math: true" },
    { path: "featureDefaults.mermaid", name: "For pages with diagrams", type: "yaml", example: "mermaid: true" },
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
    { path: "media.mirrorTo", name: "Mirror it to", type: "repository-folder", example: "The folder for attachments" },
    { path: "media.widths", name: "More widths", type: "yaml", desc: "In pixels, for srcset.", example: "[480, 960]" },
    { path: "media.imageTemplate", name: "Write images as", example: '<Picture src="{src}" alt="{alt}" />' },
  ],
  copyFrom: [
    {
      path: "media.copyFrom.hosts",
      name: "Hosts",
      type: "names",
      desc: "An image that a note shows from one of these is downloaded and published with it.",
      example: "files.example.com",
    },
    {
      path: "media.copyFrom.folders",
      name: "Folders",
      type: "names",
      desc: "In full, or from the vault.",
      example: "../public/img",
    },
  ],
  cards: [
    {
      path: "cards",
      name: "Draw social cards",
      type: "on-off",
      desc: "The picture that is shown when someone shares a link to the page.",
      whenOn: { property: "image" },
    },
    {
      path: "cards.property",
      name: "Property for the card",
      desc: "The one that your theme reads. A note that fills it keeps its own picture.",
      example: "image",
      isShown: (site) => !!site.cards,
    },
    { path: "cards.color", name: "Colour", example: "#b5482a", isShown: (site) => !!site.cards },
  ],
  /** A bucket is valid only with all of these. */
  bucket: [
    { path: "media.bucket.endpoint", name: "Endpoint", desc: "Where uploads go.", example: "https://s3.example.com" },
    { path: "media.bucket.name", name: "Bucket name" },
    {
      path: "media.bucket.url",
      name: "Public address",
      desc: "Where readers get the files.",
      example: "https://img.example.com/",
    },
  ],
  bucketAccess: [
    { path: "media.bucket.accessKeySecret", name: "Access key", type: "secret" },
    { path: "media.bucket.secretKeySecret", name: "Secret key", type: "secret" },
    { path: "media.bucket.region", name: "Region", example: "auto" },
    { path: "media.bucket.prefix", name: "Folder in the bucket" },
  ],
  mastodon: [
    {
      path: "announce.mastodon.server",
      name: "Mastodon server",
      desc: "Leave it empty to post nothing. A note opts out with publish-announce: false.",
      example: "https://mastodon.example",
    },
    {
      path: "announce.mastodon.tokenSecret",
      name: "Mastodon token",
      type: "secret",
      desc: "It needs read:accounts, read:statuses and write:statuses.",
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
    { path: "indexProperties", name: "Properties in the list of pages", type: "names" },
    { path: "index.sitemap", name: "Sitemap", example: "sitemap.xml" },
    { path: "index.feed", name: "Atom feed", example: "static/feed.xml" },
    { path: "index.navigation", name: "Folders and backlinks", example: "_data/navigation.json" },
    {
      path: "extraFiles",
      name: "Extra files",
      type: "yaml",
      desc: "Files with fixed text that the site needs.",
      example: '.nojekyll: ""',
    },
  ],
  enterprise: [
    {
      path: "target.apiUrl",
      name: "API address",
      desc: "For GitHub Enterprise. The token is sent there.",
      example: "https://api.github.com",
    },
  ],
  pullRequests: [
    {
      path: "target.pullRequest",
      name: "Send as a pull request",
      type: "toggle",
      desc: "Someone merges it before the site changes. It needs GitHub, Gitea or Forgejo.",
    },
  ],
  rebuilds: [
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
  removal: [
    {
      path: "removalLimit",
      name: "Ask before removing more than",
      type: "number",
      desc: "In pages. Pressroom always asks before removing much of the site.",
    },
  ],
} satisfies Record<string, readonly Field[]>;
