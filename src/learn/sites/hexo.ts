import { fileNameOf, withoutExtension } from "../../base/paths";
import { textOf, isEmpty, textsOf } from "../../base/values";
import { unknown } from "../finding";
import type { Configuration, SiteKind } from "../site-model";
import type { Topic } from "../site-model";
import { asSiteUrl, DATE_PARTS, datePartsOf, replaceNames } from "./shared";

const permalinkOf = ({ config }: Configuration): string =>
  textOf(config.get("permalink")) ?? ":year/:month/:day/:title/";

/** Pressroom gives each page a `permalink`. This warns of the Hexo versions and themes that handle one wrongly. */
const permalinks: Topic = ({ settingsFiles, configText, templates }) => {
  if (/"hexo":\s*"\W*[0-4]\./.test([configText, ...settingsFiles.values()].join()))
    return unknown(
      "Hexo before version 5 misreads the permalink that each page gets, and would serve it at another address. Update Hexo first.",
    );
  return [...templates.values()].some((text) => /config\.root\s*(%><%[-=]|\+)\s*(post|item|page)\.path/.test(text))
    ? unknown(
        "Your theme puts config.root before a page's path, which breaks its links to a page with a permalink. Use url_for() there.",
      )
    : [];
};

export const hexoSites: SiteKind = {
  config: /_config\.ya?ml/,
  alsoRead: /^package\.json$/,
  proof: () => /\b(source_dir|public_dir):/,
  notesFolders: ["source/_posts"],
  assetsFolder: "source/media",
  features: { footnotes: /hexo-renderer-(markdown-it|pandoc)/, math: /katex|mathjax/i, mermaid: /mermaid/i },
  url: ["url"],
  urlRule: (evidence) =>
    replaceNames(permalinkOf(evidence), { ...DATE_PARTS, title: "{path}", name: "{slug}", post_title: "{title}" }),
  addressOf(post, site) {
    const title = withoutExtension(post.path.replace(/^.*?_posts\//, ""));
    const names = {
      // A rule may name any property of the post.
      ...Object.fromEntries(
        [...post.properties].flatMap(([name, value]) =>
          isEmpty(value) ? [] : [[name, textsOf(value).join("/")] as const],
        ),
      ),
      ...datePartsOf(post, "date"),
      title: textOf(post.properties.get("slug")) ?? title,
      name: fileNameOf(title),
    };
    return asSiteUrl(replaceNames(textOf(post.properties.get("permalink")) ?? permalinkOf(site), names));
  },
  date: "unused",
  topics: [permalinks],
};
