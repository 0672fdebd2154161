/* global createDiv -- one of the helpers that dom.mjs adds */
import { inner, later } from "./events.mjs";
import { setIcon } from "./icons.mjs";

export class Modal {
  containerEl = createDiv("modal-container");
  modalEl = this.containerEl.createDiv({ cls: "modal", attr: { role: "dialog" } });
  titleEl = this.modalEl.createDiv("modal-title");
  contentEl = this.modalEl.createDiv("modal-content");

  constructor(app) {
    this.app = app;
    const cross = this.modalEl.createDiv("modal-close-button clickable-icon");
    setIcon(cross, "x");
    cross.onclick = () => this.close();
    this.containerEl.onkeydown = ({ key }) => key === "Escape" && this.close();
  }

  open() {
    document.body.append(this.containerEl);
    void this.onOpen();
    this.modalEl.querySelector("input, select, textarea, button")?.focus();
  }

  /** As in Obsidian, closing twice calls `onClose` twice. */
  close() {
    this.containerEl.remove();
    this.onClose();
  }

  onOpen() {}
  onClose() {}
}

export class FuzzySuggestModal extends Modal {
  inputEl = this.contentEl.createEl("input", { type: "text", cls: "prompt-input" });
  resultContainerEl = this.contentEl.createDiv("prompt-results");

  setPlaceholder(placeholder) {
    this.inputEl.placeholder = placeholder;
  }

  onOpen() {
    this.inputEl.oninput = () => this.onOpen();
    this.resultContainerEl.empty();
    for (const choice of this.getItems()) {
      const text = this.getItemText(choice);
      if (!text.toLowerCase().includes(this.inputEl.value.toLowerCase())) continue;
      // Obsidian closes the modal first, and only then says what was chosen.
      this.resultContainerEl.createDiv({ cls: "suggestion-item", text }).onclick = (event) => {
        this.close();
        this.onChooseItem(choice, event);
      };
    }
  }
}

/** It asks for suggestions only while its box has the focus, and choosing one sends no event by itself. */
export class AbstractInputSuggest {
  #input;
  #popover = createDiv("suggestion-container");

  constructor(app, input) {
    this.app = app;
    this.#input = input;
    for (const type of ["focus", "input"]) input.addEventListener(type, () => this.#suggest());
    input.addEventListener("blur", () => this.close());
    this.#popover.onmousedown = (event) => event.preventDefault();
  }

  async #suggest() {
    if (document.activeElement !== this.#input) return;
    const suggestions = await this.getSuggestions(this.#input.value);
    this.#popover.empty();
    for (const suggestion of suggestions) {
      const element = this.#popover.createDiv("suggestion-item");
      this.renderSuggestion(suggestion, element);
      element.onclick = (event) => this.selectSuggestion(suggestion, event);
    }
    if (suggestions.length > 0) document.body.append(this.#popover);
    else this.close();
  }

  setValue(value) {
    this.#input.value = value;
  }

  close() {
    this.#popover.remove();
  }
}

export class Notice {
  constructor(message, duration = 4000) {
    const stack = document.querySelector(".notice-container") ?? document.body.createDiv("notice-container");
    this.containerEl = stack.createDiv("notice");
    this.messageEl = this.containerEl.createDiv("notice-message");
    this.containerEl.onclick = () => this.hide();
    this.setMessage(message);
    (document[inner] ??= []).push(this);
    if (duration > 0) later(() => this.hide(), duration).unref?.();
  }

  setMessage(message) {
    this.messageEl.setText(message);
    return this;
  }

  hide() {
    this.containerEl.remove();
  }
}

export class MenuItem {
  #element;

  constructor(menuEl) {
    this.#element = menuEl.createDiv({ cls: "menu-item", attr: { role: "menuitem" } });
    this.#element.createSpan("menu-item-icon");
    this.#element.createSpan("menu-item-title");
  }

  setTitle(title) {
    this.#element.lastChild.setText(title);
    return this;
  }

  setIcon(icon) {
    setIcon(this.#element.firstChild, icon);
    return this;
  }

  onClick(callback) {
    this.#element.onclick = callback;
    return this;
  }
}

export class Menu {
  #element = createDiv("menu");

  addItem(callback) {
    if (this.#element.isConnected) throw new Error("An entry added once the menu shows is lost");
    callback(new MenuItem(this.#element));
    return this;
  }

  showAtPosition({ x, y }) {
    document.querySelector(".menu")?.remove();
    document.body.append(this.#element);
    this.#element.onclick = () => this.#element.remove();
    this.#element.style.left = `${Math.min(x, window.innerWidth - this.#element.offsetWidth - 8)}px`;
    this.#element.style.top = `${Math.min(y, window.innerHeight - this.#element.offsetHeight - 32)}px`;
    return this;
  }
}
