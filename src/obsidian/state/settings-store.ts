import type { Plugin } from "obsidian";
import { lineOfJsonError } from "../../base/json";
import { messageOf } from "../../base/problems";
import type { Settings, Site } from "../../settings/schema";
import { type ReadSettings, readSettings } from "../../settings/settings";
import { Signal } from "../host/signal";

/** `data.json`, which holds the settings and nothing else. While it is faulty there are no sites, and it is never written. */
export class SettingsStore {
  readonly changed = new Signal();
  /** The settings tab has other rows or values to show than those that were typed into it. */
  readonly needsRedraw = new Signal();
  private current: ReadSettings = { settings: { sites: [] } };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly plugin: Plugin) {}

  get path(): string {
    const { app, manifest } = this.plugin;
    return `${manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`}/data.json`;
  }

  get sites(): readonly Site[] {
    return "settings" in this.current ? this.current.settings.sites : [];
  }

  /** Each names its field. */
  get faults(): string[] {
    return "faults" in this.current ? this.current.faults.map(({ field, message }) => `${field}: ${message}`) : [];
  }

  tokenOf(site: Site): string | undefined {
    return this.secret(site.tokenSecret ?? ownSecretOf(site));
  }

  secret(id: string | undefined): string | undefined {
    return (id && this.plugin.app.secretStorage.getSecret(id)?.trim()) || undefined;
  }

  load(): Promise<void> {
    return this.enqueue(async () => {
      const stored = await this.read();
      if (JSON.stringify(stored) === JSON.stringify(this.current)) return;
      this.setCurrent(stored);
      this.needsRedraw.send();
    });
  }

  /** Starts from what is on disk, which sync may have changed. Rejects when the result would be faulty. */
  save(edit: (sites: readonly Site[]) => readonly unknown[]): Promise<void> {
    return this.enqueue(async () => {
      const stored = await this.read();
      if ("faults" in stored) {
        this.setCurrent(stored);
        this.needsRedraw.send();
        throw new Error(`${this.path} needs mending first.`);
      }
      const edited = checked({ ...stored.settings, sites: edit(stored.settings.sites) });
      await this.plugin.saveData(edited);
      this.setCurrent({ settings: edited });
    });
  }

  private async read(): Promise<ReadSettings> {
    const stored: unknown = await this.plugin.loadData().catch(() => undefined);
    // Obsidian gives nothing both for a missing file and for one that it cannot parse.
    if ((stored ?? undefined) === undefined && (await this.plugin.app.vault.adapter.exists(this.path))) {
      return { faults: [{ field: "data.json", message: await this.whyUnreadable() }] };
    }
    return readSettings(stored);
  }

  private async whyUnreadable(): Promise<string> {
    try {
      const line = lineOfJsonError(await this.plugin.app.vault.adapter.read(this.path));
      return line === undefined ? "holds no settings" : `is not valid JSON at line ${line}`;
    } catch (error) {
      return `cannot be read: ${messageOf(error)}`;
    }
  }

  private setCurrent(settings: ReadSettings): void {
    this.current = settings;
    this.changed.send();
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => undefined);
    return done;
  }
}

/** Where set-up stores a site's token, and where it is looked for when the settings name no secret. */
export const ownSecretOf = ({ id }: Site): string => `pressroom-${id.toLowerCase()}`.slice(0, 64);

/** Through JSON first, as the file would be, which drops whatever was set to `undefined`. */
const asStored = (settings: unknown): ReadSettings => readSettings(JSON.parse(JSON.stringify(settings)));

function checked(settings: unknown): Settings {
  const read = asStored(settings);
  if ("faults" in read) throw new Error(read.faults.map(({ field, message }) => `${field} ${message}`).join("; "));
  return read.settings;
}

/** The first thing wrong with a site, as a sentence to show beside a field. */
export function faultIn(site: unknown): string | undefined {
  const read = asStored({ sites: [site] });
  const message = "faults" in read ? read.faults[0]?.message : undefined;
  if (message?.endsWith("received undefined")) return "This must be filled in.";
  return message && `${message.startsWith("must") ? "This " : ""}${message}.`;
}
