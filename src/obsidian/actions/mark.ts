import { Notice } from "obsidian";
import { bareNameOf, isWithin, tidyFolder, type VaultPath } from "../../base/paths";
import { markingFor } from "../../selection/marking";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import {
  fieldEntries,
  fieldText,
  propertyOf,
  readProperties,
  setProperties,
  type TypedProperties,
} from "../state/note-properties";

/** Puts a note's properties back as they were before it was marked. */
export type Unmark = () => Promise<void>;

/** Says exactly which properties would make the site select the note, and writes them on a yes. */
export async function offerToMark(services: PluginServices, site: Site, note: VaultPath): Promise<Unmark | undefined> {
  const { kind, reason = "" } = await services.publisher.statusOf(site, note);
  const canBeMarked = kind === "unmarked" || kind === "refused";
  const changes = canBeMarked ? changesToMark(site, note, await readProperties(services, note)) : undefined;
  if (!changes) {
    const advice = canBeMarked ? `Move it into ${site.select?.folders?.join(" or ") ?? ""} to publish it.` : reason;
    new Notice(`"${bareNameOf(note)}" was not published. ${advice}`, 10_000);
    return undefined;
  }
  const answer = await ask(services, {
    title: `Mark "${bareNameOf(note)}" for ${siteName(site)}?`,
    text: `${kind === "refused" ? reason : "This note is private so far."} To publish it, Pressroom changes its properties:`,
    draw: (content) => {
      const lines = Object.entries(changes).map(([name, value]) =>
        value === undefined ? `${name} is removed` : `${name}: ${fieldEntries(value).join(", ")}`,
      );
      content.createEl("pre", { cls: "pressroom-code", text: lines.join("\n") });
    },
    answers: ["Mark and publish"],
  });
  // Its tags may have changed while the dialog was open.
  return answer && mark(services, note, changesToMark(site, note, await readProperties(services, note)) ?? changes);
}

export async function mark(services: PluginServices, note: VaultPath, changes: TypedProperties): Promise<Unmark> {
  const file = services.vault.fileAt(note);
  const properties = await readProperties(services, note);
  await setProperties(services, note, changes);
  return async () => {
    const now = await readProperties(services, file.path);
    const isAsMarked = (name: string): boolean => fieldText(propertyOf(now, name)) === fieldText(changes[name]);
    const before = Object.keys(changes)
      .filter(isAsMarked)
      .map((name) => [name, propertyOf(properties, name)] as const);
    await setProperties(services, file.path, Object.fromEntries(before));
  };
}

/** Nothing when only a move into one of the site's folders would do. */
export function changesToMark(site: Site, note: VaultPath, properties: TypedProperties): TypedProperties | undefined {
  const isInFolder = site.select?.folders?.some((folder) => isWithin(tidyFolder(folder), note));
  const marking = isInFolder ? {} : markingFor(site);
  if (!marking) return undefined;
  const changes: TypedProperties = {};
  if (propertyOf(properties, "publish") !== undefined) changes.publish = undefined;
  if (propertyOf(properties, "draft")) changes.draft = undefined;
  for (const [name, value] of Object.entries(marking)) {
    changes[name] = name === "tags" ? [...new Set([...fieldEntries(propertyOf(properties, name)), value])] : value;
  }
  return changes;
}
