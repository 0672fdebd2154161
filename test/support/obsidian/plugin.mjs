import { Component, Events, inner } from "./events.mjs";
import { setIcon } from "./icons.mjs";
import { FileManager, MetadataCache } from "./metadata.mjs";
import { Vault } from "./vault.mjs";
import { Workspace } from "./workspace.mjs";

export class SecretStorage extends Events {
  #secrets = new Map();

  setSecret(id, secret) {
    if (!/^[a-z0-9-]{1,64}$/.test(id)) throw new Error("A secret's id is lower-case letters, digits and dashes");
    this.#secrets.set(id, secret);
  }

  getSecret(id) {
    return this.#secrets.get(id) ?? null;
  }

  listSecrets() {
    return [...this.#secrets.keys()];
  }
}

export class App {
  secretStorage = new SecretStorage();
  [inner] = {
    commands: new Map(),
    cliHandlers: new Map(),
    tab: undefined,
    localStorage: new Map(),
    extensions: new Map([["md", "markdown"]]),
  };

  constructor(files, basePath) {
    this.vault = new Vault(files, basePath);
    this.metadataCache = new MetadataCache(this.vault);
    this.fileManager = new FileManager(this.vault);
    this.workspace = new Workspace(this);
  }

  loadLocalStorage(key) {
    return JSON.parse(this[inner].localStorage.get(key) ?? "null");
  }

  saveLocalStorage(key, value) {
    if (value === null) this[inner].localStorage.delete(key);
    else this[inner].localStorage.set(key, JSON.stringify(value));
  }
}

export class Plugin extends Component {
  constructor(app, manifest) {
    super();
    this.app = app;
    this.manifest = manifest;
  }

  addCommand(command) {
    this.app[inner].commands.set(command.id, command);
    this.register(() => this.app[inner].commands.delete(command.id));
    return command;
  }

  registerCliHandler(command, _description, flags, handler) {
    const { cliHandlers } = this.app[inner];
    if (cliHandlers.has(command)) throw new Error(`Command "${command}" is already registered`);
    cliHandlers.set(command, { flags, handler });
    this.register(() => cliHandlers.delete(command));
  }

  addRibbonIcon(icon, title, callback) {
    const button = this.app.workspace[inner].ribbon.createDiv({ cls: "clickable-icon", attr: { "aria-label": title } });
    setIcon(button, icon);
    button.onclick = callback;
    this.register(() => button.remove());
    return button;
  }

  addStatusBarItem() {
    const element = this.app.workspace[inner].statusBar.createDiv("status-bar-item");
    this.register(() => element.remove());
    return element;
  }

  addSettingTab(tab) {
    this.app[inner].tab = tab;
    tab.update?.();
    this.register(() => {
      this.app[inner].tab = undefined;
    });
  }

  registerView(type, factory) {
    const { workspace } = this.app;
    workspace[inner].viewFactories.set(type, factory);
    this.register(() => workspace.getLeavesOfType(type).forEach((leaf) => leaf.detach()));
  }

  /** If one is taken, it throws and registers none. */
  registerExtensions(extensions, type) {
    const known = this.app[inner].extensions;
    if (extensions.some((each) => known.has(each)))
      throw new Error("Attempting to register an existing file extension");
    for (const each of extensions) known.set(each, type);
    this.register(() => extensions.forEach((each) => known.delete(each)));
  }

  /** Null when there is no file. For one that is not JSON it does not reject: it gives undefined. */
  async loadData() {
    const path = `${this.manifest.dir}/data.json`;
    if (!(await this.app.vault.adapter.exists(path))) return null;
    try {
      return JSON.parse(await this.app.vault.adapter.read(path));
    } catch {
      return undefined;
    }
  }

  async saveData(stored) {
    this.app.vault[inner].write(`${this.manifest.dir}/data.json`, JSON.stringify(stored, undefined, 2));
  }

  onUserEnable() {}
}
