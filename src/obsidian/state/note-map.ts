import type { App } from "obsidian";
import * as z from "zod/mini";
import type { VaultPath } from "../../base/paths";

const MOST_NOTES = 5000;

/** A value for each of some notes. It follows their renames, and this device keeps it over a restart. */
export class NoteMap<Value> {
  readonly entries: Map<VaultPath, Value>;
  private isSaveDue = false;

  constructor(
    private readonly app: App,
    private readonly key: string,
    shape: z.ZodMiniType<Value>,
  ) {
    this.entries = new Map(z.array(z.tuple([z.string(), shape])).safeParse(app.loadLocalStorage(key)).data);
  }

  set(note: VaultPath, value: Value | undefined): void {
    if (!this.entries.delete(note) && value === undefined) return;
    if (value !== undefined) this.entries.set(note, value);
    // Renaming a folder renames thousands of notes in one task.
    if (!this.isSaveDue) queueMicrotask(() => this.save());
    this.isSaveDue = true;
  }

  rename(from: VaultPath, to: VaultPath): void {
    this.set(to, this.entries.get(from));
    this.set(from, undefined);
  }

  private save(): void {
    this.isSaveDue = false;
    this.app.saveLocalStorage(this.key, this.entries.size > 0 ? [...this.entries].slice(-MOST_NOTES) : null);
  }
}
