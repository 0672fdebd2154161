import { isRecord } from "../../base/values";
import type { Site } from "../../settings/schema";
import { newSiteId, newSiteSettings } from "../../settings/settings";
import { abilitiesOf } from "../../settings/target-abilities";
import { siteIn } from "../../starter/starter";
import type { PluginServices } from "../state/services";
import { ownSecretOf } from "../state/settings-store";
import { openPublishView } from "../ui/open-view";
import { askForDestination } from "./destination";
import { askAboutDifferences } from "./differences";
import { isPagesOff, lookAtPages, turnOnPages } from "./github-pages";
import { offerTakeOver } from "./other-publisher";
import type { SetupState } from "./setup-state";
import { askForRepository } from "./repository";
import { askAboutSite } from "./site";
import { MAKE_SITE, offerStarter } from "./starter";

/** For when the author has just turned the plugin on. */
export async function setUpIfNew(services: PluginServices): Promise<void> {
  if (services.sessions.length === 0 && services.settings.faults.length === 0) await setUpSite(services);
}

/** Asks for a new site and tests its connection. Given a site's id, it changes that one's destination or token. */
export async function setUpSite(services: PluginServices, siteId?: string): Promise<void> {
  await services.settings.load();
  const existing = services.settings.sites.find(({ id }) => id === siteId);
  if (siteId !== undefined && !existing) return;
  const offer = existing ? {} : await offerTakeOver(services);
  if (!offer) return;
  const { takenOver } = offer;
  const setup: SetupState = {
    site: existing ?? {
      id: newSiteId(),
      generator: "markdown",
      target: takenOver?.settings.target ?? { kind: "github", repo: "" },
      ...newSiteSettings(),
    },
    isNew: !existing,
    takenOver,
    token: "",
    repositories: [],
    earlierSites: [],
  };
  const found = (): string | undefined => setup.repository && siteIn(setup.repository.files);
  const steps = (): (typeof askAboutSite)[] => [
    askForDestination,
    ...(setup.site.target.kind === "github" ? [askForRepository] : []),
    ...(setup.isNew && found() === "none" ? [offerStarter] : []),
    setup.isNew ? askAboutSite : askAboutDifferences,
  ];
  let answer: string | undefined;
  for (let position = 0, step = steps()[0]; step && answer !== MAKE_SITE; step = steps()[position]) {
    answer = await step(services, setup);
    if (!answer) return;
    position += answer === "Back" ? -1 : 1;
  }
  await save(services, setup, existing);
  const saved = services.settings.sites.find(({ id }) => id === setup.site.id);
  if (setup.isNew) await openPublishView(services.app);
  if (!saved || !abilitiesOf(saved.target).offersPages) return;
  if (answer === MAKE_SITE) await turnOnPages(services, saved);
  else if (found() === "starter" || isPagesOff(services, saved)) await lookAtPages(services, saved);
}

async function save(
  services: PluginServices,
  { site, token, earlierSites }: SetupState,
  before: Site | undefined,
): Promise<void> {
  if (earlierSites.some(({ id }) => id === site.id)) await services.pendingReview.set(site, "takeover");
  let saved = site;
  if (abilitiesOf(site.target).needsToken && token !== services.settings.tokenOf(site)) {
    // Always under the site's own name: a secret that was picked in the settings may serve other plugins too.
    const tokenSecret = ownSecretOf(site);
    services.app.secretStorage.setSecret(tokenSecret, token);
    saved = { ...site, tokenSecret };
  }
  await services.settings.save((sites) =>
    before ? sites.map((each) => (each.id === site.id ? withEdits(each, before, saved) : each)) : [...sites, saved],
  );
  services.settings.needsRedraw.send();
  const session = services.sessions.find((each) => each.site.id === site.id);
  if (session?.failure) services.inBackground(session.refresh());
}

/** The current settings, with only what differs between `before` and `after` written over them. */
function withEdits(current: unknown, before: unknown, after: unknown): unknown {
  if (JSON.stringify(before) === JSON.stringify(after)) return current;
  // A target of another kind has other fields.
  if (!isRecord(current) || !isRecord(after) || current.kind !== after.kind) return after;
  const old = isRecord(before) ? before : {};
  const keys = Object.keys({ ...current, ...after });
  return Object.fromEntries(keys.map((key) => [key, withEdits(current[key], old[key], after[key])]));
}
