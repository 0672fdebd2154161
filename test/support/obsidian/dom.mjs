/** The helpers that Obsidian adds to the DOM. Those it adds to arrays and strings are left out, so that using one fails. */
export function extendDom(window) {
  const { document } = window;

  function createEl(tag, info, callback) {
    const { cls, text, attr, parent, prepend, ...rest } = typeof info === "string" ? { cls: info } : (info ?? {});
    const element = document.createElement(tag);
    if (cls) element.className = [cls].flat().join(" ");
    if (text !== undefined) element.setText(text);
    for (const [name, value] of Object.entries(attr ?? {})) element.setAttr(name, value);
    for (const [name, value] of Object.entries(rest)) {
      if (!["title", "href", "type", "value", "placeholder"].includes(name)) throw new Error(`No option "${name}"`);
      if (value !== undefined) element.setAttribute(name, value);
    }
    callback?.(element);
    if (prepend) parent?.prepend(element);
    else parent?.appendChild(element);
    return element;
  }

  Object.assign(window.Node.prototype, {
    createEl(tag, info, callback) {
      return createEl(tag, { ...(typeof info === "string" ? { cls: info } : info), parent: this }, callback);
    },
    createDiv(info, callback) {
      return this.createEl("div", info, callback);
    },
    createSpan(info, callback) {
      return this.createEl("span", info, callback);
    },
    empty() {
      this.replaceChildren();
    },
    detach() {
      this.parentNode?.removeChild(this);
    },
    appendText(text) {
      this.append(text);
    },
  });
  Object.defineProperties(window.Node.prototype, { doc: { value: document }, win: { value: window } });
  Object.assign(window.Element.prototype, {
    setText(text) {
      this.replaceChildren(text);
    },
    addClass(...names) {
      this.classList.add(...names);
    },
    removeClass(...names) {
      this.classList.remove(...names);
    },
    toggleClass(names, on) {
      for (const name of [names].flat()) this.classList.toggle(name, on);
    },
    setAttr(name, value) {
      if (value === null) this.removeAttribute(name);
      else this.setAttribute(name, String(value));
    },
  });
  Object.assign(window.HTMLElement.prototype, {
    show() {
      this.style.display = "";
    },
    hide() {
      this.style.display = "none";
    },
    toggle(shown) {
      this.style.display = shown ? "" : "none";
    },
    trigger(type) {
      this.dispatchEvent(new window.Event(type));
    },
    setCssProps(properties) {
      for (const [name, value] of Object.entries(properties)) this.style.setProperty(name, value);
    },
  });

  return {
    activeWindow: window,
    activeDocument: document,
    createEl,
    createDiv: (info, callback) => createEl("div", info, callback),
    createSpan: (info, callback) => createEl("span", info, callback),
    createFragment(callback) {
      const fragment = document.createDocumentFragment();
      callback?.(fragment);
      return fragment;
    },
  };
}
