import { Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { openBucket } from "../bucket/bucket";
import { type ExpectedSite, readListing } from "../live/listing";
import { committedAt, placeInCheckoutOf } from "../outside/vault-git";
import type { Host } from "../vault/host";
import { outsideOf } from "../outside/outside";
import { Publisher } from "../publish/publisher";
import type { Target } from "../publish/target";
import type { Site } from "../settings/schema";
import { abilitiesOf } from "../settings/target-abilities";
import { openTarget } from "../targets/open";
import { foldersWrittenBy } from "../targets/site-folders";
import { nodeClock } from "./clock";
import { fileMemory } from "./file-memory";
import { lacksFont } from "./fonts";
import { FolderVault } from "./folder-vault";
import { type Places, realPath } from "./places";
import { sharpEncoder } from "./sharp-encoder";
import {
  authorFromEnvironment,
  BUCKET_KEY,
  BUCKET_SECRET,
  secretFor,
  tokenFromEnvironment,
  tokenVariableOf,
} from "./tokens";

export interface Workspace {
  readonly vault: FolderVault;
  readonly host: Host;
  readonly publisher: Publisher;
}

/** Makes the vault, the `Host` and the `Publisher`. `sites` is every site of the settings, chosen or not. */
export function openWorkspace({ vaultFolder, configFolder }: Places, sites: readonly Site[]): Workspace {
  const siteFolders = sites.flatMap((site) => foldersWrittenBy(site, vaultFolder, realPath));
  const vault = new FolderVault(vaultFolder, configFolder, siteFolders);
  const memory = fileMemory(vaultFolder);
  const host = {
    vault,
    clock: nodeClock,
    encodeImage: sharpEncoder,
    lacksFont,
    outside: outsideOf(vaultFolder),
    placeInCheckoutOf: (repository: string) => placeInCheckoutOf(vaultFolder, repository),
    committedAt: (note: string) => committedAt(vaultFolder, note),
  };
  const publisher = new Publisher(
    host,
    (site: Site) => openTarget(site.target, targetEnvironmentOf(site, vaultFolder)),
    memory,
    (bucket, { id }) =>
      openBucket(bucket, {
        accessKey: secretFor(BUCKET_KEY, id),
        secretKey: secretFor(BUCKET_SECRET, id),
        keysAdvice: `Check ${BUCKET_KEY} and ${BUCKET_SECRET}.`,
        fetch,
      }),
  );
  return { vault, host, publisher };
}

export function targetEnvironmentOf(
  site: Pick<Site, "id" | "target">,
  vaultFolder: string,
): Parameters<typeof openTarget>[1] {
  const { needsToken } = abilitiesOf(site.target);
  const token = needsToken ? tokenFromEnvironment(site.id) : undefined;
  if (needsToken && !token) {
    throw new Refusal("no-token", `This site has no token. Set ${tokenVariableOf(site.id)} or PRESSROOM_TOKEN.`);
  }
  return { token, fetch: (address, request) => fetch(address, request), vaultFolder, author: authorFromEnvironment() };
}

export const targetOf = (site: Site, { vault }: Workspace): Target =>
  openTarget(site.target, targetEnvironmentOf(site, vault.folder));

export function listingOf(site: Site, workspace: Workspace, work: Work): Promise<ExpectedSite> {
  return readListing(site, targetOf(site, workspace), workspace.vault, work);
}
