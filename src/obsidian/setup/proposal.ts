import type { RepoPath } from "../../base/paths";
import type { AskSite } from "../../learn/evidence/live-addresses";
import { type Finding, learnSite, type SiteFiles } from "../../learn/learn";
import { type TakeOver, withoutTarget, withTakeOver } from "../../learn/publishers/take-over";
import { otherGeneratorIn } from "../../learn/sites/others";
import type { Site, TargetSettings } from "../../settings/schema";

/** The settings that set-up suggests for a new site, and why. */
export interface Proposal {
  readonly site: Site;
  readonly findings: readonly Finding[];
  readonly isRecognised: boolean;
  /** The folders that could take new pages. */
  readonly folders: readonly RepoPath[];
  /** What makes the site, if that is a generator which Pressroom cannot write for. */
  readonly otherGenerator?: string;
}

/** What the author has filled in. It wins over whatever was learnt or taken over. */
export type Corrections = Partial<Pick<Site, "name" | "generator" | "notesFolder" | "assetsFolder" | "url">>;

export function hostOf(target: TargetSettings): string {
  const url = target.kind === "github" ? target.apiUrl : target.kind === "git" ? target.url : undefined;
  return url === undefined ? target.kind : new URL(url).origin;
}

const placeOf = (target: TargetSettings): string =>
  target.kind === "github" ? target.repo : target.kind === "git" ? target.url : target.path;

export const isSameRepository = (a: TargetSettings, b: TargetSettings | undefined): boolean =>
  b !== undefined && hostOf(a) === hostOf(b) && placeOf(a).toLowerCase() === placeOf(b).toLowerCase();

/** `draft` has the id, the destination and the usual selection. */
export async function proposeSite(
  draft: Site,
  repository: SiteFiles,
  takenOver: TakeOver | undefined,
  corrections: Corrections = {},
  askSite?: AskSite,
): Promise<Proposal> {
  let { target } = draft;
  let taken = takenOver?.settings;
  if (takenOver && !isSameRepository(target, taken?.target)) {
    // These describe the other publisher's repository, like its token.
    const { url: _url, notesFolder: _notes, assetsFolder: _assets, ...rest } = withoutTarget(takenOver).settings;
    taken = rest;
    if (target.kind === "github") target = { ...target, pullRequest: undefined, dispatch: undefined };
  }
  const { notesFolder, dropProperties, keepProperties } = { ...taken, ...corrections };
  const { generator, url } = corrections;
  const learnt = await learnSite(
    repository,
    target,
    { generator, url, notesFolder, dropProperties, keepProperties },
    askSite,
  );
  const found = learnt?.settings ?? { generator };
  const settings = takenOver ? withTakeOver(found, { ...takenOver, settings: { ...taken, ...corrections } }) : found;
  const name = placeOf(target)
    .split(/[\\/]/)
    .findLast(Boolean)
    ?.replace(/\.git$/, "");
  return {
    site: {
      ...draft,
      name,
      ...settings,
      ...corrections,
      generator: generator ?? settings.generator ?? "markdown",
      target,
    },
    findings: learnt?.findings ?? [],
    isRecognised: learnt !== undefined,
    folders: learnt?.folders ?? [],
    otherGenerator: learnt || generator ? undefined : await otherGeneratorIn(repository),
  };
}
