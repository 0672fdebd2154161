import { decodeAddress } from "../base/characters";
import { fingerprint } from "../base/hash";
import { count, messageOf, type Problem, problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { refusalFor } from "../publish/deliver/send";
import type { Row } from "../publish/report";
import type { DeviceStorage } from "../publish/site/device-storage";
import type { Site } from "../settings/schema";
import type { ListedPage, ExpectedSite } from "./listing";
import { Mastodon } from "./mastodon";
import { postText } from "./post-text";
import { verify } from "./verify";

const MOST_UNASKED = 3;
const MOST_REMEMBERED = 5000;

export interface AnnounceEnvironment {
  readonly fetch: typeof fetch;
  /** Mastodon's. */
  readonly token: string | undefined;
  readonly memory: DeviceStorage;
  readonly listing: ExpectedSite;
  /** Asked before more than three posts. With "skip", this device never offers those pages again. */
  readonly approve: (pages: readonly ListedPage[]) => Promise<"post" | "skip" | undefined>;
  readonly dryRun?: boolean;
}

export interface Announced {
  /** In a dry run, those that would be made. */
  readonly posts: readonly { readonly page: ListedPage; readonly text: string }[];
  readonly problems: readonly Problem[];
}

const memoryKey = ({ id }: Site): string => `${id.toLowerCase()}-announced`;
const keyOf = (firstUrl = ""): string => fingerprint(firstUrl);

/** The pages that this device has seen announced. It keeps a post that the author deleted from coming back. */
async function recall(site: Site, memory: DeviceStorage): Promise<string[]> {
  const text = await memory.read(memoryKey(site)).catch(() => undefined);
  return text?.match(/\w+/g) ?? [];
}

/** The rows whose page has been sent and has no post yet, as far as this device knows. It makes no request. */
export async function waitingRows(site: Site, rows: readonly Row[], memory: DeviceStorage): Promise<Row[]> {
  const settled = new Set(await recall(site, memory));
  return rows.filter(({ announcement, livePath }) => announcement && livePath && !settled.has(keyOf(announcement.url)));
}

/** Posts about each of these rows' pages that is new, is served, and is in none of the account's posts. */
export async function announce(
  site: Site,
  rows: readonly Row[],
  environment: AnnounceEnvironment,
  work: Work,
): Promise<Announced> {
  const { fetch: send, listing, memory, dryRun } = environment;
  const server = site.announce?.mastodon.server;
  const posts: Announced["posts"][number][] = [];
  const problems: Problem[] = [];

  async function remember(pages: readonly ListedPage[]): Promise<void> {
    if (dryRun || pages.length === 0) return;
    const keys = [...(await recall(site, memory)), ...pages.map(({ entry }) => keyOf(entry.announce?.url))];
    await memory.write(memoryKey(site), JSON.stringify(keys.slice(-MOST_REMEMBERED))).catch((error: unknown) => {
      problems.push(problem("not-remembered", `This device could not store what is announced. ${messageOf(error)}`));
    });
  }

  async function postAll(mastodon: Mastodon, pages: readonly ListedPage[]): Promise<void> {
    if (pages.length > MOST_UNASKED) {
      const answer = await environment.approve(pages);
      if (answer === "skip") return remember(pages);
      if (!answer) throw new Refusal("too-many-posts", `${count(pages.length, "post")} at once need your yes.`);
    }
    const limits = await mastodon.limits();
    for (const page of pages) {
      work.report({ doing: "Posting", done: posts.length, total: pages.length });
      const text = postText(page.entry.title ?? "", page.url, limits);
      if (!dryRun) await mastodon.post(text, keyOf(page.entry.announce?.url));
      posts.push({ page, text });
      await remember([page]);
    }
  }

  const waiting = new Set((await waitingRows(site, rows, memory)).map(({ livePath }) => livePath));
  if (!server || waiting.size === 0) return { posts, problems };
  try {
    const mastodon = new Mastodon(server, environment.token, send, work);
    // The ledger has no title for a page with a password.
    const due = listing.pages.filter(({ path, entry }) => waiting.has(path) && entry.announce && entry.title);
    const isIn = (links: ReadonlySet<string>, { url, entry: { announce, formerUrls = [] } }: ListedPage): boolean =>
      [url, announce?.url ?? url, ...formerUrls.map((former) => listing.layout.fullUrl(former))].some((address) =>
        links.has(decodeAddress(address)),
      );
    const [since = ""] = due.map(({ entry }) => entry.announce?.day ?? "").sort();
    const links = await mastodon.links(since, (found) => due.every((page) => isIn(found, page)));
    await remember(due.filter((page) => isIn(links, page)));
    const pages = due.filter((page) => !isIn(links, page));
    if (pages.length === 0) return { posts, problems };

    const { served, problems: faults } = await verify({ ...listing, pages, media: new Map() }, send, work);
    for (const { note, message } of faults)
      problems.push(problem("not-announced", `Not announced yet. ${message}`, note ? { note } : {}));
    if (served.length > 0) await postAll(mastodon, served);
  } catch (error) {
    problems.push(refusalFor(error, work).problem);
  }
  return { posts, problems };
}
