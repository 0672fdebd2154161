import path from "node:path";
import type { Site } from "../settings/schema";
import { newSiteSettings, readSettings } from "../settings/settings";
import { type FlagName, type Flags, WrongCall } from "./call";
import { realPath } from "./places";

type FlagsByField = Readonly<Record<string, FlagName>>;

const SITE_FLAGS: FlagsByField = {
  id: "id",
  name: "name",
  generator: "generator",
  url: "url",
  timeZone: "time-zone",
  notesFolder: "notes-folder",
  assetsFolder: "assets-folder",
};

const TARGET_FLAGS: Readonly<Record<Site["target"]["kind"], FlagsByField>> = {
  github: { repo: "github", branch: "branch", apiUrl: "api-url" },
  git: { url: "git", branch: "branch", username: "username" },
  folder: { path: "folder" },
};

/** The site that init's flags describe. They come before what was `learnt`, and that before the defaults. */
export function siteFromFlags(flags: Flags, vaultFolder: string, learnt: Partial<Site> = {}): Site {
  const [kind = learnt.target?.kind, ...otherKinds] = (["github", "git", "folder"] as const).filter(
    (each) => flags[each],
  );
  if (!kind || otherKinds.length > 0) throw new WrongCall("init needs one of --github, --git and --folder.");
  const stray = Object.values(TARGET_FLAGS)
    .flatMap((each) => Object.values(each))
    .find((flag) => flags[flag] && !Object.values(TARGET_FLAGS[kind]).includes(flag));
  if (stray) throw new WrongCall(`--${stray} does not go with --${kind}.`);

  const tidied: Flags = {
    ...flags,
    github: flags.github?.replace(/^(https:\/\/|git@)github\.com[/:]|(\.git)?\/?$/g, ""),
    folder: flags.folder && fromVault(flags.folder, vaultFolder),
  };
  const site = {
    name: path.basename(path.resolve(flags[kind] ?? vaultFolder), ".git"),
    generator: "markdown",
    ...newSiteSettings(),
    ...learnt,
    ...fieldsFrom(tidied, SITE_FLAGS),
    target: { ...learnt.target, kind, ...fieldsFrom(tidied, TARGET_FLAGS[kind]) },
  };
  const read = readSettings({ sites: [site] });
  if ("settings" in read && read.settings.sites[0]) return read.settings.sites[0];
  const details = ("faults" in read ? read.faults : []).map(({ field, message }) => {
    const [, name = field, inTarget] = field.split(".");
    const flag = inTarget ? TARGET_FLAGS[kind][inTarget] : SITE_FLAGS[name];
    return `${flag ? `--${flag}` : name}: ${message}`;
  });
  throw new WrongCall("init cannot add this site.", { details });
}

function fieldsFrom(flags: Flags, flagsByField: FlagsByField): object {
  const fields = Object.entries(flagsByField).map(([field, flag]) => [field, flags[flag]] as const);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** A relative path is typed from the current folder, and stored from the vault, so that the two can move together. */
function fromVault(typed: string, vaultFolder: string): string {
  if (path.isAbsolute(typed)) return typed;
  return path.relative(vaultFolder, realPath(typed)).replaceAll(path.sep, "/") || ".";
}
