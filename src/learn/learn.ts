// What set-up learns about a site from its files, which are read as text and never run.
import { unknown } from "./finding";
import { isWithin, type RepoPath } from "../base/paths";
import { SiteLayout } from "../compile/routes/site-layout";
import { generators } from "../generators/index";
import { type Site, siteSchema, type TargetSettings } from "../settings/schema";
import { rulesFor } from "../settings/settings";
import { type Difference, differenceOf, withoutDefaultsForRequired } from "./differences";
import { gatherEvidence, type Given, ownPostsIn } from "./evidence/gather";
import { type AskSite, liveAddressesOf } from "./evidence/live-addresses";
import { type Finding, type LearntSettings, withSettings } from "./finding";
import type { Evidence, SiteFiles, Topic } from "./site-model";
import { address } from "./topics/address";
import { addressForms } from "./topics/address-forms";
import { cover } from "./topics/cover";
import { date } from "./topics/date";
import { description } from "./topics/description";
import { features, switches } from "./topics/features";
import { assetsFolder, inRepository, notesFolder } from "./topics/folders";
import { otherPublisher } from "./topics/other-publisher";
import { required } from "./topics/required";
import { sharedProperties } from "./topics/shared-properties";
import { isStarter, starter } from "./topics/starter";
import { title } from "./topics/title";
import { urls } from "./topics/urls";

export { applyDifferences, type Difference, type SettingChange } from "./differences";
export { sectionOf } from "./evidence/notes-folder";
export { cannotWriteFor, otherGeneratorIn } from "./sites/others";
export type { AskSite, Finding, LearntSettings, SiteFiles };

const TOPICS: readonly Topic[] = [
  otherPublisher,
  address,
  notesFolder,
  assetsFolder,
  urls, // After the address and the folder, which its example shows.
  date,
  description,
  cover,
  sharedProperties,
  required, // After the properties' names and defaults, which decide what is left for a note to give.
  features,
  switches,
  (evidence, site) => evidence.kind.topics?.flatMap((topic) => topic(evidence, site)) ?? [],
  addressForms,
  title,
];

/** Pressroom's own starter needs no guessing. */
const topicsFor = (evidence: Evidence): readonly Topic[] => (isStarter(evidence) ? [address, starter] : TOPICS);

export interface Learnt {
  /** They include what was `chosen`. */
  readonly settings: LearntSettings & Pick<Site, "generator">;
  readonly findings: readonly Finding[];
  /** The folders that could take new pages, the chosen one first. */
  readonly folders: readonly RepoPath[];
}

/**
 * Gives nothing if no generator is recognised. `chosen` is what the author has settled. Pass `askSite` only if they
 * allow requests to the live site.
 */
export async function learnSite(
  repository: SiteFiles,
  target: TargetSettings,
  chosen: Given & Pick<Site, "url" | "dropProperties" | "keepProperties"> = {},
  askSite?: AskSite,
): Promise<Learnt | undefined> {
  const evidence = await gatherEvidence(repository, chosen);
  if (!evidence) return undefined;
  const isUnsettled = (topic: Topic): boolean =>
    !(topic === address && chosen.url !== undefined) && !(topic === notesFolder && chosen.notesFolder !== undefined);
  return learnWithLiveSite(evidence, target, topicsFor(evidence).filter(isUnsettled), chosen, askSite);
}

/** "Set up again". Gives nothing if the repository shows no sign of the site's generator. */
export async function learnAgain(
  repository: SiteFiles,
  site: Site,
  askSite?: AskSite,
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
  const { findings } = await learnWithLiveSite(
    evidence,
    site.target,
    topicsFor(evidence),
    { url, dropProperties, keepProperties },
    askSite,
  );
  const current = {
    ...site,
    notesFolder: folder,
    assetsFolder: site.assetsFolder ?? generators[site.generator].assetsFolder,
  };
  return {
    differences: findings.flatMap((finding) => differenceOf(withoutDefaultsForRequired(finding, site), current) ?? []),
    unknown: findings.filter(({ certainty }) => certainty === "unknown"),
  };
}

/** The site's address is among the things to learn, so it is learnt first, and the rest again with the site's answers. */
async function learnWithLiveSite(
  evidence: Evidence,
  target: TargetSettings,
  topics: readonly Topic[],
  start: LearntSettings,
  askSite: AskSite | undefined,
): Promise<Learnt> {
  const offline = learnFrom(evidence, target, topics, start);
  if (!askSite || evidence.posts.length === 0) return offline;
  const layout = new SiteLayout({ id: "new", target, ...offline.settings, url: start.url ?? offline.settings.url });
  const liveAddresses = layout.origin
    ? await liveAddressesOf(evidence.posts, layout, askSite, (post) => evidence.kind.addressOf?.(post, evidence))
    : undefined;
  if (liveAddresses?.size) return learnFrom({ ...evidence, liveAddresses }, target, topics, start);
  const why = !layout.origin
    ? "The site's address is not known"
    : `${layout.fullUrl("")} gave no sitemap or feed that lists your posts`;
  return {
    ...offline,
    findings: [...offline.findings, ...unknown(`${why}, so the addresses of pages are not confirmed.`)],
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
          : { text: `Pressroom cannot use this, so check the settings: ${finding.text}`, certainty: "unknown" },
      );
    }
  }
  const folders = [evidence.notesFolder, ...evidence.otherFolders].map((folder) => inRepository(evidence, folder));
  return { settings, findings, folders };
}
