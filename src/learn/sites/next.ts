import { templatesShow } from "../evidence/posts";
import { confirmed } from "../finding";
import type { SiteKind, Topic } from "../site-model";
import { addressForm } from "../topics/address-forms";
import { byRouteFile, REMARK_FEATURES } from "./shared";

const IN_PUBLIC = /^public\/[^/]+\/index\.mdx?$/;

/** Next.js leaves it to the site's own code which files are posts, so new pages are like those that it has. */
const fileType: Topic = ({ posts }) => [
  ...(posts.length > 0 && posts.every(({ path }) => path.endsWith(".md"))
    ? confirmed("Your posts are .md files, and new pages will be too.", { features: ["md-files"] })
    : []),
  ...(posts.length > 0 && posts.every(({ path }) => IN_PUBLIC.test(path))
    ? confirmed("Each post has a folder of its own, and new pages will too.", { bundle: true })
    : []),
];

const linksWithoutBase: Topic = (evidence) =>
  templatesShow(evidence, /\ba:[^]{0,200}?Link\b/) ? addressForm("without-base", "links") : [];

export const nextSites: SiteKind = {
  config: /next\.config\.[cm]?[jt]s/,
  alsoRead: /^package\.json$/,
  notesFolders: [
    "content/posts",
    "content/blog",
    "src/content/posts",
    "src/content/blog",
    "data/blog",
    "_posts",
    "posts",
    "content/posts",
  ],
  assetsFolder: "public/media",
  features: REMARK_FEATURES,
  declaredFolders: (_, postPaths) => (postPaths.some((path) => IN_PUBLIC.test(path)) ? ["public"] : []),
  urlRule: byRouteFile,
  readsPropertiesInCode: true,
  addsBase: ["to-properties"],
  topics: [fileType, linksWithoutBase],
};
