import { bareNameOf, type RepoPath, type VaultPath } from "../../base/paths";
import { count, type Problem, problem } from "../../base/problems";
import { slugOf } from "../../base/slug";
import { importedPostOf } from "../../selection/imported";
import type { Note } from "../../vault/note";
import { noteId } from "../site/ledger";
import type { PlanContext } from "./context";
import type { Decision } from "./decision";
import { postFoldersOf } from "./existing-posts";
import type { Match } from "./match";
import { pageKeyOf } from "./post-address";

const MOST_NAMED = 5;

/** For each note to unpublish that this site's ledger has no page for, a file that seems to be its page all the same. */
export async function findUnlistedPages(
  matches: readonly Match[],
  context: PlanContext,
): Promise<Map<Match, RepoPath>> {
  const { request, repository } = context;
  const found = new Map<Match, RepoPath>();
  for (const match of request.unpublish?.length ? matches : []) {
    const { note, live, page } = match;
    if (note === null || live || !request.unpublish?.includes(note)) continue;
    const [foreign] = [...repository.ledgers.others].flatMap(([id, { pages }]) => {
      const wanted = noteId(id, note);
      return [...pages].flatMap(([path, entry]) => (entry.note === wanted ? path : []));
    });
    const isItsName = (path: RepoPath): boolean =>
      page ? pageKeyOf(path) === pageKeyOf(page.path) : pageKeyOf(path).endsWith(`/${slugOf(bareNameOf(note))}`);
    const imported = importedPostOf(
      (await readIfThere(note, context)) ?? { properties: new Map() },
      context.compiler.layout.site,
    )?.path;
    const posts = await repository.unlistedPosts(postFoldersOf(context), imported ? [imported] : []);
    const path = posts.find((each) => each === imported) ?? posts.find(isItsName) ?? foreign;
    if (path !== undefined) found.set(match, path);
  }
  return found;
}

/** Pages that are there already, byte for byte, show that this site has lost its ledger or its id. */
export async function lostLedger(context: PlanContext, decisions: readonly Decision[]): Promise<Problem[]> {
  const { repository } = context;
  if (repository.ledgers.hasOwn && repository.ledgers.others.size === 0) return [];
  const sent = decisions.flatMap((decision) => (decision.kind === "send" ? decision.page.path : []));
  const foreign = sent.filter((path) => repository.isListedOnlyByOthers(path));
  const [owner] = [...repository.ledgers.others].find(([, { pages }]) => pages.has(foreign[0] ?? "")) ?? [];
  if (owner !== undefined) {
    const message =
      `The site with the id "${owner}" owns ${count(foreign.length, "page")} of this vault's, such as ${foreign[0] ?? ""}. ` +
      "This site cannot change them, nor take down that site's other pages. If it is yours, give this site its id.";
    return [problem("unlisted-page", message)];
  }
  const isAdopted = (path: RepoPath): boolean => repository.ownershipOf(path) === "unlisted";
  if (repository.ledgers.hasOwn || context.request.overwrite || !sent.some(isAdopted)) return [];
  const wanted = new Set(
    decisions.flatMap(({ match }) => [match.page?.path, ...match.existingPosts.map(({ path }) => path)]),
  );
  const left = (await repository.unlistedPosts(postFoldersOf(context))).filter((path) => !wanted.has(path));
  if (left.length === 0) return [];
  const more = left.length > MOST_NAMED ? ` and ${left.length - MOST_NAMED} more` : "";
  const message =
    `The site's ledger was missing. No published note gives ${left.slice(0, MOST_NAMED).join(", ")}${more}, ` +
    "so Pressroom will never take them down. If one is a private note's page, delete it in the repository.";
  return [problem("unlisted-page", message)];
}

async function readIfThere(note: VaultPath, { compiler: { vaultIndex } }: PlanContext): Promise<Note | undefined> {
  const file = vaultIndex.files.get(note);
  return file && (await vaultIndex.read(file)).note;
}
