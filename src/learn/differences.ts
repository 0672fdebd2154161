import { isRecord } from "../base/values";
import { isRequired } from "../selection/properties";
import type { Site } from "../settings/schema";
import { type Finding, withSettings } from "./finding";

export interface SettingChange {
  /** Such as `defaults.layout`. */
  readonly setting: string;
  readonly from: unknown;
  readonly to: unknown;
}

/** A finding that a site's settings do not match. Its changes belong together. */
export interface Difference extends Finding {
  readonly changes: readonly SettingChange[];
  /** Live pages would get other files or addresses. */
  readonly movesPages: boolean;
  /** It moves no page and replaces no setting. */
  readonly isSafe: boolean;
}

const PLACE_SETTINGS = ["notesFolder", "urlPrefix", "route"];

export function differenceOf(finding: Finding, site: Site): Difference | undefined {
  const changes = changesBetween(site, withSettings(site, finding.settings), []);
  if (changes.length === 0) return undefined;
  const movesPages = changes.some(({ setting }) => PLACE_SETTINGS.includes(setting));
  // A list is only ever added to.
  const replaces = changes.some(({ from }) => from !== undefined && !Array.isArray(from));
  return { ...finding, changes, movesPages, isSafe: !movesPages && !replaces };
}

function changesBetween(from: unknown, to: unknown, path: readonly string[]): SettingChange[] {
  if (isRecord(to) && (isRecord(from) || from === undefined))
    return Object.keys(to).flatMap((key) => changesBetween(from?.[key], to[key], [...path, key]));
  return JSON.stringify(from) === JSON.stringify(to) ? [] : [{ setting: path.join("."), from, to }];
}

export function applyDifferences(site: Site, chosen: readonly Difference[]): Site {
  return chosen.reduce((changed, { settings }) => withSettings(changed, settings), site);
}

/** A default would let out a note that lacks a property which the author requires. */
export function withoutDefaultsForRequired(finding: Finding, site: Site): Finding {
  const { settings } = finding;
  if (!settings?.defaults) return finding;
  const named = withSettings(site, settings);
  const defaults = Object.entries(settings.defaults).filter(
    ([name]) => ![site, ...(site.sections ?? [])].some(({ schema }) => isRequired(name, schema, named)),
  );
  return {
    ...finding,
    settings: { ...settings, defaults: defaults.length > 0 ? Object.fromEntries(defaults) : undefined },
  };
}
