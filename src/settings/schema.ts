import * as z from "zod/mini";
import { isSafeRepoPath, tidyFolder } from "../base/paths";
import { WARNING_CODES, withCommas } from "../base/problems";
import { FEATURES } from "../generators/generator";
import { GENERATOR_NAMES } from "../generators/index";

export const SETTINGS_VERSION = 1;

const succeeds = (attempt: () => unknown): boolean => {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
};

const textWhere = (test: (text: string) => boolean, expected: string): z.ZodMiniString<string> =>
  z.string().check(z.refine(test, `must be ${expected}`));
const textLike = (pattern: RegExp, expected: string): z.ZodMiniString<string> =>
  z.string().check(z.regex(pattern, `must be ${expected}`));

const name = textLike(/\S/, "filled in");
const names = z.optional(z.array(name));
const pattern = textWhere((text) => succeeds(() => new RegExp(text, "u")), "a regular expression");
const flag = z.optional(z.boolean());
const wholeNumber = (least: number, most: number): z.ZodMiniInt => {
  const message = `must be a whole number from ${least} to ${withCommas(most)}`;
  return z.int(message).check(z.minimum(least, message), z.maximum(most, message));
};
const width = wholeNumber(1, 16_000);
const SECONDS = "must be a number of seconds from 1 to 86,400";
const pixels = z.optional(width);
const webAddress = textWhere(
  (text) => /^https?:\/\/[^/@\s]+(\/|$)/i.test(text) && URL.canParse(text),
  "an address that starts with https:// and holds no user name or password",
);
const repoFile = textWhere(
  (path) => isSafeRepoPath(path) && !path.toLowerCase().startsWith(".pressroom/"),
  "a path inside the repository, and not under .git, .github or .pressroom",
);
const repoFolder = textWhere(
  (folder) => tidyFolder(folder) === "" || repoFile.safeParse(`${tidyFolder(folder)}/file`).success,
  "a folder inside the repository, and not under .git, .github or .pressroom",
);
const repoName = textLike(/^[\w.-]+\/[\w.-]+$/, 'a repository as "owner/name"');
const branch = z.optional(textLike(/^(?!.*(\.\.|\/\/|@\{))[^\s~^:?*[\\/][^\s~^:?*[\\]*(?<![/.])$/, "a branch's name"));
const secretId = z.optional(textLike(/^[a-z0-9-]+$/, "the id of a secret: lower-case letters, digits and dashes"));
const colour = z.optional(textLike(/^#[\da-fA-F]{6}$/, "a colour such as #b5482a"));
const language = textLike(/^[a-z]{2,3}(-[A-Za-z\d]{2,8})*$/, "a language's code, such as fr or pt-br");
const propertyValue = z.union([z.string(), z.number(), z.boolean()]);

const defaults = z.optional(z.record(name, z.unknown()));

const target = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("github"),
    repo: repoName,
    branch,
    apiUrl: z.optional(webAddress),
    pullRequest: flag,
    /** Tells a repository (this one by default) to rebuild: by `workflow` if one is named, else by `event`. */
    dispatch: z.optional(
      z.strictObject({ repo: z.optional(repoName), event: z.optional(name), workflow: z.optional(name), branch }),
    ),
  }),
  z.strictObject({ kind: z.literal("git"), url: webAddress, branch, username: z.optional(name), pullRequest: flag }),
  z.strictObject({ kind: z.literal("folder"), path: name }),
]);

const select = z.strictObject({
  /** A list of values matches any of them. */
  properties: z.optional(z.record(name, z.union([propertyValue, z.array(propertyValue)]))),
  folders: names,
  tags: names,
  within: names,
  exclude: names,
  /** A date property: the note stays off the site until then. */
  notBefore: z.optional(name),
  /** `draft` is the generator's property, so a selected note that says `draft: true` is sent with it. */
  sendDrafts: flag,
});

/** A site sets these for all its notes, and a section for those in one folder. */
const pageRules = {
  notesFolder: z.optional(repoFolder),
  /** Where the site serves the notes folder, when that is not where the generator would. */
  urlPrefix: z.optional(z.string()),
  /** A pattern such as `{year}/{slug}`. The default is `{path}`. */
  route: z.optional(name),
  /** Each page in a folder of its own, with its attachments. */
  bundle: flag,
  /** Paths keep the letter case and the spaces of names, in place of slugs. */
  keepNames: flag,
  slugReplacements: z.optional(
    z.array(
      z.strictObject({
        find: pattern,
        replace: z.string(),
      }),
    ),
  ),
  schema: z.optional(z.record(z.string(), z.unknown())),
  /** A schema in the vault: a JSON or YAML file, or a note's properties. It adds to `schema`. */
  schemaFile: z.optional(name),
  /** For properties that a note lacks. A value may hold patterns such as `{created}`. */
  defaults,
  /** The note in the vault that "New note for site" starts from, or a folder of them to choose from. */
  preset: z.optional(name),
  /** An HTML comment is sent if one of these matches all of its text. */
  keepComments: z.optional(z.array(pattern)),
};

/** Attachments go to S3 or R2 in place of the repository. */
const bucket = z.strictObject({
  endpoint: webAddress,
  name: textLike(/^\w[\w.-]*$/, "a bucket's name"),
  /** Where the public reads the bucket. */
  url: webAddress,
  region: z.optional(textLike(/^[\w-]+$/, "a region such as auto or eu-west-1")),
  prefix: z.optional(repoFolder),
  /** The ids of the two keys in Obsidian's secret storage, never the keys. */
  accessKeySecret: secretId,
  secretKeySecret: secretId,
});

const media = z.strictObject({
  maxWidth: pixels,
  webp: flag,
  thumbnailWidth: pixels,
  placeholder: flag,
  /** Gives every image on a page its width and height. */
  dimensions: flag,
  /** A vault folder that goes to the assets folder whole, under its own names. */
  mirror: z.optional(name),
  /** Where the mirrored folder goes in place of the assets folder. */
  mirrorTo: z.optional(repoFolder),
  /** Each image on a page also goes out at these widths, for its `srcset`. */
  widths: z.optional(z.array(width).check(z.maxLength(8))),
  /** How a page writes an image, such as `<Picture src="{src}" alt="{alt}" />`. */
  imageTemplate: z.optional(textLike(/^.*\{src(set)?\}.*$/, "one line that holds {src}")),
  /** Images outside the vault that are copied in. A folder is absolute, or relative to the vault. */
  copyFrom: z.optional(
    z.strictObject({
      hosts: z.optional(
        z.array(textLike(/^(\*\.(?=.+\.))?[\w.-]+(:\d+)?$/, "a host's name, such as files.example.com")),
      ),
      folders: names,
    }),
  ),
  bucket: z.optional(bucket),
});

/** Where each file of the site index goes. `{site}` stands for the site's id. */
const index = z.strictObject({
  pages: z.optional(repoFile),
  tags: z.optional(repoFile),
  media: z.optional(repoFile),
  search: z.optional(repoFile),
  feed: z.optional(repoFile),
  navigation: z.optional(repoFile),
  sitemap: z.optional(repoFile),
  /** The folder for the data that the starter's theme reads. */
  theme: z.optional(repoFile),
});

const addressForm = z.optional(z.enum(["with-base", "without-base", "full", "relative", "without-slash", "name-only"]));

/** How each kind of address is written, where the site's theme needs another form than its generator does. */
const addresses = z.strictObject({
  links: addressForm,
  images: addressForm,
  /** Audio, video and other embedded files. */
  players: addressForm,
  properties: addressForm,
});

export const siteSchema = z.strictObject({
  id: textLike(/^[A-Za-z0-9-]{1,64}$/, "made of letters, digits and dashes"),
  name: z.optional(z.string()),
  generator: z.enum(GENERATOR_NAMES),
  target,
  /** The token's id in Obsidian's secret storage, never the token. */
  tokenSecret: secretId,
  url: z.optional(webAddress),
  /** Used only while the site has no `url`. */
  basePath: z.optional(textLike(/^(\/(?!\.+(\/|$))[\w.~%-]+)*\/?$/, "a path such as /blog/")),
  addresses: z.optional(addresses),
  timeZone: z.optional(
    textWhere(
      (timeZone) => succeeds(() => new Intl.DateTimeFormat("en", { timeZone })),
      "a time zone such as Europe/Oslo",
    ),
  ),
  assetsFolder: z.optional(repoFolder),
  /** Where the site serves the assets folder, when that is not where the generator would. */
  assetsUrlPrefix: z.optional(z.string()),
  /** What the site has added to a stock one. */
  features: z.optional(z.array(z.enum(FEATURES))),
  select: z.optional(select),
  ...pageRules,
  sections: z.optional(z.array(z.strictObject({ folder: name, ...pageRules }))),
  dropProperties: names,
  /** When set, no other property of a note is sent. */
  keepProperties: names,
  /** A new name with dots, such as `cover.image`, is nested. One that ends in `[]` holds a list. */
  renameProperties: z.optional(z.record(name, name)),
  /** Defaults for only those pages that have math, or a diagram. */
  featureDefaults: z.optional(z.strictObject({ math: defaults, mermaid: defaults })),
  /** Leaves out a first heading that repeats the title, for a theme that prints the title itself. */
  dropTitleHeading: flag,
  /** Writes dates in quotes, for a site that reads them as text. */
  quoteDates: flag,
  /** The `#tags` in a note's text join its `tags`. */
  tagsFromText: flag,
  /** `Folder/Folder.md` is the folder's page, and a folder's page takes the folder's name. */
  folderNotes: flag,
  /** The main language first. `Bread.fr.md` is then the French translation of `Bread.md`. */
  languages: z.optional(z.array(language)),
  embedUnpublished: flag,
  /** A note with a password is encrypted before it leaves the device. */
  encryptPages: flag,
  /** Callouts of these types stay in the vault, as comments do. */
  privateCallouts: names,
  /** Warnings that hold a note back on this site. */
  errors: z.optional(z.array(z.enum(WARNING_CODES))),
  /** Warnings that are not shown. The JSON report still has them. */
  dismissed: z.optional(z.array(z.enum(WARNING_CODES))),
  /** Asks before removing more pages than this, however large the site. */
  removalLimit: z.optional(z.int("must be a whole number").check(z.minimum(0, "must not be below 0"))),
  media: z.optional(media),
  /** A social card for each note that has no image of its own. The property is `image` unless one is named. */
  cards: z.optional(
    z.strictObject({
      property: z.optional(name),
      color: colour,
    }),
  ),
  index: z.optional(index),
  /** For the starter's theme. The two images are files of the vault. */
  look: z.optional(
    z.strictObject({
      name: z.optional(name),
      description: z.optional(name),
      color: colour,
      logo: z.optional(name),
      favicon: z.optional(name),
      lang: z.optional(language),
      /** Folders and titles that come first in the menu, in this order. */
      menuOrder: names,
    }),
  ),
  /** The published properties that the index's `pages` file gives for each page. */
  indexProperties: names,
  /** Files with fixed text that the site needs, such as `.nojekyll`. */
  extraFiles: z.optional(z.record(repoFile, z.string())),
  /** One post when a page first goes live. It is off while there is no `server`. */
  announce: z.optional(
    z.strictObject({ mastodon: z.strictObject({ server: z.optional(webAddress), tokenSecret: secretId }) }),
  ),
  autoPublish: z.optional(
    z.strictObject({ afterSeconds: z.number(SECONDS).check(z.minimum(1, SECONDS), z.maximum(86_400, SECONDS)) }),
  ),
});

export const settingsSchema = z.strictObject({
  $schema: z.optional(z.string()),
  version: z.optional(z.literal(SETTINGS_VERSION)),
  sites: z.array(siteSchema),
});

export type Settings = z.infer<typeof settingsSchema>;
export type Site = z.infer<typeof siteSchema>;
export type TargetSettings = Site["target"];
export type Section = NonNullable<Site["sections"]>[number];
export type MediaOptions = z.infer<typeof media>;
export type AddressForms = z.infer<typeof addresses>;
export type BucketSettings = z.infer<typeof bucket>;
