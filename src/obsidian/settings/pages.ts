import type { SettingDefinitionItem, SettingDefinitionPage } from "obsidian";
import { WARNING_CODES } from "../../base/problems";
import { generators } from "../../generators/index";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { setUpSite } from "../setup/setup";
import { destinationOf, INVALID_SETTINGS, invalidSettingsAdvice } from "../ui/wording";
import { FEATURE_LABELS, type Field, FIELDS, FOLDER_LISTS } from "./fields";
import { folderList, requiredProperties, sectionList } from "./lists";
import { connectionRow, summaryRow } from "./live-rows";
import { SiteForm } from "./site-form";
import { ownSecretOf } from "../state/settings-store";
import type { Form } from "./tab";

export function settingsPages(services: PluginServices, form: Form): SettingDefinitionItem[] {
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
    action: () => services.inBackground(setUpSite(services)),
  };
  return [{ type: "group", heading: "Sites", items: [...pages, add] }];
}

function pageName({ pageNames }: Form, site: Site): string {
  const isTaken = [...pageNames.values()].includes(siteName(site));
  const name = pageNames.get(site.id) ?? (isTaken ? `${siteName(site)} (${site.id})` : siteName(site));
  pageNames.set(site.id, name);
  return name;
}

const page = (name: string, desc: string, items: SettingDefinitionItem[]): SettingDefinitionPage => ({
  type: "page",
  name,
  desc,
  items,
});

function sitePage(form: SiteForm, name: string): SettingDefinitionPage {
  const { services, site } = form;
  const defaults: Readonly<Record<string, unknown>> = { ...generators[site.generator] };
  const folders = FIELDS.folders.map((field): Field => ({ ...field, example: String(defaults[field.path]) }));
  const lacksToken = (): boolean => site.target.kind === "github" && !services.settings.tokenOf(form.site);
  const items: SettingDefinitionItem[] = [
    summaryRow(form),
    ...form.rows(FIELDS.site),
    {
      type: "group",
      heading: "Destination",
      items: [...form.rows(FIELDS.destination), ...form.rows(folders), connectionRow(form)],
    },
    {
      type: "group",
      heading: "Publishing",
      items: [
        page("Which notes", "By property, tag or folder.", [
          summaryRow(form),
          ...form.rows(FIELDS.selection),
          ...FOLDER_LISTS.map((list) => folderList(form, list)),
        ]),
        page("Required properties", "What a note must have before it goes out.", [requiredProperties(form)]),
        ...form.rows(FIELDS.automatic),
        page("Advanced", "URLs, sections, images, feeds and more.", advancedPages(form)),
        { name: "Remove this site", action: () => services.inBackground(removeSite(form)) },
      ],
    },
  ];
  return { ...page(name, destinationOf(site.target), items), status: () => (lacksToken() ? "warning" : null) };
}

function advancedPages(form: SiteForm): SettingDefinitionItem[] {
  const warnings = Object.fromEntries(WARNING_CODES.map((code) => [code, code]));
  const sectionRows = (section: SiteForm): SettingDefinitionItem[] => [
    ...section.rows([...FIELDS.folders.slice(0, 1), ...FIELDS.pages]),
    requiredProperties(section),
  ];
  return [
    page("Pages", "URL patterns, bundles and defaults.", [summaryRow(form), ...form.rows(FIELDS.pages)]),
    page("Sections", "Other rules for the notes of one folder.", [sectionList(form, sectionRows)]),
    page("Properties", "Drop or rename them in the published copy.", form.rows(FIELDS.properties)),
    page("Images", "Scale them down and convert them.", form.rows(FIELDS.media)),
    page("Index and feed", "Files that describe the site.", form.rows(FIELDS.index)),
    page("Site features", "What your site can show beyond a stock one.", form.toggles("features", FEATURE_LABELS)),
    page("Strict checks", "Warnings that hold a note back.", form.toggles("errors", warnings)),
    ...(form.site.target.kind === "github"
      ? [page("GitHub", "Pull requests and rebuilds.", form.rows(FIELDS.github))]
      : []),
    ...form.rows(FIELDS.other),
    {
      name: "Site ID",
      desc: `${form.site.id} names this site's record in the repository, and its token for the command line.`,
    },
  ];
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
