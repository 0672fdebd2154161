import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { fingerprint } from "../base/hash";
import type { DeviceStorage } from "../publish/site/device-storage";
import { isAbsent } from "./folder-vault";

function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME) return XDG_STATE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA ?? path.join(os.homedir(), "AppData", "Local");
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Application Support" : ".local/state");
}

/** What the command line remembers of one vault folder. A scheduled job's machine is new each time, and has none. */
export function fileMemory(vaultFolder: string): DeviceStorage {
  const fileOf = (key: string): string =>
    path.join(stateFolder(), "pressroom", fingerprint(vaultFolder), `${key}.json`);
  return {
    isDurable: false,
    read: (key) =>
      fs.readFile(fileOf(key), "utf8").catch((error: unknown) => {
        if (isAbsent(error)) return undefined;
        throw error;
      }),
    async write(key, text) {
      const file = fileOf(key);
      await fs.mkdir(path.dirname(file), { recursive: true });
      // Renamed into place, so that a run which is killed leaves no half of it.
      await fs.writeFile(`${file}.${process.pid}`, text);
      await fs.rename(`${file}.${process.pid}`, file);
    },
  };
}
