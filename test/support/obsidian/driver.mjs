import * as api from "./api.mjs";
import { Events, inner, later } from "./events.mjs";
import { requestUrlOver } from "./network.mjs";
import { decode } from "./vault.mjs";

const EDITOR_LISTENERS = 2;

/** Notes the window's timers and listeners, to show what a plugin leaves behind. */
function watchWindow() {
  const timers = new Set();
  const listeners = new Set();
  const { setTimeout, clearTimeout, addEventListener, removeEventListener } = window;
  Object.assign(window, {
    setTimeout(callback, ms) {
      const timer = setTimeout.call(window, () => (timers.delete(timer), callback()), ms);
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => (timers.delete(timer), clearTimeout.call(window, timer)),
    addEventListener(type, listener, options) {
      if (["online", "offline", "focus"].includes(type)) listeners.add(listener);
      addEventListener.call(window, type, listener, options);
    },
    removeEventListener(type, listener, options) {
      listeners.delete(listener);
      removeEventListener.call(window, type, listener, options);
    },
  });
  return { timers, listeners };
}

/** Obsidian with the built plugin in it, and the author's hands. It needs a window with Obsidian's DOM helpers. */
export class Obsidian {
  requests = [];
  /** Addresses that the plugin opened in the browser. */
  opened = [];
  clipboard = "";
  isOffline = false;
  #world;
  #main;
  #window = watchWindow();
  #ownListeners;

  /** `files` are `{ path, content, time }`, `transport` sends a request, and `requireOther` gives Node's modules. */
  constructor(world) {
    this.#world = world;
    this.app = new api.App(world.files, world.basePath);
    for (const [id, secret] of Object.entries(world.secrets ?? {})) this.app.secretStorage.setSecret(id, secret);
    this.#ownListeners = this.#listeners();
    // With the Web viewer on, any other call opens a signed-out tab inside Obsidian.
    window.open = (url, where) => where === "_external" && this.opened.push(url);
    Object.defineProperty(window.navigator, "clipboard", { value: this.#clipboardOf(() => window) });
  }

  #clipboardOf(ownWindow) {
    const writeText = async (text) => {
      if (globalThis.activeWindow !== ownWindow()) throw new Error("Document is not focused.");
      this.clipboard = text;
    };
    return { writeText };
  }

  /** Gives the focus to a pop-out window that is closed before any of its timers is due. */
  popOut() {
    const other = { navigator: { clipboard: this.#clipboardOf(() => other) }, setTimeout: () => 0, clearTimeout() {} };
    globalThis.activeWindow = other;
  }

  parsePlugin() {
    return (this.#main ??= new Function("require", "module", "exports", "fetch", this.#world.source));
  }

  /** Evaluates `main.js` and runs `onload`, as at start-up: the layout is not ready yet. */
  async loadPlugin() {
    const { manifest, transport, requireOther } = this.#world;
    const send = (request) =>
      this.isOffline ? Promise.reject(new Error("net::ERR_INTERNET_DISCONNECTED")) : transport(request);
    const obsidian = { ...api, ...this.#world.replacedApi, requestUrl: requestUrlOver(send, this.requests) };
    const module = { exports: {} };
    const require = (name) => (name === "obsidian" ? obsidian : requireOther(name));
    const fetch = () => Promise.reject(new TypeError("Failed to fetch: a plugin must use requestUrl"));
    this.parsePlugin()(require, module, module.exports, fetch);
    const dir = `${this.app.vault.configDir}/plugins/${manifest.id}`;
    this.plugin = new module.exports.default(this.app, { ...manifest, dir });
    await this.plugin.load();
  }

  finishLayout() {
    const { vault, workspace, metadataCache } = this.app;
    if (workspace.layoutReady) return;
    for (const file of vault.getFiles()) vault.trigger("create", file);
    workspace[inner].finishLayout();
    metadataCache.trigger("resolved");
  }

  /** Turns the plugin off, and counts what it left. */
  unloadPlugin() {
    this.plugin.unload();
    const editor = this.app.workspace[inner].editorLeaf.view ? EDITOR_LISTENERS : 0;
    return {
      timers: this.#window.timers.size,
      listeners: this.#listeners() - this.#ownListeners - editor + this.#window.listeners.size,
      elements: document.querySelectorAll("[class*=pressroom], .modal").length,
    };
  }

  #listeners() {
    const { vault, workspace, metadataCache } = this.app;
    return Events.count(vault) + Events.count(workspace) + Events.count(metadataCache);
  }

  /** The ids of the commands that the palette offers now. */
  commands() {
    return [...this.app[inner].commands.values()]
      .filter((command) => command.checkCallback?.(true) ?? true)
      .map(({ id }) => id);
  }

  run(id) {
    if (!this.commands().includes(id)) throw new Error(`The palette does not offer "${id}"`);
    const { callback, checkCallback } = this.app[inner].commands.get(id);
    if (callback) callback();
    else checkCallback(false);
  }

  /** As `obsidian <command> key=value flag` in a terminal. */
  async terminal(command, ...words) {
    const { flags, handler } = this.app[inner].cliHandlers.get(command);
    const given = Object.fromEntries(words.map((word) => [...word.split("="), "true"]));
    for (const name of Object.keys(given))
      if (!(name in flags)) throw new Error(`${command} declares no flag "${name}"`);
    return handler(given);
  }

  async open(path) {
    await this.app.workspace.getLeaf().openFile(this.app.vault.getFileByPath(path));
  }

  /** The open note, and the line (from 0) that it was opened at. */
  place() {
    return { path: this.app.workspace.getActiveFile()?.path, line: this.app.workspace.getLeaf()[inner].line };
  }

  /** Replaces the editor's text. It is saved two seconds later. */
  type(text) {
    this.app.workspace.getLeaf().view[inner].type(text);
  }

  /** Types in a canvas card or a hover preview, whose editor holds `shown`. It saves `whole` a moment later. */
  typeInCard(path, shown, whole = shown, saveAfterMs = 2000) {
    const editor = { getValue: () => shown };
    const info = { app: this.app, file: this.app.vault.getFileByPath(path), editor, hoverPopover: null };
    this.app.workspace.trigger("editor-change", editor, info);
    later(() => this.write(path, whole), saveAfterMs);
  }

  read(path) {
    const bytes = this.app.vault[inner].bytesOf(path);
    return bytes && decode(bytes);
  }

  /** As sync or another program would. */
  write(path, content) {
    this.app.vault[inner].write(path, content);
  }

  rename(from, to) {
    this.app.vault[inner].rename(from, to);
  }

  remove(path) {
    this.app.vault[inner].remove(path);
  }

  /** The paths read through the vault since this was last asked. */
  takeReads() {
    return this.app.vault[inner].reads.splice(0);
  }

  /** As if the vault had been opened on a new device. */
  forgetDevice() {
    this.app[inner].localStorage.clear();
  }

  storedSettings() {
    return this.read(`${this.plugin.manifest.dir}/data.json`);
  }

  async syncSettings(text) {
    this.write(`${this.plugin.manifest.dir}/data.json`, text);
    await this.plugin.onExternalSettingsChange();
  }

  /** The text of every notice so far, shown or gone. */
  notices() {
    return (document[inner] ?? []).map((notice) => notice.messageEl.textContent);
  }

  /** A right click on files or folders in the file explorer. */
  showMenu(...paths) {
    const { vault, workspace } = this.app;
    const files = paths.map((path) => vault.getFileByPath(path) ?? vault.getFolderByPath(path));
    const menu = new api.Menu();
    if (files.length === 1) workspace.trigger("file-menu", menu, files[0], "file-explorer-context-menu");
    else workspace.trigger("files-menu", menu, files, "file-explorer-context-menu");
    menu.showAtPosition({ x: 60, y: 60 });
  }

  openSettings() {
    const { tab } = this.app[inner];
    document.body.createDiv("host-settings").append(tab.containerEl);
    tab[inner].draw();
  }

  closeSettings() {
    document.querySelector(".host-settings").remove();
    this.app[inner].tab.hide();
  }
}
