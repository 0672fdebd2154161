import { Work } from "../../base/work";
import { learnAgain } from "../../learn/learn";
import type { TakeOver } from "../../learn/publishers/take-over";
import { type ForgottenSite, Publisher } from "../../publish/publisher";
import type { Site } from "../../settings/schema";
import { abilitiesOf } from "../../settings/target-abilities";
import { browseFiles, type RepositoryChoice, type BrowsedFiles, testConnection } from "../../targets/browse";
import { openTarget } from "../../targets/open";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { isSameRepository, type Proposal, proposeSite } from "./proposal";

/** What set-up has gathered so far. Nothing is stored, the token included, until its last step. */
export interface SetupState {
  site: Site;
  readonly isNew: boolean;
  /** Another publisher's settings, if the author takes them over. */
  readonly takenOver?: TakeOver & { readonly label: string };
  pastedToken?: string;
  /** The one that was pasted, or else the one that is stored. */
  token: string;
  repositories: readonly RepositoryChoice[];
  /** Once the destination has been inspected. */
  repository?: BrowsedFiles;
  proposal?: Proposal;
  again?: Awaited<ReturnType<typeof learnAgain>>;
  /** Earlier sites in the repository that were published from this vault, the likeliest first. */
  earlierSites: readonly ForgottenSite[];
}

/** Tests the destination and learns what is there. Gives what is wrong, if anything is. */
export async function inspectDestination(
  services: PluginServices,
  setup: SetupState,
  work: Work,
): Promise<string | undefined> {
  const { takenOver, pastedToken } = setup;
  const { target } = setup.site;
  if (
    takenOver &&
    !pastedToken &&
    abilitiesOf(target).needsToken &&
    !isSameRepository(target, takenOver.settings.target)
  )
    return `The token of ${takenOver.label} is only for the repository that it published to. Paste another in the first step.`;
  const environment = services.environmentWith(setup.token || undefined);
  const fault = faultIn(setup.site) ?? (await testConnection(target, environment, work))?.message;
  if (fault !== undefined) return fault;
  // The next step reads more of it, after this step's work has ended.
  const lasting = new Work(services.host.clock, { signal: services.signal });
  const repository = await browseFiles(target, environment, lasting);
  work.signal?.throwIfAborted();
  setup.repository = repository;
  if (!setup.isNew) {
    setup.again = await learnAgain(repository, setup.site);
    return undefined;
  }

  setup.proposal = await proposeSite(setup.site, repository, takenOver);
  const publisher = new Publisher(services.host, () => openTarget(target, environment));
  const others = await publisher.forgottenSites(setup.proposal.site, { signal: work.signal });
  const isInUse = (other: string): boolean =>
    services.settings.sites.some((site) => site.id.toLowerCase() === other.toLowerCase());
  setup.earlierSites = others
    .filter((other) => other.matching > 0 && !isInUse(other.id))
    .sort((a, b) => b.matching - a.matching);
  return undefined;
}
