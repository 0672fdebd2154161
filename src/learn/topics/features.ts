import { isMap, toJson, type Value } from "../../base/values";
import { FEATURES } from "../../generators/generator";
import { templatesShow } from "../evidence/posts";
import { guessed, quotedList } from "../finding";
import type { Evidence, Topic } from "../site-model";

/** What the site has added to a stock one. */
export const features: Topic = (evidence) => {
  const { kind, configText, files, posts } = evidence;
  // A file that is named for a feature may be a shortcode, or unused. A render hook is named for what it renders.
  const names = files.filter((path) => /_markup\/render-/.test(path) && !path.includes("exampleSite"));
  const text = [configText, ...names].join("\n");
  // Diagrams need only a script, and so does math in Jekyll. Elsewhere the parser has to know of math.
  const byScript = kind.showsMathByScript ? ["math", "mermaid"] : ["mermaid"];
  const found = FEATURES.filter((feature) => {
    const sign = kind.features?.[feature];
    if (feature === "mermaid" && sign && posts.some((post) => /^(```|~~~)mermaid/m.test(post.text))) return true;
    return sign && (sign.test(text) || (byScript.includes(feature) && templatesShow(evidence, sign)));
  });
  return found.length > 0
    ? guessed(`Your site can show ${quotedList(found)}, so pages may use that.`, { features: found })
    : [];
};

const SWITCHES = [
  { feature: "math", label: "math", names: /^(use_?|has_?|enable_?)?(math|mathjax|katex|latex)$/i },
  { feature: "mermaid", label: "a diagram", names: /^(use_?|has_?|enable_?)?(mermaid|diagrams?)$/i },
] as const;

const CONDITION = /\b(?:if|and|or|with) \(?(?:page\.|\$?\.(?:Page\.)?Params\.|\$?\.Param "|[\w.]*data\.)?(?=(\w+))/g;

const isOn = (value: Value): boolean => value === true || (isMap(value) && [...value.values()].includes(true));

/** The property that a post sets, or else one that the schema declares or a template tests. */
function switchNamed(names: RegExp, { posts, templates, collection }: Evidence): readonly [string, Value] | undefined {
  const set = posts
    .flatMap(({ properties }) => [...properties])
    .find(([name, value]) => names.test(name) && isOn(value));
  const tested = [...templates.values()].flatMap((text) =>
    Array.from(text.matchAll(CONDITION), ([, name = ""]) => name),
  );
  const name = [...(collection?.fields ?? []).map((field) => field.name), ...tested].find((each) => names.test(each));
  return set ?? (name ? [name, true] : undefined);
}

/** Properties without which a theme does not load its script for math or diagrams. */
export const switches: Topic = (evidence) =>
  SWITCHES.flatMap(({ feature, label, names }) => {
    const [name, value = true] =
      switchNamed(names, evidence) ?? (evidence.knownTheme?.switches?.includes(feature) ? [feature] : []);
    if (!name) return [];
    return guessed(`A page with ${label} gets "${name}", which makes your theme show it.`, {
      featureDefaults: { [feature]: { [name]: toJson(value) } },
      features: feature === "mermaid" || evidence.kind.showsMathByScript ? [feature] : undefined,
    });
  });
