import type { App } from "obsidian";
import type { DeviceStorage } from "../../publish/site/device-storage";

/** Obsidian's local storage belongs to one vault on one device, and is never synced. All plugins share its keys. */
export function localMemory(app: App): DeviceStorage {
  const load = (key: string): string | undefined => {
    const stored: unknown = app.loadLocalStorage(`pressroom-${key}`);
    return typeof stored === "string" ? stored : undefined;
  };
  return {
    isDurable: true,
    read: (key) => Promise.resolve(load(key)),
    write: (key, text) =>
      new Promise((resolve, reject) => {
        app.saveLocalStorage(`pressroom-${key}`, text || null);
        // Obsidian does not promise to throw when the storage is full.
        if ((load(key) ?? "") === text) resolve();
        else reject(new Error("Obsidian's local storage is full."));
      }),
  };
}
