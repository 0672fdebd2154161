import { Events, inner } from "./events.mjs";

const encode = (text) => new TextEncoder().encode(text);
/** Drops a byte order mark, and puts U+FFFD for bytes that are not UTF-8, as Obsidian does. */
export const decode = (bytes) => new TextDecoder().decode(bytes);
const isHidden = (path) => /(^|\/)\./.test(path);
const folderOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/"))) || "/";

export function normalizePath(path) {
  const tidy = path.replace(/[\\/]+/g, "/").replace(/^\/|\/$/g, "");
  return tidy.replace(/[\u00a0\u202f]/g, " ").normalize("NFC") || "/";
}

export class TAbstractFile {}
export class TFile extends TAbstractFile {}
export class TFolder extends TAbstractFile {
  children = [];

  isRoot() {
    return this.path === "/";
  }
}

/** The disk is a map in memory, from a path to `{ bytes, ctime, mtime }`. */
export class FileSystemAdapter {
  #disk;
  #basePath;
  #entries;
  #hidden;

  constructor(disk, basePath, entries, hidden) {
    this.#entries = entries;
    this.#hidden = hidden;
    this.#disk = disk;
    this.#basePath = basePath;
  }

  getBasePath() {
    return this.#basePath;
  }

  async exists(path) {
    return this.#disk.has(path);
  }

  /** Hidden files too. */
  async list(folder) {
    const children = this.#entries.get(folder)?.children;
    if (!children) throw new Error(`ENOENT: no such file or directory, scandir '${folder}'`);
    const pathsOf = (kind) => children.filter((child) => child instanceof kind).map(({ path }) => path);
    const hidden = [...this.#hidden].filter((path) => folderOf(path) === folder);
    return { files: [...pathsOf(TFile), ...hidden], folders: pathsOf(TFolder) };
  }

  async read(path) {
    if (!this.#disk.has(path)) throw new Error(`ENOENT: no such file or directory, open '${path}'`);
    return decode(this.#disk.get(path).bytes);
  }
}

export class Vault extends Events {
  /** Not the usual name, so that a plugin which assumes it fails. */
  configDir = ".config";
  #disk = new Map();
  #entries = new Map();
  #hidden = new Set();

  constructor(files, basePath) {
    super();
    this.adapter = new FileSystemAdapter(this.#disk, basePath, this.#entries, this.#hidden);
    this.#place(new TFolder(), "/");
    this[inner] = {
      reads: [],
      bytesOf: (path) => this.#disk.get(path)?.bytes,
      write: (path, content) => this.#write(path, content),
      remove: (path) => this.#remove(this.#entries.get(path)),
      rename: (from, to) => this.#rename(this.#entries.get(from), to),
    };
    for (const { path, content, time } of files) {
      this.#write(normalizePath(path).replace(/^\.obsidian\//, `${this.configDir}/`), content, time);
    }
  }

  getFileByPath(path) {
    return this.#entries.get(path) instanceof TFile ? this.#entries.get(path) : null;
  }

  getFolderByPath(path) {
    return this.#entries.get(path) instanceof TFolder ? this.#entries.get(path) : null;
  }

  /** In no order that a plugin could rely on. */
  getFiles() {
    return [...this.#entries.values()].filter((entry) => entry instanceof TFile).reverse();
  }

  getMarkdownFiles() {
    return this.getFiles().filter((file) => file.extension === "md");
  }

  getAllFolders(includeRoot = false) {
    return [...this.#entries.values()].filter((entry) => entry instanceof TFolder && (includeRoot || !entry.isRoot()));
  }

  getResourcePath(file) {
    const type = file.extension === "svg" ? "image/svg+xml" : "";
    return URL.createObjectURL(new Blob([this.#disk.get(file.path).bytes], { type }));
  }

  async readBinary(file) {
    if (this.#entries.get(file.path) !== file)
      throw new Error(`ENOENT: no such file or directory, open '${file.path}'`);
    this[inner].reads.push(file.path);
    return new Uint8Array(this.#disk.get(file.path).bytes).buffer;
  }

  async read(file) {
    return decode(await this.readBinary(file));
  }

  cachedRead(file) {
    return this.read(file);
  }

  async create(path, text) {
    const isTaken = [...this.#entries.keys()].some((other) => other.toLowerCase() === path.toLowerCase());
    if (isTaken) throw new Error("File already exists.");
    if (!this.#entries.has(folderOf(path))) throw new Error(`ENOENT: no such file or directory, open '${path}'`);
    if (/[\\:]/.test(path)) throw new Error("File name cannot contain any of the following characters: \\ / :");
    return this.#write(path, text);
  }

  createBinary(path, data) {
    if (!(data instanceof ArrayBuffer)) throw new TypeError("createBinary takes an ArrayBuffer");
    return this.create(path, new Uint8Array(data));
  }

  async createFolder(path) {
    if (this.#entries.has(path)) throw new Error("Folder already exists.");
    return this.#place(new TFolder(), path);
  }

  /** Unlike `read`, it is not known to drop a byte order mark. */
  async process(file, change) {
    const text = change(new TextDecoder("utf-8", { ignoreBOM: true }).decode(await this.readBinary(file)));
    this.#write(file.path, text);
    return text;
  }

  #write(path, content, time = Date.now()) {
    const bytes = typeof content === "string" ? encode(content) : content;
    const stat = { ctime: this.#disk.get(path)?.ctime ?? time, mtime: time };
    this.#disk.set(path, { bytes, ...stat });
    if (isHidden(path)) return void this.#hidden.add(path);
    const known = this.#entries.get(path);
    const file = known ?? this.#place(new TFile(), path);
    file.stat = { ...stat, size: bytes.length };
    this.trigger(known ? "modify" : "create", file);
    return file;
  }

  #place(entry, path) {
    const parent =
      path === "/" ? null : (this.#entries.get(folderOf(path)) ?? this.#place(new TFolder(), folderOf(path)));
    Object.assign(entry, { vault: this, path, name: path.split("/").at(-1), parent });
    if (entry instanceof TFile) {
      const [, basename, extension = ""] = /^(.+?)(?:\.([^.]+))?$/.exec(entry.name);
      Object.assign(entry, { basename, extension: extension.toLowerCase() });
    }
    parent?.children.push(entry);
    this.#entries.set(path, entry);
    return entry;
  }

  #lift(entry) {
    entry.parent.children = entry.parent.children.filter((child) => child !== entry);
    this.#entries.delete(entry.path);
    this.#disk.delete(entry.path);
  }

  #remove(entry) {
    for (const child of entry.children ?? []) this.#remove(child);
    this.#lift(entry);
    this.trigger("delete", entry);
  }

  /** The same object gets the new path. A folder's event comes first, then one for each descendant. */
  #rename(entry, path) {
    const oldPath = entry.path;
    const stored = this.#disk.get(oldPath);
    this.#lift(entry);
    if (stored) this.#disk.set(path, stored);
    this.trigger("rename", this.#place(entry, path), oldPath);
    for (const child of entry.children ?? []) this.#rename(child, `${path}/${child.name}`);
  }
}
