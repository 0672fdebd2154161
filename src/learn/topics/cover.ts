import { isList, isMap, textOf, type Value } from "../../base/values";
import { byFrequency, templatesShow } from "../evidence/posts";
import { guessed, quotedList, unknown } from "../finding";
import type { Evidence, Topic } from "../site-model";

const COVER = /cover|image|img|hero|banner|thumb|feature|photo|picture|header/i;
const NOT_A_COVER = /author|avatar|logo|icon|alt|caption|credit|hid|show|path$|cdn|width|height|position|class/i;
const IN_TEMPLATE = /(?<![\w.])(?:\$?\.Params|\.Page\.Params|page|frontmatter)\.([\w-]+)(\.(?:image|path|src|url)\b)?/g;

/** A cover image of a post. `name` has a dot where it is nested, and a last `[]` where it is in a list. */
interface Cover {
  readonly name: string;
  readonly address: string;
}

function imagesIn(name: string, value: Value | undefined): Cover[] {
  if (isMap(value))
    return name.includes(".") ? [] : [...value].flatMap(([key, inner]) => imagesIn(`${name}.${key}`, inner));
  const address = textOf(isList(value) ? value[0] : value) ?? "";
  const isImage = /\.(png|jpe?g|gif|webp|avif|svg)(\?|$)|^https?:\/\/(images|img)\./i.test(address);
  if (!isImage || (isList(value) && name.includes("."))) return [];
  return [{ name: isList(value) ? `${name}[]` : name, address }];
}

const isCoverName = (name: string): boolean => COVER.test(name) && !NOT_A_COVER.test(name.replace(/\..*/, ""));

export function coversIn({ posts }: Evidence): Cover[] {
  return posts
    .flatMap(({ properties }) => [...properties].flatMap((entry) => imagesIn(...entry)))
    .filter(({ name }) => isCoverName(name));
}

function coverName(evidence: Evidence): string | undefined {
  const { collection, templates, knownTheme, configText } = evidence;
  const [used] = byFrequency(coversIn(evidence).map(({ name }) => name));
  const declared = collection?.fields.find(
    ({ name, type }) => isCoverName(name) && type !== "boolean" && type !== "object",
  )?.name;
  const read = [...templates.values()].flatMap((text) =>
    Array.from(text.matchAll(IN_TEMPLATE), ([, name = "", inner = ""]) => name + inner),
  );
  const shown = byFrequency(read.filter((name) => isCoverName(name) && /image|img|cover|thumb|banner/i.test(name)));
  const [first] = shown;
  const inTemplates = shown.find((name) => name.startsWith(`${first ?? ""}.`)) ?? first;
  const name = used ?? declared ?? knownTheme?.cover ?? inTemplates;
  if (name) return name === "images" ? "images[]" : name;
  if (templatesShow(evidence, /opengraph\.html/)) return "images[]";
  return configText.includes("jekyll-seo-tag") || templatesShow(evidence, /\{%-? seo/) ? "image" : undefined;
}

export const cover: Topic = (evidence) => {
  const name = coverName(evidence);
  if (name === undefined || name === "cover") return [];
  const outer = name.replace(/[.[].*/, "");
  const keys = evidence.collection?.fields.find((field) => field.name === outer)?.requiredInside ?? [];
  if (keys.length > 1)
    return unknown(`Your site's "${outer}" needs ${quotedList(keys)}, so write it that way in a note that has one.`);
  // A note that uses the site's own name for a picture needs it in the site's shape too.
  return guessed(`A note's "cover" goes out as your site's "${name.replace("[]", "")}".`, {
    renameProperties: outer === name ? { cover: name } : { cover: name, [outer]: name },
  });
};
