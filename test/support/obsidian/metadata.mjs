import { parse, stringify } from "yaml";
import { Events, inner, later } from "./events.mjs";
import { decode } from "./vault.mjs";

const INDEX_LAG_MS = 60;

export const parseYaml = (text) => parse(text);
export const stringifyYaml = (value) => stringify(value, { nullStr: "", lineWidth: 0 });

export function getFrontMatterInfo(text) {
  const [block, opener, frontmatter] = /^(---\r?\n)((?:.*\r?\n)*?)---(?:\r?\n|$)/.exec(text) ?? [];
  if (!block) return { exists: false, frontmatter: "", from: 0, to: 0, contentStart: 0 };
  const from = opener.length;
  return { exists: true, frontmatter, from, to: from + frontmatter.length, contentStart: block.length };
}

export function getAllTags({ frontmatter = {}, tags = [] }) {
  const listed = Object.entries(frontmatter).flatMap(([name, value]) => (/^tags$/i.test(name) ? (value ?? []) : []));
  return [...listed.map((tag) => `#${String(tag).replace(/^#/, "")}`), ...tags.map(({ tag }) => tag)];
}

/** Like Obsidian's, it lists the tags inside comments too, and keeps no properties of a block that it cannot read. */
function index(text) {
  const { exists, frontmatter, contentStart } = getFrontMatterInfo(text);
  const cache = { sections: [{ type: exists ? "yaml" : /^\s*---\s/.test(text) ? "thematicBreak" : "paragraph" }] };
  const tags = [...text.slice(contentStart).matchAll(/(?<!\S)#[\p{L}\p{N}_/-]+/gu)].map(([tag]) => ({ tag }));
  if (tags.length > 0) cache.tags = tags;
  try {
    const properties = parse(frontmatter);
    if (properties?.constructor === Object) cache.frontmatter = properties;
  } catch {
    // The section stays, without properties.
  }
  return cache;
}

/** Made from saved `.md` files only, some time after they change. */
export class MetadataCache extends Events {
  resolvedLinks = {};
  #caches = new WeakMap();

  constructor(vault) {
    super();
    const textOf = (file) => decode(vault[inner].bytesOf(file.path));
    const remember = (file, text) => {
      this.#caches.set(file, index(text));
      this.resolvedLinks[file.path] = {};
    };
    const reindex = (file) => {
      if (file.extension !== "md") return;
      const text = textOf(file);
      later(() => {
        remember(file, text);
        this.trigger("changed", file, text, this.#caches.get(file));
        this.trigger("resolved");
      }, INDEX_LAG_MS);
    };
    for (const file of vault.getMarkdownFiles()) remember(file, textOf(file));
    vault.on("modify", reindex);
    vault.on("create", (file) => this.#caches.has(file) || reindex(file));
  }

  getFileCache(file) {
    return this.#caches.get(file) ?? null;
  }
}

export class FileManager {
  #vault;

  constructor(vault) {
    this.#vault = vault;
  }

  getNewFileParent() {
    return this.#vault.getFolderByPath("/");
  }

  /** Rewrites the whole block, rejects on invalid YAML, and does nothing to a file that is not `.md`. */
  async processFrontMatter(file, change) {
    if (file.extension !== "md") return;
    await this.#vault.process(file, (text) => {
      const { frontmatter, contentStart } = getFrontMatterInfo(text);
      const properties = parse(frontmatter) ?? {};
      change(properties);
      const block = Object.keys(properties).length > 0 ? `---\n${stringifyYaml(properties)}---\n` : "";
      return block + text.slice(contentStart);
    });
  }
}
