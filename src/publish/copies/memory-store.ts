import { messageOf, type Problem, problem } from "../../base/problems";
import type { Site } from "../../settings/schema";
import { CopyMemory } from "./copy-memory";
import { type DeviceStorage, memoryKey } from "../site/device-storage";

/** Reads and writes one site's `CopyMemory`. It is read for each plan, since another process may have written it. */
export class MemoryStore {
  private last?: { readonly text: string; readonly memory: CopyMemory };

  constructor(private readonly device: DeviceStorage | undefined) {}

  async load(site: Site): Promise<CopyMemory> {
    // A memory that cannot be read cannot be written either, and `save` says so.
    const text = await this.device?.read(memoryKey(site)).catch(() => undefined);
    if (text === undefined) return this.device?.isDurable ? CopyMemory.EMPTY : CopyMemory.NONE;
    if (text !== this.last?.text) this.last = { text, memory: CopyMemory.parse(text) };
    return this.last.memory;
  }

  /** Gives a warning if it could not. */
  async save(site: Site, memory: CopyMemory): Promise<Problem[]> {
    if (!this.device || memory === this.last?.memory) return [];
    const { device } = this;
    const write = (text: string): Promise<string> => device.write(memoryKey(site), text).then(() => text);
    try {
      const text = await write(memory.toText()).catch(() => write(memory.toText({ withLines: false })));
      this.last = { text, memory };
      return [];
    } catch (error) {
      const message = `This device could not store what it has published, so it may take its own work for another copy's. ${messageOf(error)}`;
      return [problem("not-remembered", message)];
    }
  }
}
