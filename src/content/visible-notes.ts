import type { VaultPath } from "../base/paths";
import { type Properties, toObject } from "../base/values";
import type { Note } from "../vault/note";
import type { VaultIndex } from "../selection/vault-index";

/** Takes something from a note's text, such as its tags. The result is compared as JSON. */
export type TextReader<T> = (note: Note, vaultIndex: VaultIndex) => T;

interface TextReadings {
  /** Goes up whenever a value in `byNote` changes. */
  version: number;
  readonly byNote: Map<VaultPath, { readonly note: Note; readonly value: unknown }>;
}

/** What a page records of a note in a query's result. Pages share these objects. */
export interface ShownRow {
  readonly note: VaultPath;
  readonly text: string;
}

const asJson = (properties: Properties): string => JSON.stringify(toObject(properties, "typed"));

/** The notes that queries may show, from one plan to the next. It tells what has changed about them. */
export class VisibleNotes {
  /** The same object for as long as the same notes have the same published properties. */
  properties: ReadonlyMap<VaultPath, Properties> = new Map();
  private latest?: ReadonlyMap<VaultPath, Properties>;
  private readonly readings = new Map<TextReader<unknown>, TextReadings>();
  private readonly rows = new WeakMap<Properties, ShownRow>();

  constructor(private readonly vaultIndex: VaultIndex) {}

  /** Notes may have changed, so the next `update` compares them even if it is given the same map. */
  startPlan(): void {
    this.latest = undefined;
  }

  /** Takes in the notes of a plan. Further calls in that plan cost nothing. */
  update(latest: ReadonlyMap<VaultPath, Properties>): this {
    if (latest === this.latest) return this;
    this.latest = latest;
    if (!haveSameProperties(this.properties, latest)) this.properties = latest;
    for (const [reader, readings] of this.readings) {
      for (const [path, before] of readings.byNote) {
        const note = this.noteAt(path);
        if (note === before.note) continue;
        const value = note && reader(note, this.vaultIndex);
        if (JSON.stringify(value) !== JSON.stringify(before.value)) readings.version++;
        if (note) readings.byNote.set(path, { note, value });
        else readings.byNote.delete(path);
      }
    }
    return this;
  }

  /** Applies `reader` to a note, and caches that until the note changes. Undefined for a note that is not visible. */
  read<T>(path: VaultPath, reader: TextReader<T>): T | undefined {
    const { byNote } = this.readingsOf(reader);
    const note = byNote.has(path) ? undefined : this.noteAt(path);
    if (note) byNote.set(path, { note, value: reader(note, this.vaultIndex) });
    // Only this reader's results are stored under it.
    return byNote.get(path)?.value as T | undefined;
  }

  versionOf(reader: TextReader<unknown>): number {
    return this.readingsOf(reader).version;
  }

  rowOf(note: VaultPath): ShownRow | undefined {
    const properties = this.properties.get(note);
    if (!properties) return undefined;
    let row = this.rows.get(properties);
    // The text includes the path, since two notes with equal properties are still two rows.
    if (row?.note !== note) this.rows.set(properties, (row = { note, text: `${note}\n${asJson(properties)}` }));
    return row;
  }

  private noteAt(path: VaultPath): Note | undefined {
    return this.properties.has(path) ? this.vaultIndex.known(path)?.note : undefined;
  }

  private readingsOf(reader: TextReader<unknown>): TextReadings {
    let readings = this.readings.get(reader);
    if (!readings) this.readings.set(reader, (readings = { version: 0, byNote: new Map() }));
    return readings;
  }
}

function haveSameProperties(a: ReadonlyMap<VaultPath, Properties>, b: ReadonlyMap<VaultPath, Properties>): boolean {
  if (a.size !== b.size) return false;
  for (const [path, properties] of a) {
    const other = b.get(path);
    if (other !== properties && (!other || asJson(other) !== asJson(properties))) return false;
  }
  return true;
}
