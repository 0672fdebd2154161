import { siteName } from "../../settings/settings";
import { ask, pick } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { openSetup } from "../setup/open-setup";
import type { SiteSession } from "../state/site-session";
import { INVALID_SETTINGS, invalidSettingsAdvice } from "../ui/wording";

/** Every site. With none, it says what is wrong with the settings, or starts the set-up. */
export async function allSites(services: PluginServices): Promise<readonly SiteSession[]> {
  // Obsidian does not report a file that sync brings with an older date, and the new settings may exclude a folder.
  await services.settings.load();
  const { faults, path } = services.settings;
  if (faults.length > 0) {
    await ask(services, {
      title: INVALID_SETTINGS,
      text: invalidSettingsAdvice(path),
      draw: (content) => faults.forEach((text) => content.createEl("p", { text, cls: "pressroom-fault" })),
      answers: [],
    });
  } else if (services.sessions.length === 0) await openSetup(services);
  return services.sessions;
}

/** Asks only when there is a choice. */
export async function oneSite(
  services: PluginServices,
  among?: readonly SiteSession[],
): Promise<SiteSession | undefined> {
  const sessions = among ?? (await allSites(services));
  return sessions.length > 1
    ? pick(services, "Which site?", sessions, (session) => siteName(session.site))
    : sessions[0];
}

export async function addSite(services: PluginServices): Promise<void> {
  await (services.settings.faults.length > 0 ? allSites(services) : openSetup(services));
}
