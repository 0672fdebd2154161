import type { PluginServices } from "../state/services";

/** Set-up is large and seldom used, so it is evaluated only now. */
export async function openSetup(services: PluginServices, siteId?: string): Promise<void> {
  await (await import("./setup")).setUpSite(services, siteId);
}
