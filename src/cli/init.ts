import path from "node:path";
import { count, Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { generators } from "../generators/index";
import { recognise } from "../generators/recognise";
import { NO_PLAN } from "../publish/report";
import { type Settings, SETTINGS_VERSION, type Site } from "../settings/schema";
import { newSiteId, rulesFor } from "../settings/settings";
import { browseFiles, testConnection } from "../targets/browse";
import { type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import { type Places, placesOf, realPath } from "./places";
import { stoppedBy } from "./publish";
import { reportJson } from "./report-json";
import { problemLines } from "./report-text";
import { describeSite, loadSettings, saveSettings } from "./settings-file";
import { siteFromFlags } from "./site-flags";
import { print, printJson, showProgress } from "./terminal";
import { tokenFor, tokenVariableOf } from "./tokens";
import { openWorkspace, worldOf } from "./workspace";

/** Adds a site to the settings, and says whether that went without an error. */
export async function init(flags: Flags, signal: AbortSignal): Promise<boolean> {
  const places = placesOf(flags);
  const settings = loadSettings(places.settingsFile) ?? { version: SETTINGS_VERSION, sites: [] };
  const draft = siteFromFlags({ id: newSiteId(), ...flags }, places.vaultFolder);
  const options = { signal, onProgress: showProgress };
  const canLook = draft.target.kind === "folder" || tokenFor(draft.id) !== undefined;
  if (!canLook && !flags.generator) {
    throw new WrongCall("Set PRESSROOM_TOKEN, so that init can look into the repository, or give --generator.");
  }
  try {
    const site = canLook ? await withRecognised(draft, flags, places, options) : draft;
    refuseTwin(site, settings, places);
    if (canLook && !flags.id) await offerOldIds(site, settings, places, options);
    if (!flags["dry-run"]) saveSettings(places.settingsFile, { ...settings, sites: [...settings.sites, site] });
    if (flags.json)
      printJson({ sites: [{ ...reportJson(site, { ...NO_PLAN, outcome: "unchanged" }), settings: site }] }, 2);
    else print(describe(site, flags, places));
    return true;
  } catch (error) {
    const report = stoppedBy(error, options);
    if (flags.json) printJson({ sites: [reportJson(draft, report)] }, 2);
    else print([...problemLines(report.problems), "The settings are as they were."]);
    return false;
  }
}

async function withRecognised(draft: Site, flags: Flags, places: Places, options: WorkOptions): Promise<Site> {
  const world = worldOf(draft, places.vaultFolder);
  const work = new Work(nodeClock, options);
  const fault = await testConnection(draft.target, world, work);
  if (fault) throw new Refusal(fault.code, fault.message);
  const { files, read } = await browseFiles(draft.target, world, work);
  const found = await recognise(files, read);
  // Folders and features that were found for one generator mean nothing to another.
  if (!found || (flags.generator && found.generator !== draft.generator)) return draft;
  const features = found.features.length > 0 ? found.features : undefined;
  return siteFromFlags({ id: draft.id, ...flags }, places.vaultFolder, { ...found, features });
}

/** Two sites on one folder would be in conflict over every page. */
function refuseTwin(site: Site, { sites }: Settings, { vaultFolder }: Places): void {
  const destinationOf = (each: Site): string => {
    const { target } = each;
    const place =
      target.kind === "folder"
        ? [realPath(path.resolve(vaultFolder, target.path))]
        : [target.kind === "git" ? target.url : target.repo.toLowerCase(), target.branch];
    return JSON.stringify([...place, rulesFor(each, "").notesFolder]);
  };
  const namesake = sites.find((other) => other.id.toLowerCase() === site.id.toLowerCase());
  if (namesake) throw new WrongCall(`The settings already have a site with the id ${describeSite(namesake)}.`);
  const twin = sites.find((other) => destinationOf(other) === destinationOf(site));
  if (twin) throw new WrongCall(`The site ${describeSite(twin)} already publishes to that folder.`);
}

/** Only the author knows whether such pages are theirs, or those of someone whose notes have the same names. */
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

function describe(site: Site, flags: Flags, { settingsFile }: Places): string[] {
  const needsToken = site.target.kind !== "folder";
  return [
    `${flags["dry-run"] ? "Would add" : "Added"} this ${generators[site.generator].label} site to ${settingsFile}:`,
    ...JSON.stringify(site, null, 2).split("\n"),
    ...(needsToken ? [`Its token comes from ${tokenVariableOf(site.id)} or PRESSROOM_TOKEN.`] : []),
    "Give a note the property publish: true, and pressroom status shows what would go out.",
  ];
}
