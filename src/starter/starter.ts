/**
 * A ready-made Jekyll site, for a repository that has none. Set-up takes three steps:
 *
 * 1. `siteIn(files)` says whether to offer it. The files come from `browseFiles` or `Snapshot.files`.
 * 2. `withStarterSettings(site)` gives the settings to save. For GitHub they hold the address that Pages usually
 *    gives, until the real one has been read.
 * 3. `addStarter(target, site, work)` commits the theme. Pages can be turned on after that, since the branch exists.
 */
import { textContent } from "../base/files";
import type { RepoPath } from "../base/paths";
import { type Problem, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { json, withoutControls } from "../formats/write-json";
import { send, type Sent } from "../publish/deliver/send";
import type { Change, Commit, WritableState, Target } from "../publish/target";
import type { Site, TargetSettings } from "../settings/schema";
import { siteName } from "../settings/settings";

export interface AddedStarter {
  /** Empty when the repository had the starter already. */
  readonly created: readonly RepoPath[];
  readonly commit?: Commit;
  readonly isFirstTheme: boolean;
  readonly warnings: readonly Problem[];
}

/** What GitHub offers to put in a new repository, and what tools leave in any folder. */
const NO_PART_OF_A_SITE = /^(\.(?!nojekyll$|pressroom\/[^.])|(readme|licen[cs]e|copying|cname)(\.\w+)?$)/i;

/** An author may change the theme, but would hardly keep it without these. */
const SIGNS = ["_config.yml", "_includes/site.html", "_includes/folder.html", "_pages/search.json"];

/** Anything unknown counts as a site: Pages would make every file beside the starter public. */
export function siteIn(files: readonly RepoPath[]): "none" | "starter" | "other" {
  if (SIGNS.every((sign) => files.includes(sign))) return "starter";
  return files.every((file) => NO_PART_OF_A_SITE.test(file)) ? "none" : "other";
}

/** The first release's theme reads its data from one file. */
export const hasFirstTheme = (files: readonly RepoPath[]): boolean =>
  siteIn(files) === "starter" && !files.includes("_layouts/list.html");

/** The site with the settings that the theme relies on. */
export function withStarterSettings(site: Site, isFirstTheme = false): Site {
  const url = site.url ?? usualPagesUrl(site.target);
  return {
    ...site,
    ...(url && { url }),
    generator: "jekyll",
    notesFolder: "_notes",
    urlPrefix: "",
    assetsFolder: "assets/media",
    features: ["math", "mermaid", "obsidian-classes"],
    cards: { ...site.cards, property: "image" },
    defaults: { ...site.defaults, folders: "{folders}" },
    index: withThemeIndex(site, isFirstTheme),
  };
}

export function withThemeIndex({ index = {} }: Site, isFirstTheme: boolean): Site["index"] {
  const { navigation: _first, theme: _current, ...others } = index;
  return { ...others, ...(isFirstTheme ? { navigation: "_data/navigation.json" } : { theme: "_data/theme" }) };
}

/** A custom domain or GitHub Enterprise gives another. */
function usualPagesUrl(target: TargetSettings): string | undefined {
  if (target.kind !== "github" || target.apiUrl !== undefined) return undefined;
  const [owner = "", name = ""] = target.repo.split("/");
  const host = `${owner.toLowerCase()}.github.io`;
  return `https://${host}/${name.toLowerCase() === host ? "" : `${name}/`}`;
}

/**
 * Puts the theme into the repository in one commit, and leaves it out of the ledger: it is the author's from then on.
 * A repository that has the starter already is left as it is. Rejects with a `Refusal` if it holds anything else.
 */
export async function addStarter(
  target: Target,
  site: Site,
  work: Work,
  { dryRun = false } = {},
): Promise<AddedStarter> {
  const files = await starterFiles(site);
  let isFirstTheme = false;
  const plan = async (snapshot: WritableState): Promise<{ change?: Change }> => {
    const present = await snapshot.files(work);
    isFirstTheme = hasFirstTheme(present);
    return { change: await changeFor(snapshot, present, files, work) };
  };
  const { planned, commit, warnings }: Sent<{ change?: Change }> = dryRun
    ? { planned: await plan(await target.read(site.id, work)), warnings: [] }
    : await send(target, site.id, plan, work);
  return { created: [...(planned.change?.writes.keys() ?? [])], commit, warnings, isFirstTheme };
}

async function changeFor(
  snapshot: WritableState,
  present: readonly RepoPath[],
  files: ReadonlyMap<RepoPath, string>,
  work: Work,
): Promise<Change | undefined> {
  if (siteIn(present) === "starter") return undefined;
  // A listing leaves out links and empty folders.
  const [inTheWay] = [
    ...present.filter((file) => !NO_PART_OF_A_SITE.test(file)),
    ...(await snapshot.look([...files.keys()], work)).keys(),
  ];
  if (inTheWay !== undefined) {
    const advice = "Choose an empty one, or set up this one without the starter.";
    throw new Refusal(
      "conflict",
      `The starter needs a repository with no site, and this one has ${inTheWay}. ${advice}`,
    );
  }
  return {
    writes: new Map(Array.from(files, ([path, text]) => [path, textContent(text)])),
    deletions: [],
    message: {
      headline: "Add a starter site",
      body: "These files are yours to change. No publish touches them.",
    },
    urls: [],
  };
}

/** The theme, with the site's name and address in its configuration. */
async function starterFiles(site: Site): Promise<Map<RepoPath, string>> {
  const { THEME } = await import("./theme");
  const url = site.url === undefined ? undefined : new URL(site.url);
  const values = new Map([
    ["title", withoutControls(siteName(site))],
    ["url", url?.origin ?? ""],
    ["baseurl", url?.pathname.replace(/\/$/, "") ?? ""],
  ]);
  const config = THEME["_config.yml"].replace(/^(\w+): ".*"/gm, (line, name: string) => {
    const value = values.get(name);
    return value === undefined ? line : `${name}: ${json(value)}`;
  });
  return new Map(Object.entries({ ...THEME, "_config.yml": config }));
}
