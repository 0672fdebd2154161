import { unknown } from "../finding";
import { textOf, type Value } from "../../base/values";
import { valueAt } from "../../formats/data";
import { guessed } from "../finding";
import type { Evidence, SiteKind, Topic } from "../site-model";
import { addressForm } from "../topics/address-forms";

/** A plugin of Quartz 5, if it is on. */
function pluginOf({ config }: Evidence, name: string): Value | undefined {
  return [config.get("plugins") ?? []]
    .flat()
    .find((plugin) => textOf(valueAt(plugin, "source"))?.includes(name) && valueAt(plugin, "enabled") !== false);
}

/** With this filter Quartz skips a page that does not say `publish: true`, and a note's own is never sent. */
const explicitPublish: Topic = (evidence) =>
  evidence.configText.includes("ExplicitPublish(") || pluginOf(evidence, "explicit-publish")
    ? guessed("Your site shows only pages with publish: true, so every page gets it.", { defaults: { publish: true } })
    : [];

const propertiesInToml: Topic = (evidence) =>
  valueAt(pluginOf(evidence, "note-properties"), "options", "language") === "toml"
    ? unknown(
        `Your site reads properties in TOML, and Pressroom writes YAML. Set the language of note-properties to yaml in ${evidence.configPath}.`,
      )
    : [];

/** Quartz has none of its own, and every page links to it. */
const homePage: Topic = ({ files }) =>
  files.includes("content/index.md")
    ? []
    : unknown('Your site has no home page yet. Give one note the property "permalink: /".');

export const quartzSites: SiteKind = {
  config: /quartz\.config(?:\.default)?\.(?:ts|ya?ml)/,
  notesFolders: ["content"],
  assetsFolder: "content/media",
  url: ["baseUrl"],
  configOrder: [/config\.ya?ml$/, /config\.ts$/],
  date: "unused",
  title: "printed",
  // Quartz looks in its own `static` folder for a social image that is not given in full.
  topics: [explicitPublish, propertiesInToml, homePage, () => addressForm("full", "properties")],
};
