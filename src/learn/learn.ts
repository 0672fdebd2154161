/**
 * What set-up learns about a site from its files, which are read as text and never run. Front ends use this file alone.
 *
 * - `learnSite(await browseFiles(…), target)` gives the `settings` for a new site and the `findings` to show. Each
 *   finding is a sentence or two for the author, and `isUnknown` marks what could not be learnt. It gives nothing if
 *   no generator was recognised. Pass what the author has settled (generator, notes folder, address, properties kept
 *   back) as `chosen`, and call it again when one of those changes.
 * - `learnAgain(repository, site)` is "Set up again". It gives the `differences` from the site's settings, each with
 *   its sentence and its `changes`, and what is still `unknown`. Tick those that are `isSafe`, and let the author tick
 *   the rest: they replace a setting, or `movesPages`. `applyDifferences(site, ticked)` gives the site to store. The
 *   next publish redirects the old address of every page that moves.
 */
import { isWithin } from "../base/paths";
import { generators } from "../generators/index";
import { type Site, siteSchema, type TargetSettings } from "../settings/schema";
import { rulesFor } from "../settings/settings";
import { type Difference, differenceOf, withoutDefaultsForRequired } from "./differences";
import type { SiteFiles } from "./evidence/configuration";
import { type Evidence, gatherEvidence, type Given, ownPostsIn } from "./evidence/evidence";
import { type Finding, type LearntSettings, type Topic, withSettings } from "./finding";
import { address } from "./topics/address";
import { addressForms } from "./topics/address-forms";
import { cover } from "./topics/cover";
import { date } from "./topics/date";
import { description } from "./topics/description";
import { features, switches } from "./topics/features";
import { fileType } from "./topics/file-type";
import { assetsFolder, notesFolder } from "./topics/folders";
import { homePage } from "./topics/home-page";
import { otherPublisher } from "./topics/other-publisher";
import { required } from "./topics/required";
import { sharedProperties } from "./topics/shared-properties";
import { isStarter, starter } from "./topics/starter";
import { title } from "./topics/title";
import { urls } from "./topics/urls";

export { applyDifferences, type Difference, type SettingChange } from "./differences";
export type { Finding, LearntSettings, SiteFiles as Repository };

const TOPICS: readonly Topic[] = [
  otherPublisher,
  address,
  notesFolder,
  assetsFolder,
  urls, // After the address and the folder, which its example shows.
  fileType,
  date,
  description,
  cover,
  sharedProperties,
  required, // After the properties' names and defaults, which decide what is left for a note to give.
  features,
  switches,
  addressForms,
  title,
  homePage,
];

/** Pressroom's own starter needs no guessing. */
const topicsFor = (evidence: Evidence): readonly Topic[] => (isStarter(evidence) ? [address, starter] : TOPICS);

export interface Learnt {
  /** They include what was `chosen`. */
  readonly settings: LearntSettings & Pick<Site, "generator">;
  readonly findings: readonly Finding[];
}

export async function learnSite(
  repository: SiteFiles,
  target: TargetSettings,
  chosen: Given & Pick<Site, "url" | "dropProperties" | "keepProperties"> = {},
): Promise<Learnt | undefined> {
  const evidence = await gatherEvidence(repository, chosen);
  if (!evidence) return undefined;
  const isOpen = (topic: Topic): boolean =>
    !(topic === address && chosen.url !== undefined) && !(topic === notesFolder && chosen.notesFolder !== undefined);
  return learnFrom(evidence, target, topicsFor(evidence).filter(isOpen), chosen);
}

/** Nothing if the repository shows no sign of the site's generator. */
export async function learnAgain(
  repository: SiteFiles,
  site: Site,
): Promise<{ readonly differences: readonly Difference[]; readonly unknown: readonly Finding[] } | undefined> {
  // A folder that holds the author's own posts is served, so it stays.
  const folder = rulesFor(site, "").notesFolder;
  const isServed = ownPostsIn(repository).some((path) => isWithin(folder, path));
  const evidence = await gatherEvidence(repository, {
    generator: site.generator,
    notesFolder: isServed ? folder : undefined,
  });
  if (!evidence) return undefined;
  const { url, dropProperties, keepProperties } = site;
  const { findings } = learnFrom(evidence, site.target, topicsFor(evidence), { url, dropProperties, keepProperties });
  const current = {
    ...site,
    notesFolder: folder,
    assetsFolder: site.assetsFolder ?? generators[site.generator].assetsFolder,
  };
  return {
    differences: findings.flatMap((finding) => differenceOf(withoutDefaultsForRequired(finding, site), current) ?? []),
    unknown: findings.filter(({ isUnknown }) => isUnknown),
  };
}

function learnFrom(
  evidence: Evidence,
  target: TargetSettings,
  topics: readonly Topic[],
  start: LearntSettings,
): Learnt {
  let settings = withSettings<Learnt["settings"]>({ generator: evidence.generator }, start);
  const findings: Finding[] = [];
  for (const topic of topics) {
    for (const finding of topic(evidence, { id: "new", target, ...settings })) {
      const next = withSettings(settings, finding.settings);
      // A repository can say anything, such as a folder that Pressroom may not write to.
      const isUsable = siteSchema.safeParse({ id: "new", target, ...next }).success;
      if (isUsable) settings = next;
      findings.push(
        isUsable
          ? finding
          : { text: `Pressroom cannot use this, so check the settings: ${finding.text}`, isUnknown: true },
      );
    }
  }
  return { settings, findings };
}
