import { Refusal } from "../base/problems";
import { generators } from "../generators/index";
import { applyDifferences, type Difference, learnAgain } from "../learn/learn";
import { NO_PLAN } from "../publish/report";
import { type Flags, WrongCall } from "./call";
import { askSiteIfAllowed, findingLines, findingsJson, lookInto, reportFailure } from "./learning";
import { placesOf } from "./places";
import { reportJson } from "../publish/report-json";
import { chooseSites, describeSite, loadSettings, saveSettings } from "./settings-file";
import { print, printJson, showProgress } from "./terminal";

const FLAGS_TAKEN = ["site", "overwrite", "ask-site", "vault", "config", "dry-run", "json"];

/** `init --site`: takes what the site's settings lack, and with --overwrite also what replaces one or moves pages. */
export async function setUpAgain(flags: Flags, signal: AbortSignal): Promise<boolean> {
  const stray = Object.keys(flags).find((flag) => !FLAGS_TAKEN.includes(flag));
  if (stray) throw new WrongCall(`--${stray} does not go with --site, which sets up a site that the settings have.`);
  const places = placesOf(flags);
  const settings = loadSettings(places.settingsFile);
  const [old] = chooseSites(places.settingsFile, settings, flags.site);
  if (!settings || !old) return false;
  const options = { signal, onProgress: showProgress };
  try {
    const learnt = await learnAgain(await lookInto(old, places, options), old, askSiteIfAllowed(flags, options));
    if (!learnt)
      throw new Refusal(
        "target-failed",
        `Pressroom found no sign of a ${generators[old.generator].label} site to learn from.`,
      );
    const taken = learnt.differences.filter(({ isSafe }) => isSafe || flags.overwrite);
    const offered = learnt.differences.filter((difference) => !taken.includes(difference));
    const site = applyDifferences(old, taken);
    if (taken.length > 0 && !flags["dry-run"])
      saveSettings(places.settingsFile, {
        ...settings,
        sites: settings.sites.map((each) => (each === old ? site : each)),
      });
    if (flags.json) {
      const differences = learnt.differences.map((each) => ({
        text: each.text,
        changes: each.changes,
        movesPages: each.movesPages,
        taken: taken.includes(each),
      }));
      const { notLearnt } = findingsJson(learnt.unknown);
      printJson(
        {
          sites: [
            { ...reportJson(site, { ...NO_PLAN, outcome: "unchanged" }), settings: site, differences, notLearnt },
          ],
        },
        2,
      );
    } else {
      print([
        ...(learnt.differences.length === 0
          ? [`The settings of ${describeSite(site)} have all that Pressroom learnt.`]
          : []),
        ...differenceLines(`${flags["dry-run"] ? "Would change" : "Changed"} in ${describeSite(site)}:`, taken),
        ...differenceLines("Left as they are, unless you add --overwrite:", offered),
        ...findingLines(learnt.unknown),
      ]);
    }
    return true;
  } catch (error) {
    return reportFailure(error, old, flags, options);
  }
}

function differenceLines(heading: string, differences: readonly Difference[]): string[] {
  const lines = differences.flatMap(({ text, changes, movesPages }) => [
    `  - ${text}${movesPages ? " Live pages move at the next publish, and their old addresses redirect." : ""}`,
    ...changes.map(
      ({ setting, from, to }) =>
        `      ${setting}: ${from === undefined ? "" : `${JSON.stringify(from)} → `}${JSON.stringify(to)}`,
    ),
  ]);
  return lines.length > 0 ? [heading, ...lines] : [];
}
