import fs from "node:fs";
import path from "node:path";
import { USUAL_CONFIG_FOLDER } from "../vault/config";
import { type Flags, WrongCall } from "./call";
import { isAbsent } from "./folder-vault";

const SETTINGS_IN_CONFIG = path.join("plugins", "pressroom", "data.json");

/** Real, absolute paths. */
export interface Places {
  readonly vaultFolder: string;
  /** Obsidian's configuration folder. */
  readonly configFolder: string;
  readonly settingsFile: string;
}

export function placesOf(flags: Flags): Places {
  const vaultFolder = realPath(flags.vault ?? ".");
  if (!fs.existsSync(vaultFolder) || !fs.statSync(vaultFolder).isDirectory()) {
    throw new WrongCall(`There is no folder "${vaultFolder}". Give --vault the folder that holds your notes.`);
  }
  const usual = path.join(vaultFolder, USUAL_CONFIG_FOLDER);
  const settingsFile = path.resolve(flags.config ?? path.join(usual, SETTINGS_IN_CONFIG));
  // Obsidian can be told to use another configuration folder. The plugin's own file shows which.
  const named = settingsFile.endsWith(SETTINGS_IN_CONFIG) ? path.resolve(settingsFile, "../../..") : usual;
  const configFolder = realPath(path.dirname(named)) === vaultFolder ? named : usual;
  return { vaultFolder, configFolder, settingsFile };
}

/** With its symbolic links resolved, as far as the path exists. */
export function realPath(somewhere: string): string {
  const absolute = path.resolve(somewhere);
  try {
    return fs.realpathSync.native(absolute);
  } catch (error) {
    const parent = path.dirname(absolute);
    return isAbsent(error) && parent !== absolute ? path.join(realPath(parent), path.basename(absolute)) : absolute;
  }
}

/** The way from the folder down to the path, if the path lies below it. */
export function pathInside(folder: string, somewhere: string): string | undefined {
  const way = path.relative(folder, somewhere);
  return way === "" || way.split(path.sep)[0] === ".." || path.isAbsolute(way) ? undefined : way;
}
