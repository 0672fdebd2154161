import path from "node:path";
import { tidyFolder } from "../base/paths";
import { count } from "../base/problems";
import type { WorkOptions } from "../base/work";
import { generators } from "../generators/index";
import { sectionOf } from "../learn/evidence/notes-folder";
import { learnSite, type Learnt } from "../learn/learn";
import { withTakeOver } from "../learn/publishers/take-over";
import { cannotWriteFor, otherGeneratorIn } from "../learn/sites/others";
import { NO_PLAN } from "../publish/report";
import { type Settings, SETTINGS_VERSION, type Site } from "../settings/schema";
import { newSiteId, rulesFor } from "../settings/settings";
import { abilitiesOf } from "../settings/target-abilities";
import { siteIn } from "../starter/starter";
import { type Flags, WrongCall } from "./call";
import { askSiteIfAllowed, findingLines, findingsJson, lookInto, reportFailure } from "./learning";
import { type Places, placesOf, realPath } from "./places";
import { reportJson } from "../publish/report-json";
import { problemLines, type ReportLine } from "../publish/report-text";
import { reviewTakeOver } from "./review-take-over";
import { setUpAgain } from "./set-up-again";
import { describeSite, loadSettings, saveSettings } from "./settings-file";
import { siteFromFlags } from "./site-flags";
import { starterSite, startSite } from "./starter";
import { describeTakeOver, takeOverFromFlags } from "./take-over";
import { print, printJson, showProgress } from "./terminal";
import { tokenFromEnvironment, tokenVariableOf } from "./tokens";
import { openWorkspace } from "./workspace";

/** Adds a site to the settings or sets one up again, and says whether that went without an error. */
export async function init(flags: Flags, signal: AbortSignal): Promise<boolean> {
  if (flags.site !== undefined) return setUpAgain(flags, signal);
  if (flags.overwrite) throw new WrongCall("init takes --overwrite only with --site.");
  const places = placesOf(flags);
  const settings = loadSettings(places.settingsFile) ?? { version: SETTINGS_VERSION, sites: [] };
  const takenOver = await takeOverFromFlags(flags, places, settings.sites, signal);
  const id = flags.id ?? newSiteId();
  const siteWith = (learnt: Partial<Site>): Site =>
    siteFromFlags({ ...flags, id }, places.vaultFolder, takenOver ? withTakeOver(learnt, takenOver) : learnt);
  const draft = siteWith({});
  const options = { signal, onProgress: showProgress };
  const canLook = !abilitiesOf(draft.target).needsToken || tokenFromEnvironment(draft.id) !== undefined;
  if (!canLook && !flags.generator && !flags.starter && !takenOver?.settings.generator) {
    throw new WrongCall("Set PRESSROOM_TOKEN, so that init can look into the repository, or give --generator.");
  }
  try {
    const looked = canLook && !flags.starter ? await learn(draft, flags, places, options) : undefined;
    const planned = flags.starter ? starterSite(draft, flags) : siteWith(looked?.settings ?? {});
    refuseDuplicateSite(planned, settings, places);
    if (canLook && !flags.id) await offerOldIds(planned, settings, places, options);
    const started = flags.starter ? await startSite(planned, flags, places, options) : undefined;
    const site = started?.site ?? planned;
    const problems =
      looked && flags.id
        ? await reviewTakeOver(openWorkspace(places, [...settings.sites, site]).publisher, site, options)
        : [];
    if (!flags["dry-run"]) saveSettings(places.settingsFile, { ...settings, sites: [...settings.sites, site] });
    const findings = looked?.findings ?? [];
    if (flags.json) {
      const report = reportJson(site, started?.report ?? { ...NO_PLAN, problems, outcome: "unchanged" });
      const { notCarriedOver, keptBack } = takenOver ?? {};
      printJson({ sites: [{ ...report, settings: site, ...findingsJson(findings), notCarriedOver, keptBack }] }, 2);
    } else {
      const details = [
        ...findingLines(findings),
        ...(takenOver ? describeTakeOver(takenOver) : []),
        ...(started?.lines ?? []),
        ...problemLines(problems),
      ];
      print(describe(site, details, flags, places));
    }
    return true;
  } catch (error) {
    return reportFailure(error, draft, flags, options);
  }
}

async function learn(draft: Site, flags: Flags, places: Places, options: WorkOptions): Promise<Learnt> {
  const repository = await lookInto(draft, places, options);
  const { generator, target, dropProperties, keepProperties } = draft;
  const chosen = {
    generator: flags.generator ? generator : undefined,
    notesFolder: flags.like === undefined ? draft.notesFolder : sectionOf(tidyFolder(flags.like)),
    url: flags.url,
  };
  if (flags.like !== undefined && !repository.files.includes(tidyFolder(flags.like)))
    throw new WrongCall(`The site has no file ${flags.like}. Give --like a post's path in the repository.`);
  const learnt = await learnSite(
    repository,
    target,
    { ...chosen, dropProperties, keepProperties },
    askSiteIfAllowed(flags, options),
  );
  if (learnt) return learnt;
  const other = flags.generator ? undefined : await otherGeneratorIn(repository);
  if (other)
    throw new WrongCall(`${cannotWriteFor(other)} To send plain Markdown all the same, add --generator markdown.`);
  const text =
    siteIn(repository.files) === "none"
      ? "There is no site there yet. init --starter makes one."
      : `Pressroom found no sign of ${flags.generator ? generators[generator].label : "a site generator"} there.`;
  return {
    settings: { generator },
    findings: generator === "markdown" && flags.generator ? [] : [{ text, certainty: "unknown" }],
    folders: [],
  };
}

/** Two sites on one folder would be in conflict over every page. */
function refuseDuplicateSite(site: Site, { sites }: Settings, { vaultFolder }: Places): void {
  const destinationOf = (each: Site): string => {
    const { target } = each;
    const place =
      target.kind === "folder"
        ? [realPath(path.resolve(vaultFolder, target.path))]
        : [target.kind === "git" ? target.url : target.repo.toLowerCase(), target.branch];
    return JSON.stringify([...place, rulesFor(each, "").notesFolder]);
  };
  const sameId = sites.find((other) => other.id.toLowerCase() === site.id.toLowerCase());
  if (sameId) throw new WrongCall(`The settings already have a site with the id ${describeSite(sameId)}.`);
  const sameFolder = sites.find((other) => destinationOf(other) === destinationOf(site));
  if (sameFolder) throw new WrongCall(`The site ${describeSite(sameFolder)} already publishes to that folder.`);
}

/** Asks for --id when another site's pages match notes here. They may be another author's, with the same note names. */
async function offerOldIds(site: Site, { sites }: Settings, places: Places, options: WorkOptions): Promise<void> {
  const forgotten = await openWorkspace(places, [...sites, site]).publisher.forgottenSites(site, options);
  const offers = forgotten
    .filter(({ id, matching }) => matching > 0 && !sites.some((known) => known.id === id))
    .map(({ id, pages, matching }) => `--id ${id} takes over ${count(pages, "page")}, ${matching} from notes here`);
  if (offers.length === 0) return;
  throw new WrongCall("Pages from this vault seem to be published there already. Run init again with one of these:", {
    details: [...offers, `--id ${site.id} starts a new site, and leaves those pages alone`],
  });
}

function describe(site: Site, details: readonly ReportLine[], flags: Flags, { settingsFile }: Places): ReportLine[] {
  const { needsToken } = abilitiesOf(site.target);
  const [property = "publish"] = Object.keys(site.select?.properties ?? {});
  return [
    `${flags["dry-run"] ? "Would add" : "Added"} this ${generators[site.generator].label} site to ${settingsFile}:`,
    ...JSON.stringify(site, null, 2).split("\n"),
    ...details,
    ...(needsToken ? [`Its token comes from ${tokenVariableOf(site.id)} or PRESSROOM_TOKEN.`] : []),
    `Give a note the property ${property}: true, and pressroom status shows what would go out.`,
  ];
}
