import matter from "gray-matter";
import type { RepoPath } from "../base/paths";
import { type Properties, textOf, valueOf } from "../base/values";
import { readData } from "./data";

/** A Markdown file in a site's repository. */
export interface Post {
  readonly path: RepoPath;
  /** Empty if the file has none, or they cannot be read. */
  readonly properties: Properties;
  /** The properties as typed, without their fences. Absent if the file has no block of properties. */
  readonly head?: string;
  /** What follows the properties. */
  readonly text: string;
}

const FENCES: readonly { start: RegExp; delimiters: [string, string]; language: string }[] = [
  { start: /^---\w*[ \t]*\n/, delimiters: ["---", "---"], language: "yaml" },
  { start: /^\+\+\+[ \t]*\n/, delimiters: ["+++", "+++"], language: "toml" },
  { start: /^\{[ \t]*\n\s*"/, delimiters: ["{", "}"], language: "members" },
];

const propertiesIn = (head: string, language: "yaml" | "toml"): Properties => readData(head, language) ?? new Map();

/** By the name after the first fence, as in `---toml`. */
const ENGINES = {
  yaml: (head: string) => propertiesIn(head, "yaml"),
  json: (head: string) => propertiesIn(head, "yaml"),
  toml: (head: string) => propertiesIn(head, "toml"),
  /** Hugo's JSON, whose own braces are the fences. */
  members: (head: string) => propertiesIn(`{${head}\n}`, "yaml"),
  /** Eleventy's `---js` is a script, and is never run. */
  javascript: () => new Map(),
};

/** Hexo lets a post leave out the first fence. */
const WITHOUT_FIRST_FENCE = /^(?:title|layout|date): .*\n(?:.*\n){0,40}?---\n/;

export const isPostPath = (path: RepoPath): boolean => /\.(md|mdx|qmd|markdown|mdown)$/i.test(path);

/** Reads properties in YAML, TOML or JSON. `file` is the file's text, with LF line ends and no byte order mark. */
export function readPost(path: RepoPath, file: string): Post {
  const fenced = WITHOUT_FIRST_FENCE.test(file) ? `---\n${file}` : file;
  const fence = FENCES.find(({ start, delimiters }) => start.test(fenced) && fenced.includes(`\n${delimiters[1]}`));
  const withoutProperties = { path, properties: new Map(), text: file };
  if (!fence) return withoutProperties;
  try {
    const { data, matter: head, content } = matter(fenced, { ...fence, engines: ENGINES });
    return { path, properties: data instanceof Map ? data : new Map(), head, text: content };
  } catch {
    // The first fence names a language that has no engine.
    return withoutProperties;
  }
}

/** The `title` property, or else a heading that the text starts with. */
export function titleOfPost({ properties, text }: Post): string | undefined {
  return textOf(valueOf(properties, "title")) ?? /^\s*# +(.+)/.exec(text)?.[1]?.trim();
}
