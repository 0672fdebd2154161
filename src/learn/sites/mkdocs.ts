import { joinPath, tidyFolder } from "../../base/paths";
import { isList, isMap, textOf } from "../../base/values";
import { valueAt } from "../../formats/data";
import { sourceFolderOf } from "../evidence/notes-folder";
import { guessed } from "../finding";
import type { Configuration, Evidence, SiteKind, Topic } from "../site-model";
import { notesFolderInSource, menuAdvice, UNUSABLE } from "./shared";

/** The settings of Material's blog plugin, if the site has it. */
function blogOf({ config }: Configuration): { folder: string; postFolder: string; url: string } | undefined {
  const plugins = config.get("plugins");
  const entries = isList(plugins) ? plugins : [plugins ?? null];
  const entry = entries.find((each) => each === "blog" || (isMap(each) && each.has("blog")));
  if (entry === undefined) return undefined;
  const setting = (name: string): string | undefined => textOf(valueAt(entry, "blog", name));
  const folder = tidyFolder(setting("blog_dir") ?? "blog");
  const date = (setting("post_url_date_format") ?? "yyyy/MM/dd")
    .replace("yyyy", "{year}")
    .replace("MM", "{month}")
    .replace(/\bdd\b/, "{day}");
  const url = (setting("post_url_format") ?? "{date}/{slug}")
    .replace("{date}", date)
    .replace(/\{(file|categories)\}/, UNUSABLE);
  return { folder, postFolder: tidyFolder((setting("post_dir") ?? "{blog}/posts").replace("{blog}", folder)), url };
}

const isInBlog = (evidence: Evidence): boolean => blogOf(evidence)?.postFolder === notesFolderInSource(evidence);

function urlRule(evidence: Evidence): string | undefined {
  if (evidence.config.get("use_directory_urls") === false) return UNUSABLE;
  const blog = blogOf(evidence);
  return blog && isInBlog(evidence) ? joinPath(blog.folder, blog.url) : undefined;
}

const blogPosts: Topic = (evidence) =>
  isInBlog(evidence)
    ? guessed("The blog plugin needs a date and a slug in each post, so a note without them gets them.", {
        defaults: { date: "{created}", slug: "{slug}" },
      })
    : [];

const menu: Topic = (evidence) =>
  evidence.config.has("nav") && !isInBlog(evidence)
    ? menuAdvice(
        evidence.configPath,
        `a line such as "- ${joinPath(notesFolderInSource(evidence), "my-first-note.md")}" under nav`,
      )
    : [];

export const mkdocsSites: SiteKind = {
  config: /mkdocs\.ya?ml/,
  source: { setting: /^docs_dir:\s*["']?([\w./-]+)/m, usual: "docs" },
  notesFolders: ["{source}"],
  assetsFolder: "{source}/media",
  features: {
    html: /md_in_html|[\s.]extra\s*$/m,
    math: /arithmatex/,
    mermaid: /mermaid/,
    admonitions: /\badmonition\b(?!:\s+\w+:)/,
    folds: /pymdownx\.details/,
    footnotes: /\bfootnotes\b|[\s.]extra\s*$/m,
    tasks: /pymdownx\.tasklist/,
    "nested-fences": /pymdownx\.(superfences|extra)/,
  },
  url: ["site_url"],
  declaredFolders(site) {
    const blog = blogOf(site);
    return blog ? [joinPath(sourceFolderOf(site), blog.postFolder)] : [];
  },
  urlRule,
  date: "unused",
  title: "heading",
  topics: [blogPosts, menu],
};
