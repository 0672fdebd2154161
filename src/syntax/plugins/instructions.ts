import { codeIn } from "../spans";

/** Text that tells Obsidian or a plugin what to show. It means nothing to a reader, and can name private folders. */
interface Instruction {
  /** As the author knows it. */
  readonly name: string;
  /** The id of the plugin that must be on. Without one, the text is an instruction in every vault. */
  readonly plugin?: string;
  /** The language of a fence. */
  readonly fence?: RegExp;
  /** The start of a code span. */
  readonly code?: RegExp;
}

/** Put first in a code span that is an inline query, since only the vault's settings tell one. No note can hold it. */
export const QUERY_MARK = "\ufdd8";

const INSTRUCTIONS: readonly Instruction[] = [
  { name: "Obsidian", fence: /^(query|base)$/i },
  { name: "Dataview", fence: /^dataview(js)?$/i },
  { name: "Dataview", plugin: "dataview", code: new RegExp(`^${QUERY_MARK}`) },
  { name: "Datacore", fence: /^datacore[jt]sx?$/i },
  { name: "Tasks", fence: /^tasks$/i },
  { name: "Templater", plugin: "templater-obsidian", code: /^<%[-_]? ?[*~]?\+/ },
  { name: "Meta Bind", plugin: "obsidian-meta-bind-plugin", fence: /^meta-bind(-|$)/i, code: /^(INPUT|VIEW|BUTTON)\[/ },
  { name: "Leaflet", plugin: "obsidian-leaflet-plugin", fence: /^leaflet$/i },
  { name: "Map View", plugin: "obsidian-map-view", fence: /^mapview$/i },
  { name: "Buttons", plugin: "buttons", fence: /^button$/i },
  { name: "Charts", plugin: "obsidian-charts", fence: /^(advanced-)?chart$/i },
  { name: "Tracker", plugin: "obsidian-tracker", fence: /^tracker$/i },
  { name: "JS Engine", plugin: "js-engine", fence: /^js-engine(-debug)?$/i },
  { name: "Todoist Sync", plugin: "todoist-sync-plugin", fence: /^todoist$/i },
  { name: "Folder Notes", plugin: "folder-notes", fence: /^folder-overview$/i },
  { name: "Fantasy Statblocks", plugin: "obsidian-5e-statblocks", fence: /^statblock$/i },
  { name: "Automatic Table Of Contents", plugin: "automatic-table-of-contents", fence: /^(table-of-contents|toc)$/i },
  { name: "Dice Roller", plugin: "obsidian-dice-roller", code: /^dice(\+|-|-mod)?: ?\S/ },
];

/** The ids of the plugins that are on. */
export type EnabledPlugins = readonly string[];

const isOn = ({ plugin }: Instruction, enabled: EnabledPlugins): boolean => !plugin || enabled.includes(plugin);

const anyOf = (kind: "fence" | "code", flags = ""): RegExp =>
  new RegExp(`^(?:${INSTRUCTIONS.flatMap((entry) => entry[kind]?.source ?? []).join("|")})`, flags);

const ANY_FENCE = anyOf("fence", "i");
const ANY_CODE = anyOf("code");

/** The name of the plugin that reads a fence in this language. */
export function readerOfFence(language: string, enabled: EnabledPlugins): string | undefined {
  if (!ANY_FENCE.test(language)) return undefined;
  return INSTRUCTIONS.find((entry) => entry.fence?.test(language) && isOn(entry, enabled))?.name;
}

/** The name of the plugin that reads this code span, which is given with its backticks. */
export function readerOfCode(typed: string, enabled: EnabledPlugins): string | undefined {
  const code = codeIn(typed);
  if (!ANY_CODE.test(code)) return undefined;
  return INSTRUCTIONS.find((entry) => isOn(entry, enabled) && entry.code?.test(code))?.name;
}

/** Whether some plugin would read this code span, on or not. Excerpts and labels leave those out. */
export function mayBeInstruction(typed: string): boolean {
  return ANY_CODE.test(codeIn(typed));
}
