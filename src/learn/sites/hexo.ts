import { fileNameOf, withoutExtension } from "../../base/paths";
import { textOf } from "../../base/values";
import type { Configuration, SiteKind } from "../site-model";
import { asSiteUrl, DATE_PARTS, datePartsOf, translated } from "./shared";

const permalinkOf = ({ config }: Configuration): string =>
  textOf(config.get("permalink")) ?? ":year/:month/:day/:title/";

export const hexoSites: SiteKind = {
  config: /_config\.ya?ml/,
  alsoRead: /^package\.json$/,
  proof: () => /\b(source_dir|public_dir):/,
  notesFolders: ["source/_posts"],
  assetsFolder: "source/media",
  features: { footnotes: /hexo-renderer-(markdown-it|pandoc)/, math: /katex|mathjax/i, mermaid: /mermaid/i },
  url: ["url"],
  urlRule: (evidence) =>
    translated(permalinkOf(evidence), { ...DATE_PARTS, title: "{path}", name: "{slug}", post_title: "{title}" }),
  addressOf(post, site) {
    const title = withoutExtension(post.path.replace(/^.*?_posts\//, ""));
    const names = {
      ...datePartsOf(post, "date"),
      title: textOf(post.properties.get("slug")) ?? title,
      name: fileNameOf(title),
    };
    return asSiteUrl(translated(textOf(post.properties.get("permalink")) ?? permalinkOf(site), names));
  },
  date: "unused",
};
