import { joinPath, tidyFolder } from "../../base/paths";
import { objectAfter, partsAt, settingIn } from "./script";

/** A property that the site's own schema declares. */
export interface Field {
  readonly name: string;
  readonly isRequired: boolean;
  /** "image" is a file that the build imports. */
  readonly type?: (typeof TYPES)[number][0];
  readonly choices?: readonly string[];
  readonly maxLength?: number;
}

/** A folder of pages that the site's code declares: Astro's and Velite's with zod, or Contentlayer's. */
export interface Collection {
  readonly name: string;
  readonly folder: string;
  readonly fields: readonly Field[];
  /** It refuses a property that it does not declare. */
  readonly isStrict: boolean;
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
  return calls.map(({ 0: opening, 1: variable = "", index }) => {
    const [call = ""] = partsAt(schema, index + opening.length - 1);
    const name = new RegExp(String.raw`\b([\w-]+)["']?\s*:\s*${variable}\s*[,}]`).exec(schema)?.[1] ?? variable;
    const setting = (key: string, text = call): string | undefined => settingIn(key, [text], [schema, ...scripts]);
    const root = setting("(?:base|directory)") ?? setting("(?:contentDirPath|root)", schema);
    const inRoot = setting("(?:filePathPattern|pattern)")?.replace(/[^/]*[*[{(].*/, "");
    const folder = root === undefined ? `src/content/${name}` : joinPath(root, inRoot ?? "");
    // The schema may be a constant of its own.
    const reference = /\bschema:\s*(\w+)\s*(?:,|\})/.exec(call)?.[1];
    const declared = reference
      ? (new RegExp(`const ${reference}\\b[^]*`).exec([schema, ...scripts].join("\n"))?.[0] ?? "")
      : call;
    const fields = Array.from(objectAfter(/(?:\.(?:object|strictObject)\(|\bfields:)\s*\{/, declared), fieldOf);
    return { name, folder: tidyFolder(folder), fields, isStrict: /\.strict(\(\)|Object)/.test(call) };
  });
}

function fieldOf([name, declaration]: [string, string]): Field {
  // What is optional inside a list or a map does not make the field itself optional.
  let outer = declaration;
  for (let depth = 0; depth < 8; depth++) outer = outer.replace(/\([^()]*\)/g, "<>");
  const isRequired = declaration.startsWith("{")
    ? /required:\s*true/.test(declaration) && !declaration.includes("default:")
    : outer.includes("<>") && !/\.(optional|default|nullish|catch|any|unknown)</.test(outer);
  const type = TYPES.find(([, pattern]) => pattern.test(declaration))?.[0];
  const listed = /^\w+\s*\.enum\(\s*\[([^\]]*)/.exec(declaration)?.[1];
  const choices = listed?.match(/(?<=["'])[^"',]+(?=["'])/g) ?? undefined;
  const maxLength = type === "string" ? Number(/\.max\((\d+)/.exec(declaration)?.[1]) || undefined : undefined;
  return { name, isRequired, type, choices, maxLength };
}
