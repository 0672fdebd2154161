import type { Site } from "../../settings/schema";
import { newSiteId } from "../../settings/settings";
import type { PluginServices } from "../state/services";
import { ownSecretOf } from "../state/settings-store";
import { openPublishView } from "../ui/open-view";
import { askForDestination } from "./destination";
import type { SetupState } from "./setup-state";
import { askForRepository } from "./repository";
import { askAboutSite } from "./site";

/** For when the author has just turned the plugin on. */
export async function setUpIfNew(services: PluginServices): Promise<void> {
  if (services.sessions.length === 0 && services.settings.faults.length === 0) await setUpSite(services);
}

/** Asks for a new site and tests its connection. Given a site, it changes that one's destination or token. */
export async function setUpSite(services: PluginServices, existing?: Site): Promise<void> {
  const setup: SetupState = {
    site: existing ?? {
      id: newSiteId(),
      generator: "markdown",
      target: { kind: "github", repo: "" },
      // Spelt out, so that adding a folder or a tag later takes no marked note off the site.
      select: { properties: { publish: true } },
      timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    },
    isNew: !existing,
    token: "",
    repositories: [],
    files: [],
    earlierSites: [],
  };
  const steps = (): (typeof askAboutSite)[] =>
    setup.site.target.kind === "github"
      ? [askForDestination, askForRepository, askAboutSite]
      : [askForDestination, askAboutSite];
  for (let position = 0, step = steps()[0]; step; step = steps()[position]) {
    const answer = await step(services, setup);
    if (!answer) return;
    position += answer === "Back" ? -1 : 1;
  }
  await save(services, setup);
  if (setup.isNew) await openPublishView(services.app);
}

async function save(services: PluginServices, { site, isNew, token, earlierSites }: SetupState): Promise<void> {
  if (earlierSites.some(({ id }) => id === site.id)) await services.takeoverReview.setDue(site, true);
  let saved = site;
  if (site.target.kind !== "folder" && token !== services.settings.tokenOf(site)) {
    // Always under the site's own name: a secret that was picked in the settings may serve other plugins too.
    const tokenSecret = ownSecretOf(site);
    services.app.secretStorage.setSecret(tokenSecret, token);
    saved = { ...site, tokenSecret };
  }
  await services.settings.save((sites) =>
    isNew ? [...sites, saved] : sites.map((each) => (each.id === site.id ? saved : each)),
  );
  services.settings.needsRedraw.send();
}
