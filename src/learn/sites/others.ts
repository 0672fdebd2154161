import type { SiteFiles } from "../site-model";

/** Generators that Pressroom cannot write for, each with a file that shows it. */
const OTHERS: readonly (readonly [name: string, file: RegExp, text?: RegExp])[] = [
  ["Zola", /^zola\.toml$/],
  ["Zola", /^config\.toml$/, /^base_url\s*=/m],
  ["Pelican", /^pelicanconf\.py$/],
  ["mdBook", /^book\.toml$/],
  ["Gatsby", /^gatsby-config\.\w+$/],
  ["SvelteKit", /^svelte\.config\.\w+$/],
  ["Sphinx", /^conf\.py$/, /extensions|html_theme/],
  ["Middleman", /^config\.rb$/, /activate /],
  ["Hakyll", /^site\.hs$/],
  ["VuePress", /^\.vuepress\/config\.\w+$/],
];

/** Templates or a build show that some program makes a site here, though it has no name above. */
const ANY_GENERATOR =
  /(^|\/)(_?layouts?|templates?|themes?)\/.*\.(html|j2|jinja2?|njk|liquid|hbs|ejs|erb|pug|tmpl|mustache)$/;

/** What makes a site of these files, for when none of Pressroom's generators does. Nothing if they are plain files. */
export async function otherGeneratorIn(repository: SiteFiles): Promise<string | undefined> {
  const files = repository.files.filter((path) => !/(^|\/)(node_modules|vendor)\//.test(path));
  const found = OTHERS.flatMap(([name, file, text]) =>
    files
      .filter((path) => file.test(path) || file.test(path.replace(/^[^/]*\//, "")))
      .map((path) => ({ name, path, text })),
  );
  const toRead = found.flatMap(({ path, text }) => (text ? path : [])).slice(0, 10);
  const texts = toRead.length > 0 ? await repository.readAll(toRead) : undefined;
  const named = found.find(({ path, text }) => !text || text.test(texts?.get(path) ?? ""));
  if (named) return `${named.name}, going by ${named.path}`;
  const template = files.find((path) => ANY_GENERATOR.test(path));
  return template && `a generator that Pressroom does not know, going by ${template}`;
}

export const cannotWriteFor = (other: string): string =>
  `This site is made with ${other}. Pressroom cannot write for it, and its pages would come out wrongly or not at all.`;
