/* global createDiv -- one of the helpers that dom.mjs adds */
import { Component, Events, inner, later } from "./events.mjs";
import { decode } from "./vault.mjs";

const SAVE_AFTER_MS = 2000;
const LOAD_LAG_MS = 20;

export class View extends Component {
  constructor(leaf) {
    super();
    this.leaf = leaf;
    this.app = leaf[inner].app;
    this.containerEl = createDiv("workspace-leaf-content");
  }

  async onOpen() {}
  async onClose() {}
  onResize() {}
}

export class ItemView extends View {
  contentEl = this.containerEl.createDiv("view-content");
}

/** Saves two seconds after typing, keeps the last note's text while the next loads, and shows another's write a moment late. */
export class MarkdownView extends ItemView {
  file = null;
  #title = this.contentEl.createDiv("inline-title");
  #area = this.contentEl.createEl("textarea", { cls: "host-editor", attr: { "aria-label": "Editor" } });
  #isEdited = false;
  #saving;

  onload() {
    const { vault, workspace } = this.app;
    this.#area.addEventListener("input", () => {
      this.#isEdited = true;
      clearTimeout(this.#saving);
      this.#saving = later(() => this.save(), SAVE_AFTER_MS);
      workspace.trigger("editor-change", {}, this);
    });
    this.register(() => clearTimeout(this.#saving));
    this.registerEvent(vault.on("modify", (file) => file === this.file && this.#load()));
    this.registerEvent(vault.on("delete", (file) => file === this.file && this.#close()));
    this[inner] = {
      open: async (file) => {
        await this.save();
        this.file = file;
        this.#title.setText(file.basename);
        await this.#load();
      },
      type: (text) => {
        this.#area.value = text;
        this.#area.dispatchEvent(new window.Event("input"));
      },
    };
  }

  getViewType() {
    return "markdown";
  }

  getViewData() {
    return this.#area.value;
  }

  async save() {
    if (!this.#isEdited) return;
    this.#isEdited = false;
    this.app.vault[inner].write(this.file.path, this.#area.value);
  }

  #close() {
    this.#isEdited = false;
    this.file = null;
    this.#area.value = "";
    this.app.workspace.trigger("file-open", null);
  }

  async #load() {
    await new Promise((resolve) => later(resolve, LOAD_LAG_MS));
    if (this.file && !this.#isEdited) this.#area.value = decode(this.app.vault[inner].bytesOf(this.file.path));
  }
}

export class WorkspaceLeaf {
  constructor(app, parentEl) {
    this[inner] = { app, element: parentEl.createDiv("workspace-leaf") };
  }

  async open(view) {
    this.view = view;
    this[inner].element.append(view.containerEl);
    view.load();
    await view.onOpen();
    return view;
  }

  async openFile(file, { eState } = {}) {
    if (!this.view) await this.open(new MarkdownView(this));
    await this.view[inner].open(file);
    this[inner].line = eState?.line;
    this[inner].app.workspace.trigger("file-open", file);
  }

  detach() {
    void this.view?.onClose();
    this.view?.unload();
    this[inner].element.remove();
    this[inner].app.workspace[inner].leaves.delete(this);
  }
}

/** One editor in the middle, and a sidebar on the right. */
export class Workspace extends Events {
  layoutReady = false;
  containerEl = document.body.createDiv("workspace");
  #app;
  #waiting = [];

  constructor(app) {
    super();
    this.#app = app;
    const ribbon = this.containerEl.createDiv("workspace-ribbon");
    const editorLeaf = new WorkspaceLeaf(app, this.containerEl.createDiv("mod-root"));
    this[inner] = {
      ribbon,
      editorLeaf,
      sidebar: this.containerEl.createDiv("mod-right-split"),
      statusBar: this.containerEl.createDiv("status-bar"),
      leaves: new Set([editorLeaf]),
      viewFactories: new Map(),
      finishLayout: () => {
        this.layoutReady = true;
        for (const callback of this.#waiting.splice(0)) callback();
      },
    };
  }

  onLayoutReady(callback) {
    if (this.layoutReady) callback();
    else this.#waiting.push(callback);
  }

  getActiveFile() {
    return this[inner].editorLeaf.view?.file ?? null;
  }

  getLeaf() {
    return this[inner].editorLeaf;
  }

  getLeavesOfType(type) {
    return [...this[inner].leaves].filter((leaf) => leaf.view?.getViewType() === type);
  }

  async ensureSideLeaf(type) {
    const [known] = this.getLeavesOfType(type);
    if (known) return known;
    const leaf = new WorkspaceLeaf(this.#app, this[inner].sidebar);
    this[inner].leaves.add(leaf);
    await leaf.open(this[inner].viewFactories.get(type)(leaf));
    return leaf;
  }
}
