import type { BlobId } from "../base/hash";
import { isWithin, type RepoPath, tidyFolder, type VaultPath } from "../base/paths";
import type { Work } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import { decodeRoughly, decodeText } from "../formats/decode";
import { type Post, readPost } from "../formats/post";
import type { SiteUrl } from "../generators/generator";
import { readConfiguration } from "../learn/evidence/configuration";
import { ownPostsIn } from "../learn/evidence/gather";
import { type AskSite, liveAddressesOf } from "../learn/evidence/live-addresses";
import { NOT_THE_SITE } from "../learn/evidence/locate";
import type { Configuration, SiteFiles } from "../learn/site-model";
import { ownAddressOf, routedAddressOf } from "../publish/plan/post-address";
import type { KnownAddress, Plan, Request } from "../publish/report";
import { isWritablePath } from "../publish/site/ledger";
import { Ledgers } from "../publish/site/ledgers";
import type { Target, WritableState } from "../publish/target";
import type { Site } from "../settings/schema";

/** The site's own posts, which no ledger lists. */
export interface SitePosts {
  readonly repository: WritableState;
  readonly configuration: Configuration | undefined;
  /** Every file of the repository. */
  readonly files: ReadonlySet<RepoPath>;
  readonly posts: readonly SitePost[];
  /** Posts that could not be read as Unicode text. */
  readonly unreadable: readonly RepoPath[];
}

export interface SitePost extends Post, KnownAddress {
  readonly blob: BlobId;
}

/** Reads the posts, and works out where each is served. With `askSite`, the live site has the last word. */
export async function readSitePosts(site: Site, target: Target, work: Work, askSite?: AskSite): Promise<SitePosts> {
  const repository = await target.read(site.id, work);
  const files = await repository.files(work);
  const { listed, foreign } = await Ledgers.read(repository, site.id, work);
  const layout = new SiteLayout(site);
  const rules = layout.rulesFor("note.md");
  const readAll: SiteFiles["readAll"] = async (paths) =>
    new Map(Array.from(await repository.readAll(paths, work), ([path, bytes]) => [path, decodeRoughly(bytes)]));
  const configuration = await readConfiguration({ files, readAll, ledgers: [] }, site.generator, rules.notesFolder);
  const root = configuration?.root ?? "";
  const folders = [rules.notesFolder, ...(site.sections ?? []).flatMap(({ notesFolder }) => notesFolder ?? [])].map(
    tidyFolder,
  );
  const isPost = (path: RepoPath): boolean =>
    folders.some((folder) => isWithin(folder, path)) ||
    (path.startsWith(root) && configuration?.kind.isPost?.(path.slice(root.length), configuration) === true);
  const paths = ownPostsIn({ files, readAll, ledgers: [] }).filter(
    (path) =>
      isPost(path) &&
      isWritablePath(path) &&
      !listed.has(path) &&
      !foreign.has(path) &&
      !NOT_THE_SITE.test(`${path.slice(root.length).split("/")[0] ?? ""}/`),
  );
  work.report({ doing: "Reading the site's posts" });
  const [contents, blobs] = [await repository.readAll(paths, work), await repository.look(paths, work)];
  const read: Post[] = [];
  const unreadable: RepoPath[] = [];
  await work.each("Reading the site's posts", paths, async (path) => {
    const bytes = contents.get(path) ?? (await repository.read(path, work));
    const text = bytes && decodeText(bytes);
    if (text === undefined) unreadable.push(path);
    else read.push(readPost(path, text));
  });
  const expected = (post: Post): SiteUrl =>
    (configuration && configuration.kind.addressOf?.({ ...post, path: post.path.slice(root.length) }, configuration)) ??
    ownAddressOf(post, layout) ??
    routedAddressOf(post, rules, layout).url;
  const live = askSite && layout.origin ? await liveAddressesOf(read, layout, askSite, expected) : undefined;
  const posts = await work.map("Reading the site's posts", read, (post): SitePost => ({
    ...post,
    blob: blobs.get(post.path) ?? "",
    url: live?.get(post.path) ?? expected(post),
    isConfirmed: live?.has(post.path) === true || ownAddressOf(post, layout) !== undefined,
  }));
  return { repository, configuration, files: new Set(files), posts, unreadable };
}

/** The request with the addresses of the site's own posts, which a take-over keeps. */
export async function withPostAddresses(
  request: Request,
  site: Site,
  target: Target,
  work: Work,
  askSite?: AskSite,
): Promise<Request> {
  const { posts } = await readSitePosts(site, target, work, askSite);
  return {
    ...request,
    postAddresses: new Map(posts.map(({ path, url, isConfirmed }) => [path, { url, isConfirmed }])),
  };
}

/** The site's own posts that a marked note would take over, each with that note. */
export function postsWithNotes({ rows }: Plan): Map<RepoPath, VaultPath> {
  return new Map(
    rows.flatMap(({ note, existingPosts = [] }) =>
      note ? existingPosts.map(({ path }) => [path, note] as const) : [],
    ),
  );
}
