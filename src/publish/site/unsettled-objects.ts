import * as z from "zod/mini";
import { isSafeRepoPath } from "../../base/paths";
import { keyOfObject } from "../../compile/routes/bucket-place";
import type { Site } from "../../settings/schema";
import { type DeviceStorage, memoryKey } from "./device-storage";

/**
 * The objects that this device may have to delete: its uploads until the site's branch lists them, and those that its
 * commits dropped. Each has the time until which a publish that is still running may need it.
 */
export type UnsettledObjects = Map<string, number>;

const stored = z.array(z.tuple([z.string().check(z.refine((path) => isSafeRepoPath(keyOfObject(path)))), z.number()]));

export async function loadUnsettled(site: Site, device?: DeviceStorage): Promise<UnsettledObjects> {
  try {
    return new Map(stored.parse(JSON.parse((await device?.read(`${memoryKey(site)}-bucket`)) ?? "")));
  } catch {
    return new Map(); // Absent or damaged. Forgetting an object only leaves it in the bucket.
  }
}

/** A device that cannot store anything is reported by `MemoryStore`. */
export async function saveUnsettled(objects: UnsettledObjects, site: Site, device?: DeviceStorage): Promise<void> {
  await device?.write(`${memoryKey(site)}-bucket`, JSON.stringify([...objects])).catch(() => undefined);
}
