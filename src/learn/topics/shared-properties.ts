import { textsOf, toJson } from "../../base/values";
import { isDropped } from "../../selection/properties";
import type { Site } from "../../settings/schema";
import type { Evidence } from "../evidence/evidence";
import { majority } from "../evidence/posts";
import { type Finding, learnt, type Topic } from "../finding";
import { jekyllDefault } from "./urls";

/** These say how a post is built, not what it is about. */
const NAMES = ["layout", "template", "type"];

/** Properties that nearly every post repeats. */
export const sharedProperties: Topic = (evidence, site) => {
  const { collection, posts } = evidence;
  const authors = (collection?.fields ?? []).filter(
    ({ name, isRequired }) => isRequired && /^authors?$|^lang/.test(name),
  );
  const shared = [...NAMES, ...authors.map(({ name }) => name)].flatMap((name) => {
    const json = majority(posts, ({ properties }) => {
      const value = properties.get(name);
      return value ? JSON.stringify(toJson(value)) : undefined;
    });
    const value: unknown = json ? JSON.parse(json) : name === "layout" ? jekyllLayout(evidence) : undefined;
    if (value === undefined) return [];
    return learnt(`Your posts have ${name}: ${JSON.stringify(value)}, and new pages will too.`, {
      defaults: { [name]: value },
    });
  });
  return [...shared, ...listingTag(evidence, site), ...explicitPublish(evidence)];
};

/** Jekyll serves a post that names no layout as bare text. */
function jekyllLayout(evidence: Evidence): string | undefined {
  if (evidence.generator !== "jekyll" || jekyllDefault(evidence, "layout")) return undefined;
  const has = (layout: string): boolean => evidence.files.includes(`_layouts/${layout}.html`);
  const hasOnlyDefault = evidence.themes.length === 0 && has("default");
  return ["post", "single"].find(has) ?? evidence.knownTheme?.layout ?? (hasOnlyDefault ? "default" : "post");
}

/** Eleventy lists posts by a tag. A default applies only to what a note lacks, so the note's tags go through the pattern. */
function listingTag({ generator, posts }: Evidence, site: Site): Finding[] {
  const tag = majority(posts, ({ properties }) =>
    textsOf(properties.get("tags")).find((each) => /^(posts?|blog|articles?)$/.test(each)),
  );
  if (generator !== "eleventy" || !tag) return [];
  // A pattern would send tags that the author keeps back.
  const settings = isDropped("tags", site)
    ? { defaults: { tags: [tag] } }
    : { dropProperties: ["tags"], defaults: { tags: [tag, "{tags}"] } };
  return learnt(`Your posts are listed by the tag "${tag}", so every page gets it.`, settings);
}

/** With this filter Quartz skips a page that does not say `publish: true`, and a note's own is never sent. */
function explicitPublish({ configText }: Evidence): Finding[] {
  return configText.includes("ExplicitPublish(")
    ? learnt("Your site shows only pages with publish: true, so every page gets it.", { defaults: { publish: true } })
    : [];
}
