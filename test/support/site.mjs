// A vault in and a site out, all in memory.
import { createHash } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import { Publisher } from "../../src/publish/publisher";
import { isLedgerPart, OBSTACLE, siteIdAt } from "../../src/publish/target";
import { readSettings } from "../../src/settings/settings";
import { pathBehindPlaceholder } from "../../src/vault/undelivered";

export const NOW = Date.parse("2025-06-15T12:00:00Z");

export const published = (body, properties = "") => `---\npublish: true\n${properties}---\n${body}\n`;

/** Repeatable bytes that do not compress. */
export const noise = (length, seed) => createHash("shake256", { outputLength: length }).update(String(seed)).digest();

/** A valid PNG whose pixels depend on the seed. */
export function png(seed, side = 8) {
  const chunk = (type, content) => {
    const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(type), content, Buffer.alloc(4)]);
    framed.writeUInt32BE(content.length);
    framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
    return framed;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(side, 0);
  header.writeUInt32BE(side, 4);
  const rows = noise((side * 3 + 1) * side, seed).map((byte, index) => (index % (side * 3 + 1) === 0 ? 0 : byte));
  const signature = Buffer.from([137, 80, 78, 71, 13, 10, 26, 10]);
  return Buffer.concat([
    signature,
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

export class MemoryVault {
  /** Every path that has been read, in order. */
  reads = [];
  #files = new Map();
  #config = new Map();
  #listing;
  #writes = 0;

  constructor(clock) {
    this.clock = clock;
  }

  /** `null` deletes a file. */
  write(files) {
    for (const [typed, content] of Object.entries(files)) {
      const path = typed.normalize("NFC");
      if (path.startsWith(".obsidian/")) this.#config.set(path.slice(".obsidian/".length), content);
      if (/(^|\/)\./.test(path) && !pathBehindPlaceholder(path)) continue;
      const created = this.#files.get(path)?.file.created ?? this.clock.now();
      const bytes = content === null ? undefined : Buffer.from(content);
      const file = { path, size: bytes?.length, created, modified: this.clock.now(), revision: String(++this.#writes) };
      if (bytes) this.#files.set(path, { file, bytes });
      else this.#files.delete(path);
    }
    this.#listing = undefined;
  }

  bytesOf(path) {
    return this.#files.get(path)?.bytes;
  }

  hasFolder(folder) {
    return [...this.#files.keys()].some((path) => path.toLowerCase().startsWith(`${folder.toLowerCase()}/`));
  }

  async list() {
    return (this.#listing ??= Array.from(this.#files.values(), ({ file }) => file));
  }

  async read(path) {
    this.reads.push(path);
    return new Uint8Array(this.#files.get(path).bytes);
  }

  async readConfig(name) {
    return this.#config.get(name) ?? undefined;
  }
}

export const blobOf = (bytes) => createHash("sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex");

/** A target that refuses what a real one would: a wrong blob id, and deleting what is not there. */
export class MemoryRepository {
  /** Path → Buffer. */
  files = new Map();
  changes = [];

  /** An edit by hand. `null` deletes a file. */
  write(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) this.files.delete(path);
      else this.files.set(path, Buffer.from(content));
    }
  }

  async read() {
    const files = new Map(this.files);
    const folders = new Set(
      [...files.keys()].flatMap((path) => [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index))),
    );
    const idAt = (path) => (folders.has(path) ? OBSTACLE : files.has(path) && blobOf(files.get(path)));
    return {
      ledgers: new Map(
        [...files].flatMap(([path, bytes]) => (siteIdAt(path) ? [[siteIdAt(path), bytes.toString()]] : [])),
      ),
      ledgerParts: new Map(
        [...files].flatMap(([path, bytes]) => (isLedgerPart(path) ? [[path, bytes.toString()]] : [])),
      ),
      files: async () => [...files.keys()],
      readAll: async (paths) => new Map([...files].filter(([path]) => paths.includes(path))),
      look: async (paths) => new Map(paths.map((path) => [path, idAt(path)]).filter(([, id]) => id)),
      read: async (path) => files.get(path),
      commit: async (change) => {
        for (const [path, content] of change.writes) {
          const bytes = Buffer.from(await content.read());
          if (blobOf(bytes) !== content.blob || bytes.length !== content.size)
            throw new Error(`${path} is not what was announced`);
          files.set(path, bytes);
        }
        for (const path of change.deletions) if (!files.delete(path)) throw new Error(`${path} is not there to delete`);
        this.files = files;
        return { id: String(this.changes.push(change)) };
      },
    };
  }

  async history() {
    return [];
  }
}

/** What a device remembers. With `isDurable: false` it is a command line's, which starts with none. */
export function deviceMemory({ isDurable = true } = {}) {
  const texts = new Map();
  return {
    isDurable,
    texts,
    read: async (key) => texts.get(key),
    write: async (key, text) => void texts.set(key, text),
  };
}

/** A list of notes names them, as on the command line, unless the request has a `named` of its own. */
const asTyped = ({ publish = "all", ...rest }) => ({ publish, named: publish === "all" ? [] : publish, ...rest });

export class TestSite {
  /** Move it to let time pass. */
  now = NOW;
  /** Of the last `publish` or `plan`. */
  report;

  /** `host` adds to what the core is handed, such as `dataview`. Sites that are given one `repository` share it. */
  constructor(
    notes = {},
    settings = {},
    { repository = new MemoryRepository(), memory = deviceMemory(), ...host } = {},
  ) {
    const clock = { now: () => this.now, sleep: async (_, signal) => signal?.throwIfAborted() };
    this.vault = new MemoryVault(clock);
    this.vault.write(notes);
    this.repository = repository;
    this.memory = memory;
    this.host = { vault: this.vault, clock, ...host };
    this.restart();
    this.configure({ id: "test", generator: "markdown", target: { kind: "folder", path: "site" }, ...settings });
  }

  /** Forgets every cache, as closing Obsidian would. */
  restart() {
    this.publisher = new Publisher(this.host, () => this.repository, this.memory);
  }

  configure(changes) {
    const { settings, faults } = readSettings({ sites: [{ ...this.settings, ...changes }] });
    if (faults) throw new Error(JSON.stringify(faults));
    [this.settings] = settings.sites;
  }

  async publish(request = {}, options = undefined) {
    return (this.report = await this.publisher.publish(this.settings, asTyped(request), options));
  }

  async plan(request = {}) {
    return (this.report = await this.publisher.plan(this.settings, asTyped(request)));
  }

  /** The repository as path → text. */
  get files() {
    return Object.fromEntries(
      [...this.repository.files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([path, bytes]) => [path, bytes.toString()]),
    );
  }

  /** Every path, byte and commit message that has left the vault and is still there. */
  get everything() {
    const messages = this.repository.changes.map(({ message, urls }) => JSON.stringify([message, urls]));
    return [...Object.entries(this.files).flat(), ...messages].join("\n");
  }

  /** A note's page: `path`, `url`, the file's `text`, and its `body` below the properties. */
  page(note) {
    const page = this.report.pages.find((candidate) => candidate.note === note);
    if (!page) throw new Error(`${note} has no page. Problems: ${JSON.stringify(this.report.problems)}`);
    const text = this.repository.files.get(page.path).toString();
    return { ...page, text, body: text.slice(text.indexOf("\n---\n") + 5) };
  }

  /** As "severity code note:line". */
  get problems() {
    return this.report.problems.map(({ severity, code, note = "", line }) =>
      `${severity} ${code} ${note}${line ? `:${line}` : ""}`.trim(),
    );
  }
}

/** Publishes every note, marked or not, unless the settings have their own `select`. */
export async function publishVault(notes, settings = {}, host = {}) {
  const site = new TestSite(notes, { select: { folders: ["/"] }, ...settings }, host);
  await site.publish();
  return site;
}
