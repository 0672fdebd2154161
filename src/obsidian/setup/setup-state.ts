import type { RepoPath } from "../../base/paths";
import type { Work } from "../../base/work";
import { learnSite } from "../../learn/learn";
import { type ForgottenSite, Publisher } from "../../publish/publisher";
import type { Site } from "../../settings/schema";
import { browseFiles, type RepositoryChoice, testConnection } from "../../targets/browse";
import { openTarget } from "../../targets/open";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";

/** What set-up has gathered so far. Nothing is stored, the token included, until its last step. */
export interface SetupState {
  site: Site;
  readonly isNew: boolean;
  pastedToken?: string;
  /** The one that was pasted, or else the one that is stored. */
  token: string;
  repositories: readonly RepositoryChoice[];
  isRecognised?: boolean;
  files: readonly RepoPath[];
  /** Earlier sites in the repository that were published from this vault, the likeliest first. */
  earlierSites: readonly ForgottenSite[];
}

/** Tests the destination and learns what is there. Gives what is wrong, if anything is. */
export async function inspectDestination(
  services: PluginServices,
  setup: SetupState,
  work: Work,
): Promise<string | undefined> {
  const { id, target, timeZone, select } = setup.site;
  const environment = services.environmentWith(setup.token || undefined);
  const fault = faultIn(setup.site) ?? (await testConnection(target, environment, work))?.message;
  if (fault !== undefined) return fault;
  const repository = await browseFiles(target, environment, work);
  setup.files = repository.files;
  if (!setup.isNew) return undefined;

  const found = (await learnSite(repository, target))?.settings;
  const place = target.kind === "github" ? target.repo : target.kind === "git" ? target.url : target.path;
  const name = place
    .split(/[\\/]/)
    .findLast(Boolean)
    ?.replace(/\.git$/, "");
  setup.site = { id, name, generator: "markdown", target, timeZone, select, ...found };
  setup.isRecognised = found !== undefined;

  const publisher = new Publisher(services.host, () => openTarget(target, environment));
  const others = await publisher.forgottenSites(setup.site, { signal: work.signal });
  const isInUse = (other: string): boolean =>
    services.settings.sites.some((site) => site.id.toLowerCase() === other.toLowerCase());
  setup.earlierSites = others
    .filter((other) => other.matching > 0 && !isInUse(other.id))
    .sort((a, b) => b.matching - a.matching);
  return undefined;
}
