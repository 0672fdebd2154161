import { GENERATOR_NAMES, generators } from "../../generators/index";
import type { RowState } from "../../publish/report";
import type { TargetSettings } from "../../settings/schema";

/** In the order that the publish view lists them. */
export const STATE_LABELS: Readonly<Record<RowState, string>> = {
  new: "New",
  changed: "Changed",
  removed: "To be removed",
  behind: "Newer on the site",
  edited: "Edited on the site",
  conflict: "In conflict",
  "held-back": "Held back",
  scheduled: "Scheduled",
  live: "Live",
};

export const GENERATOR_LABELS = Object.fromEntries(GENERATOR_NAMES.map((name) => [name, generators[name].label]));

export const SEVERITY_HINT = "An error holds its note back; a warning does not.";

export const INVALID_SETTINGS = "The settings need mending";

export const invalidSettingsAdvice = (path: string): string =>
  `Nothing is published until ${path} is right. Pressroom has not changed it.`;

export function destinationOf(target: TargetSettings): string {
  if (target.kind === "folder") return target.path;
  const repository = target.kind === "github" ? target.repo : target.url.replace(/^https?:\/\//i, "");
  return target.branch ? `${repository} (${target.branch})` : repository;
}

export const WHAT_IS_PUBLIC =
  "Anyone can then read each published note there, with its properties, attachments and past versions. Notes that you do not mark never leave the vault.";
