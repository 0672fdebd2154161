import fs from "node:fs";
import path from "node:path";
import { lineOfJsonError } from "../base/json";
import { messageOf } from "../base/problems";
import type { Settings, Site } from "../settings/schema";
import { readSettings, siteName } from "../settings/settings";
import { decodeText } from "../formats/decode";
import { WrongCall } from "./call";
import { isAbsent } from "./folder-vault";
import { realPath } from "./places";

/** Gives nothing when there is no such file. */
export function loadSettings(file: string): Settings | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  const read = readSettings(parseJson(file, text));
  if ("settings" in read) return read.settings;
  const details = read.faults.map(({ field, message }) => `${field}: ${message}`);
  throw new WrongCall(`The settings in ${file} cannot be used.`, { details });
}

/** Through a temporary file, so that neither a crash nor a running Obsidian meets half of one. */
export function saveSettings(file: string, settings: Settings): void {
  const real = realPath(file);
  const temporary = `${real}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(real), { recursive: true });
    fs.writeFileSync(temporary, `${JSON.stringify(settings, null, 2)}\n`);
    fs.renameSync(temporary, real);
  } catch (cause) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new WrongCall(`The settings cannot be saved in ${file}: ${messageOf(cause)}`, { cause });
  }
}

/** The site that `--site` names, or else all of them. */
export function chooseSites(file: string, settings: Settings | undefined, wanted: string | undefined): Site[] {
  if (!settings?.sites.length) {
    const fault = settings ? `The settings in ${file} have no site.` : `There are no settings at ${file}.`;
    const details = ["Add a site in Obsidian or with pressroom init, or say where to look with --vault or --config."];
    throw new WrongCall(fault, { details });
  }
  if (wanted === undefined) return settings.sites;
  const isWanted = (text: string): boolean => text.normalize().toLowerCase() === wanted.normalize().toLowerCase();
  const byId = settings.sites.filter((site) => isWanted(site.id));
  const chosen = byId.length > 0 ? byId : settings.sites.filter((site) => isWanted(siteName(site)));
  if (chosen.length === 1) return chosen;
  const fault = chosen.length === 0 ? `No site is called "${wanted}".` : `Several sites are called "${wanted}".`;
  throw new WrongCall(`${fault} Give --site one of these:`, { details: settings.sites.map(describeSite) });
}

export function describeSite(site: Site): string {
  return siteName(site) === site.id ? site.id : `${site.id} (${siteName(site)})`;
}

function readText(file: string): string | undefined {
  let bytes: Uint8Array;
  try {
    bytes = fs.readFileSync(file);
  } catch (cause) {
    if (isAbsent(cause)) return undefined;
    throw new WrongCall(`The settings in ${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
  const text = decodeText(bytes);
  if (text === undefined) throw new WrongCall(`The settings in ${file} are not Unicode text. Save the file as UTF-8.`);
  return text;
}

function parseJson(file: string, text: string): unknown {
  try {
    return text.trim() === "" ? null : JSON.parse(text);
  } catch (cause) {
    const number = lineOfJsonError(text);
    const line = number === undefined ? "" : `, at line ${number}`;
    const details = [messageOf(cause).replace(/\s+/g, " ")];
    throw new WrongCall(`The settings in ${file} are not valid JSON${line}.`, { details, cause });
  }
}
