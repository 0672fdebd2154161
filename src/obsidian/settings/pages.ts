import type { SettingDefinitionItem, SettingDefinitionPage } from "obsidian";
import type { Site } from "../../settings/schema";
import { siteName, hasStarterIndex } from "../../settings/settings";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { openSetup } from "../setup/open-setup";
import { destinationOf, INVALID_SETTINGS, invalidSettingsAdvice } from "../ui/wording";
import { advancedPages, page } from "./advanced-pages";
import { FIELDS, FOLDER_LISTS } from "./fields";
import { folderList } from "./lists";
import { connectionRow, summaryRow } from "./live-rows";
import { SiteForm } from "./site-form";
import { ownSecretOf } from "../state/settings-store";
import type { FormState } from "./tab";

export function settingsPages(services: PluginServices, form: FormState): SettingDefinitionItem[] {
  const { faults, path, sites } = services.settings;
  if (faults.length > 0) {
    const reload = (): void => services.inBackground(services.settings.load());
    return [
      { name: INVALID_SETTINGS, desc: invalidSettingsAdvice(path) },
      ...faults.map((name) => ({ name })),
      { name: "Read the settings again", action: reload },
    ];
  }
  const pages = sites.map((site) => sitePage(new SiteForm(services, form, site), pageName(form, site)));
  const add = {
    name: sites.length > 0 ? "Add another site" : "Set up your site",
    desc: sites.length > 0 ? undefined : "Say where your notes should go. Nothing is published until you ask.",
    action: () => services.inBackground(openSetup(services)),
  };
  return [{ type: "group", heading: "Sites", items: [...pages, add] }];
}

function pageName({ pageNames }: FormState, site: Site): string {
  const isTaken = [...pageNames.values()].includes(siteName(site));
  const name = pageNames.get(site.id) ?? (isTaken ? `${siteName(site)} (${site.id})` : siteName(site));
  pageNames.set(site.id, name);
  return name;
}

const STYLES = {
  name: "Styles and math macros",
  desc: "A publish.css and a preamble.sty at the top of the vault are published whole.",
};

/** Only what a first site needs. */
function sitePage(form: SiteForm, name: string): SettingDefinitionPage {
  const { services, site } = form;
  const lacksToken = (): boolean => site.target.kind === "github" && !services.settings.tokenOf(form.site);
  const items = [
    summaryRow(form),
    ...form.rows(FIELDS.site),
    page("Which notes", "By property, tag or folder.", [
      summaryRow(form),
      ...form.rows(FIELDS.selection),
      ...FOLDER_LISTS.map((list) => folderList(form, list)),
    ]),
    ...(hasStarterIndex(site)
      ? [
          page("Look", "Name, colour, logo and menu. Changes go out with the next publish.", [
            ...(site.index?.theme ? [...form.rows(FIELDS.look), STYLES] : []),
            {
              name: "Update the theme",
              desc: "Replaces the starter's files that you have not changed.",
              action: () =>
                services.inBackground(
                  import("../actions/update-theme").then(({ updateStarterTheme }) =>
                    updateStarterTheme(services, site.id),
                  ),
                ),
            },
          ]),
        ]
      : []),
    ...form.rows(FIELDS.automatic),
    connectionRow(form),
    page("Advanced", "Addresses, properties, images, feeds and checks.", advancedPages(form)),
    { name: "Remove this site", action: () => services.inBackground(removeSite(form)) },
  ];
  return { ...page(name, destinationOf(site.target), items), status: () => (lacksToken() ? "warning" : null) };
}

async function removeSite({ services, site }: SiteForm): Promise<void> {
  const answer = await ask(services, {
    title: `Remove ${siteName(site)} from this vault?`,
    text: "Its settings go, and so does the token that set-up stored. Its pages stay on the site, and set-up offers to take them over again if you come back.",
    answers: ["Remove"],
    isDestructive: true,
  });
  if (!answer) return;
  await services.settings.save((sites) => sites.filter(({ id }) => id !== site.id));
  const secret = ownSecretOf(site);
  const isShared = services.settings.sites.some(({ tokenSecret }) => tokenSecret === secret);
  // A secret cannot be deleted, only emptied.
  if (!isShared && services.app.secretStorage.getSecret(secret)) services.app.secretStorage.setSecret(secret, "");
  services.settings.needsRedraw.send();
}
