import { readDate } from "../../base/dates";
import { extensionOf, fileNameOf, folderOf, type RepoPath } from "../../base/paths";
import type { Problem } from "../../base/problems";
import { slugOf } from "../../base/slug";
import { textOf, valueOf } from "../../base/values";
import type { Page } from "../../compile/pages/page";
import { publishedName } from "../../selection/properties";
import type { PageRules } from "../../settings/settings";
import type { KnownAddress } from "../report";
import { isSimilar, openingWords, type PostSummary } from "../site/posts";
import type { PlanContext } from "./context";
import type { ExistingPost, KeptFromPost, Match } from "./match";
import { placeDraft } from "./place-page";
import { addressOfPost, pageKeyOf, type PostAddress, redirectsOf } from "./post-address";
import { keysOf, urlKey } from "./urls";

type PlacedPost = PostSummary & PostAddress & KnownAddress;

/** Past this many posts, only those that are named like a note are read. */
const MOST_POSTS_READ = 5000;

/** The folders where a hand-made copy of a note could lie: each notes folder, and the folder that holds it. */
export function postFoldersOf({ compiler: { layout } }: PlanContext): RepoPath[] {
  const folders = ["", ...(layout.site.sections ?? []).map(({ folder }) => `${folder}/`)].map(
    (folder) => layout.rulesFor(`${folder}note.md`).notesFolder,
  );
  return [...new Set(folders.map((folder) => folderOf(folder) || folder))];
}

/** Gives each requested note the posts that were there first and give the same page, and places it at their URL. */
export async function withExistingPosts(matches: readonly Match[], context: PlanContext): Promise<readonly Match[]> {
  const { repository, work } = context;
  const isCandidate = (match: Match): match is Match & { page: Page } =>
    match.isRequested && match.page !== undefined && !match.draft?.post && !match.draft?.encryption;
  const candidates = matches.filter(isCandidate);
  // A page of the site's own may lie at the top, beside the folder for notes.
  const atTop = candidates.flatMap(({ live, page }) =>
    live || folderOf(page.draft.rules.notesFolder) ? [] : `${nameOf(page.path)}.${extensionOf(page.path)}`,
  );
  let paths = candidates.length > 0 ? await repository.unlistedPosts(postFoldersOf(context), atTop) : [];
  const imported = new Set(matches.map(({ draft }) => draft?.post?.path));
  paths = paths.filter((path) => !imported.has(path));
  if (paths.length === 0) return matches;
  if (candidates.every(({ live }) => live)) {
    // With no new page, only the files whose names match a page are read.
    const keys = new Set(await work.map("Comparing with the site", candidates, ({ page }) => pageKeyOf(page.path)));
    paths = paths.filter((path) => keys.has(pageKeyOf(path)));
  } else if (paths.length > MOST_POSTS_READ) {
    const names = new Set(candidates.flatMap(({ page }) => [nameOf(page.path), slugOf(page.title)]));
    const isNamesake = await work.map("Comparing with the site", paths, (path) => names.has(nameOf(path)));
    paths = paths.filter((_, position) => isNamesake[position]);
  }
  await repository.findVaultAmong(paths, context.compiler.vaultIndex.host, context.compiler.layout.site);
  const posts = new PostIndex(await repository.readPosts(paths), context);
  const found = new Map<Match, Match>();
  await work.each("Comparing with the site", posts.isEmpty ? [] : candidates, (match) => {
    const same = posts.claim(match.page, !match.live);
    if (same.length > 0) found.set(match, takingOver(match, same, context));
  });
  return matches.map((match) => found.get(match) ?? match);
}

function takingOver(match: Match & { page: Page }, posts: readonly PlacedPost[], context: PlanContext): Match {
  const { layout } = context.compiler;
  const existingPosts = posts.map((post): ExistingPost => ({
    path: post.path,
    url: post.url,
    isConfirmed: post.isConfirmed,
    redirects: redirectsOf(post, layout),
  }));
  const [first] = posts;
  if (match.live || !first) return { ...match, existingPosts };
  const typedDate =
    textOf(valueOf(first.properties, publishedName("date", layout.site))) ??
    /\d{4}-\d\d-\d\d/.exec(fileNameOf(first.path))?.[0] ??
    "";
  const keptDate = [typedDate, typedDate.slice(0, 10)].find((date) => readDate(date));
  const place = (kept: KeptFromPost): Page | Problem => placeDraft(match.page.draft, undefined, context, kept);
  const dated = place({ keptDate });
  const kept =
    "code" in dated || urlKey(first.url) !== keysOf(dated)[1] ? { keptDate, keptRoute: first.route } : { keptDate };
  const page = place(kept);
  return "code" in page ? { ...match, existingPosts } : { ...match, page, existingPosts, kept };
}

const nameOf = (path: RepoPath): string => fileNameOf(pageKeyOf(path));

class PostIndex {
  private readonly byRules = new Map<string, Map<string, PlacedPost[]>>();
  private readonly claimed = new Set<RepoPath>();

  constructor(
    private readonly posts: readonly PostSummary[],
    private readonly context: PlanContext,
  ) {}

  get isEmpty(): boolean {
    return this.posts.length === 0;
  }

  /** The posts with the page's path or URL, or else with its text and its title or name. A post is given to one page only. */
  claim(page: Page, isNew: boolean): PlacedPost[] {
    const index = this.indexFor(this.context.compiler.layout.rulesFor(page.draft.note.file.path));
    const at = (key: string): PlacedPost[] => (index.get(key) ?? []).filter(({ path }) => !this.claimed.has(path));
    const hasSameText = ({ words }: PostSummary): boolean =>
      words.size === 0 || isSimilar(words, openingWords(page.draft.text.unpack()));
    const [, url] = keysOf(page);
    // A file of the same name that is served elsewhere is another page, unless it reads the same.
    const byName = at(`file ${pageKeyOf(page.path)}`).filter((post) => post.path === page.path || hasSameText(post));
    const byAddress = [...at(url), ...byName];
    const namesakes = (): PlacedPost[] => [
      ...at(`title ${page.title.toLowerCase()}`),
      ...at(`name ${nameOf(page.path)}`),
    ];
    const same = byAddress.length > 0 || !isNew ? byAddress : namesakes().filter(hasSameText).slice(0, 1);
    for (const { path } of same) this.claimed.add(path);
    return [...new Set(same)];
  }

  /** A post's URL depends on the section's route. */
  private indexFor(rules: PageRules): Map<string, PlacedPost[]> {
    const name = JSON.stringify([rules.notesFolder, rules.urlPrefix, rules.route]);
    let index = this.byRules.get(name);
    if (index) return index;
    this.byRules.set(name, (index = new Map<string, PlacedPost[]>()));
    for (const post of this.posts) {
      const placed = {
        ...post,
        ...addressOfPost(post, rules, this.context.compiler.layout, this.context.request.postAddresses?.get(post.path)),
      };
      for (const key of [
        urlKey(placed.url),
        `file ${pageKeyOf(post.path)}`,
        `title ${post.title?.toLowerCase() ?? ""}`,
        `name ${nameOf(post.path)}`,
      ])
        index.set(key, [...(index.get(key) ?? []), placed]);
    }
    return index;
  }
}
