import { joinPath, tidyFolder } from "../../base/paths";
import { objectAfter, partsAt, settingIn } from "./script";

/** A property that the site's own schema declares. */
export interface SchemaField {
  readonly name: string;
  readonly isRequired: boolean;
  /** "image" is a file that the build imports. */
  readonly type?: (typeof TYPES)[number][0];
  readonly choices?: readonly string[];
  readonly minLength?: number;
  readonly maxLength?: number;
  /** For a map, the keys that it must have. */
  readonly requiredInside: readonly string[];
}

/** A folder of pages that the site's code declares: Astro's and Velite's with zod, or Contentlayer's. */
export interface Collection {
  readonly name: string;
  readonly folder: string;
  readonly fields: readonly SchemaField[];
  /** It refuses a property that it does not declare. */
  readonly isStrict: boolean;
  /** For Nuxt Content: the files that it takes, and where it serves them. */
  readonly source?: { readonly glob: string; readonly prefix?: string };
}

/** The first that matches a field's declaration is its type. */
const TYPES = [
  ["array", /^\w+\s*\.array\(|\.array\(\)|^\{\s*type:\s*["']list/],
  ["object", /^\w+\s*\.object\(/],
  ["date", /\b(z|coerce)\s*\.date\(|isodate\(|type:\s*["']date/],
  ["image", /\bimage\(\)/],
  [undefined, /\.(or|union|coerce|preprocess)\b/],
  ["boolean", /^\w+\s*\.boolean\(|type:\s*["']boolean/],
  ["number", /^\w+\s*\.number\(|type:\s*["']number/],
  ["string", /^\w+\s*\.string\(|type:\s*["']string/],
] as const;

export function collectionsIn(schema: string, scripts: readonly string[]): Collection[] {
  const calls = [...schema.matchAll(/\b(\w+)["']?\s*[:=]\s*define(?:Collection|DocumentType)\(/g)].slice(0, 30);
  return calls.flatMap(({ 0: opening, 1: variable = "", index }) => {
    const [call = ""] = partsAt(schema, index + opening.length - 1);
    const name = new RegExp(String.raw`\b([\w-]+)["']?\s*:\s*${variable}\s*[,}]`).exec(schema)?.[1] ?? variable;
    const setting = (key: string, text = call): string | undefined => settingIn(key, [text], [schema, ...scripts]);
    const root = setting("(?:base|directory)") ?? setting("(?:contentDirPath|root)", schema);
    const inRoot = setting("(?:filePathPattern|pattern)")?.replace(/[^/]*[*[{(].*/, "");
    const folder = root === undefined ? `src/content/${name}` : joinPath(root, inRoot ?? "");
    const fields = fieldsIn(call, [schema, ...scripts].join("\n"));
    const glob = /\b(?:source|include):\s*["']([^"']+)["']/.exec(call)?.[1];
    if (glob !== undefined && schema.includes("@nuxt/content")) {
      // A collection of one file, or of data, has no room for a note.
      if (!/\*(\.md|\.\*|\.\{.*md.*\})?$/.test(glob) || /\btype:\s*["']data/.test(call)) return [];
      const below = tidyFolder(glob.replace(/[^/]*[*{].*/, ""));
      return {
        name,
        folder: joinPath("content", below),
        fields,
        isStrict: false,
        source: { glob, prefix: setting("prefix") },
      };
    }
    return { name, folder: tidyFolder(folder), fields, isStrict: /\.strict(\(\)|Object)/.test(call) };
  });
}

const FIELDS_OPENING = /(?:\.(?:object|strictObject|extend)\(|\bfields:)\s*\{/;

/** The schema, the one that it extends, and any field may each be a constant declared elsewhere. */
function fieldsIn(call: string, script: string): SchemaField[] {
  const constant = (name = ""): string | undefined => {
    const start = /^\w+$/.test(name) ? script.indexOf(`const ${name} =`) : -1;
    return start < 0 ? undefined : script.slice(script.indexOf("=", start) + 1).trimStart();
  };
  const base = constant(/\bschema:\s*(\w+)\s*[,}]|\b(\w+)\s*\.extend\(/.exec(call)?.slice(1).join("")) ?? "";
  const declarations = new Map([...objectAfter(FIELDS_OPENING, base), ...objectAfter(FIELDS_OPENING, call)]);
  return Array.from(declarations, ([name, typed]) => fieldOf(name, constant(typed)?.split(/;|\n\S/)[0] ?? typed));
}

function fieldOf(name: string, declaration: string): SchemaField {
  // What is optional inside a list or a map does not make the field itself optional.
  let outer = declaration;
  for (let depth = 0; depth < 8; depth++) outer = outer.replace(/\([^()]*\)/g, "<>");
  const isRequired = declaration.startsWith("{")
    ? /required:\s*true/.test(declaration) && !declaration.includes("default:")
    : outer.includes("<>") && !/\.(optional|default|nullish|catch|any|unknown)</.test(outer);
  const type = TYPES.find(([, pattern]) => pattern.test(declaration))?.[0];
  const listed = /^\w+\s*\.enum\(\s*\[([^\]]*)/.exec(declaration)?.[1];
  const choices = listed?.match(/(?<=["'])[^"',]+(?=["'])/g) ?? undefined;
  const [minLength, maxLength] = [/\.min\((\d+)/, /\.max\((\d+)/].map(
    (limit) => (type === "string" && Number(limit.exec(declaration)?.[1])) || undefined,
  );
  const inner = declaration.startsWith("{") ? [] : [...objectAfter(FIELDS_OPENING, declaration)];
  // Only one level is of use, so what lies deeper is cut off.
  const requiredInside = inner
    .filter(([key, typed]) => fieldOf(key, typed.replaceAll("{", "[").replaceAll("}", "]")).isRequired)
    .map(([key]) => key);
  return { name, isRequired, type, choices, minLength, maxLength, requiredInside };
}
