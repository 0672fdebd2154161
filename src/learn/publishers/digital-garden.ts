import * as z from "zod/mini";
import { joinPath, type RepoPath, tidyFolder } from "../../base/paths";
import {
  filledIn,
  flag,
  group,
  list,
  NOT_MARKED,
  type OtherPublisher,
  patternOf,
  repoOf,
  text,
  TOKEN_NOT_COPIED,
} from "./publisher";

const shape = z.object({
  githubUserName: text,
  githubRepo: text,
  publishPlatform: text,
  siteName: text,
  pathRewriteRules: text,
  customFilters: list(z.object({ pattern: text, flags: text })),
  defaultNoteSettings: group({ dgPassFrontmatter: flag }),
});

/** What to tell the author if a repository with these files is Digital Garden's template. */
export function templateWarning(files: readonly RepoPath[]): string | undefined {
  return files.some((path) => /(^|\/)src\/site\/(notes|img\/user)\//.test(path))
    ? "This repository is Digital Garden's template, which Pressroom's pages do not fit. Publish to another site, such as the starter."
    : undefined;
}

export const digitalGarden: OtherPublisher = {
  label: "Digital Garden",
  settingsFile: "plugins/digitalgarden/data.json",
  convert(stored) {
    const settings = shape.parse(stored);
    const repo =
      settings.publishPlatform === "ForestryMd" ? undefined : repoOf(settings.githubUserName, settings.githubRepo);
    const passesProperties = settings.defaultNoteSettings.dgPassFrontmatter === true;
    const sections = (settings.pathRewriteRules ?? "").split("\n").flatMap((rule) => {
      const [folder, to] = rule.split(":").map(tidyFolder);
      return folder && to !== undefined ? { folder, route: joinPath(to, "{path}") } : [];
    });
    return {
      property: "dg-publish",
      otherValues: [1],
      // A filter without a pattern here keeps it under a name that is not known, so it counts as matching.
      filters: settings.customFilters.flatMap(({ pattern, flags }) =>
        pattern === "" ? [] : patternOf(pattern ?? "", flags ?? ""),
      ),
      settings: {
        target: repo === undefined ? undefined : { kind: "github", repo },
        name: filledIn(settings.siteName),
        sections: sections.length > 0 ? sections : undefined,
        keepProperties: passesProperties ? undefined : ["title", "tags"],
        dropProperties: passesProperties ? ["dg-publish"] : undefined,
      },
      whyKeptBack({ properties }) {
        if (!properties.get("dg-publish") || properties.get("dg-publish") === "false") return NOT_MARKED;
        const hidesProperties = passesProperties && properties.get("dg-pass-frontmatter") === false;
        return hidesProperties ? "its properties were not sent" : undefined;
      },
      notCarriedOver: [
        "Pressroom's pages do not fit Digital Garden's template. If your site is that template, publish to another, such as the starter.",
        TOKEN_NOT_COPIED,
        "Its address, theme and note settings are not taken. Nor are dg-home, dg-hide, dg-path and dg-permalink: a page's address comes from its folder and name, or from permalink.",
      ],
    };
  },
};
