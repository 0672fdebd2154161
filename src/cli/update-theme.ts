import { hasStarterIndex } from "../settings/settings";
import { summariseThemeUpdate, updateTheme } from "../starter/update";
import type { Call } from "./call";
import { openChosenSites, reportOnSites } from "./each-site";
import { placesOf } from "./places";
import { saveSettings, loadSettings } from "./settings-file";
import { targetOf } from "./workspace";

export function updateThemeOfSites({ flags }: Call, signal: AbortSignal): Promise<boolean> {
  const { sites, workspace } = openChosenSites(flags);
  const { settingsFile } = placesOf(flags);
  const starters = sites.filter(hasStarterIndex);
  return reportOnSites(starters.length > 0 ? starters : sites, flags, signal, async (old, work) => {
    const { site, report } = await updateTheme(targetOf(old, workspace), old, work, {
      dryRun: flags["dry-run"],
      overwrite: flags.overwrite,
    });
    const settings = loadSettings(settingsFile);
    if (site === old || flags["dry-run"] || !settings) return { report, lines: [summariseThemeUpdate(report)] };
    saveSettings(settingsFile, {
      ...settings,
      sites: settings.sites.map((each) => (each.id === site.id ? site : each)),
    });
    // The new theme reads other data. No note goes out with it.
    const { problems } = await workspace.publisher.publish(site, { publish: [] }, { signal });
    return {
      report: { ...report, problems: [...report.problems, ...problems] },
      lines: [summariseThemeUpdate(report), "Publish all notes to give their pages the rest of it."],
    };
  });
}
