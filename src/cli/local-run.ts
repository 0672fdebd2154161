import path from "node:path";
import type { LocalRunOptions } from "../preview/scratch-site";
import { type Flags, WrongCall } from "./call";
import type { FolderVault } from "./folder-vault";
import { placesOf } from "./places";
import { chooseSites, describeSite, loadSettings } from "./settings-file";
import { openWorkspace } from "./workspace";

/** For a command that runs a site's own code: the one chosen site, and its checkout. */
export function openLocalRun(command: string, flags: Flags): { options: LocalRunOptions; vault: FolderVault } {
  const places = placesOf(flags);
  const { settingsFile, vaultFolder } = places;
  const settings = loadSettings(settingsFile);
  const sites = chooseSites(settingsFile, settings, flags.site);
  const [site] = sites;
  if (!site || sites.length > 1) {
    throw new WrongCall(`${command} takes one site. Give --site one of these:`, { details: sites.map(describeSite) });
  }
  // A folder target is not the default checkout: the settings would then choose whose code is run.
  if (!flags.checkout) {
    const { target } = site;
    const details =
      target.kind === "folder" ? [`This site is published to ${path.resolve(vaultFolder, target.path)}`] : [];
    throw new WrongCall(`${command} needs --checkout: a local copy of the site, with its theme.`, { details });
  }
  const { vault, host } = openWorkspace(places, settings?.sites ?? []);
  return {
    vault,
    options: { site, host, vaultFolder, checkout: path.resolve(flags.checkout), command: flags.command },
  };
}
