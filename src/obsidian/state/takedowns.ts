import type { Report } from "../../publish/report";
import type { App } from "obsidian";
import * as z from "zod/mini";
import type { Work } from "../../base/work";
import type { TakedownState } from "../../live/takedowns";
import { memoryKey } from "../../publish/site/device-storage";
import type { Site } from "../../settings/schema";
import { fetchThroughObsidian } from "../host/fetch";
import { NoteMap } from "./note-map";

const takedown = z.object({ url: z.string(), state: z.enum(["gone", "served", "unchecked"]) });

/** The pages that this device has taken down, and whether the live site has stopped serving each. */
export class Takedowns extends NoteMap<z.infer<typeof takedown>> {
  constructor(app: App, site: Site) {
    super(app, `pressroom-takedowns-${memoryKey(site)}`, takedown);
  }

  /** Gives whether the report took a page down. */
  record({ rows, pages }: Report): boolean {
    const removed = rows.filter(({ state }) => state === "removed");
    // A page whose note is gone is kept under its address.
    for (const { note, url = "" } of removed) this.set(note ?? url, { url, state: "unchecked" });
    const [liveUrls, liveNotes] = [new Set(pages.map(({ url }) => url)), new Set(pages.map(({ note }) => note))];
    for (const [note, { url }] of [...this.entries])
      if (liveUrls.has(url) || liveNotes.has(note)) this.set(note, undefined);
    return removed.length > 0;
  }

  urlsIn(...states: readonly TakedownState[]): string[] {
    return [...this.entries.values()].flatMap(({ url, state }) => (states.includes(state) ? url : []));
  }

  /** Asks the live site once for each page that is not known to be gone. */
  async check(site: Site, work: Work): Promise<void> {
    const urls = this.urlsIn("served", "unchecked");
    if (urls.length === 0 || site.url === undefined) return;
    const { checkTakedowns } = await import("../../live/takedowns");
    const states = await checkTakedowns(site, urls, fetchThroughObsidian, work);
    for (const [note, { url, state }] of [...this.entries]) this.set(note, { url, state: states.get(url) ?? state });
  }

  /** Asks until the site serves none of them, or it is time to give up. */
  async waitUntilGone(site: Site, work: Work, onChecked: () => void): Promise<void> {
    const { WAITS_IN_SECONDS } = await import("../../live/wait");
    for (const seconds of [0, ...WAITS_IN_SECONDS]) {
      await work.clock.sleep(seconds * 1000, work.signal);
      await this.check(site, work);
      onChecked();
      if (this.urlsIn("served").length === 0) return;
    }
  }
}
