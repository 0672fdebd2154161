import type { SettingDefinitionItem, SettingDefinitionPage, SettingGroupItem } from "obsidian";
import { generators } from "../../generators/index";
import { abilitiesOf } from "../../settings/target-abilities";
import { WARNING_LABELS } from "../ui/warning-labels";
import { ADVANCED_FIELDS as MORE } from "./advanced-fields";
import { bucketRows } from "./bucket-rows";
import { type Field, FIELDS } from "./fields";
import { requiredProperties, sectionList } from "./lists";
import { authorRows, connectionRow, summaryRow } from "./live-rows";
import type { SiteForm } from "./site-form";
import { FEATURE_LABELS } from "./toggle-labels";

export const page = (name: string, desc: string, items: SettingDefinitionItem[]): SettingDefinitionPage => ({
  type: "page",
  name,
  desc,
  items,
});

const group = (heading: string, items: SettingGroupItem[]): SettingDefinitionItem => ({
  type: "group",
  heading,
  items,
});

/** Whatever a first site does not need, by purpose. */
export function advancedPages(form: SiteForm): SettingDefinitionItem[] {
  const { id, generator, target, errors = [] } = form.site;
  const rows = (...fields: (readonly Field[])[]): SettingGroupItem[] => form.rows(fields.flat());
  const defaults: Readonly<Record<string, unknown>> = { ...generators[generator] };
  const folders = FIELDS.folders.map((field): Field => ({ ...field, example: String(defaults[field.path]) }));
  const warnings = {
    ...Object.fromEntries(errors.filter((code) => !WARNING_LABELS[code]).map((code) => [code, code])),
    ...WARNING_LABELS,
  };
  const sectionRows = (section: SiteForm): SettingDefinitionItem[] => [
    ...section.rows([
      ...FIELDS.folders.slice(0, 1),
      ...MORE.routes,
      ...MORE.defaults,
      ...MORE.comments,
      ...MORE.schema,
    ]),
    requiredProperties(section),
  ];
  const { offersPullRequests, offersBuilds } = abilitiesOf(target);
  return [
    group("The site", [
      page("Destination", "Generator, repository, token and folders.", [
        ...rows(FIELDS.destination, target.kind === "github" ? MORE.enterprise : [], folders),
        ...(target.kind === "git" ? authorRows(form) : []),
        connectionRow(form),
        {
          name: "Site ID",
          desc: `${id} names this site's record in the repository, and its token for the command line.`,
        },
        ...(offersPullRequests
          ? [
              group(
                offersBuilds ? "Pull requests and rebuilds" : "Pull requests",
                rows(MORE.pullRequests, offersBuilds ? MORE.rebuilds : []),
              ),
            ]
          : []),
      ]),
      page("Site features", "What your site can show beyond a stock one.", form.toggles("features", FEATURE_LABELS)),
    ]),
    group("Pages", [
      page("Addresses", "URL patterns, bundles and languages.", [
        summaryRow(form),
        ...rows(MORE.routes, MORE.addresses),
        group("How addresses are written", rows(MORE.addressForms)),
      ]),
      page("Properties", "Drop, rename or add them in the published copy.", [
        ...rows(MORE.properties),
        group("Defaults", rows(MORE.defaults, MORE.featureDefaults)),
      ]),
      page("Text", "Headings, embeds and comments.", rows(MORE.text, MORE.comments)),
      page("Sections", "Other rules for the notes of one folder.", [sectionList(form, sectionRows)]),
    ]),
    group("Attachments", [
      page("Images", "Scale them down and convert them.", rows(MORE.media)),
      page("Outside images", "Copy them in from these hosts and folders.", rows(MORE.copyFrom)),
      page("Bucket", "Keep attachments on S3 or R2.", bucketRows(form)),
    ]),
    group("Reaching readers", [
      page("Index and feed", "Files that describe the site.", rows(MORE.index)),
      page("Social cards", "A picture with the title, for a note that has none.", rows(MORE.cards)),
      page("Mastodon", "One post when a page first goes live.", rows(MORE.mastodon)),
    ]),
    group("Checks", [
      page("Required properties", "What a note must have before it goes out.", [
        requiredProperties(form),
        ...rows(MORE.schema),
      ]),
      page("Strict checks", "Warnings that hold a note back.", form.toggles("errors", warnings)),
      page("Dismissed warnings", "Warnings that are not shown.", form.toggles("dismissed", WARNING_LABELS)),
      ...rows(MORE.removal),
    ]),
  ];
}
