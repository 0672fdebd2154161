/** The key of whatever the host keeps on an object that the typings do not declare. A plugin cannot reach it. */
export const inner = Symbol("test host");

/** Obsidian's own timers, which must not count among those that a plugin leaves behind. */
export const later = globalThis.setTimeout.bind(globalThis);

export class Events {
  #listeners = new Set();

  on(name, callback) {
    const reference = { [inner]: { name, callback, source: this } };
    this.#listeners.add(reference);
    return reference;
  }

  offref(reference) {
    this.#listeners.delete(reference);
  }

  trigger(name, ...details) {
    for (const { [inner]: listener } of [...this.#listeners]) if (listener.name === name) listener.callback(...details);
  }

  static count(events) {
    return events.#listeners.size;
  }
}

export class Component {
  #cleanUps = [];
  #children = new Set();
  #isLoaded = false;

  load() {
    if (this.#isLoaded) return undefined;
    this.#isLoaded = true;
    const loading = this.onload();
    for (const child of this.#children) child.load();
    return loading;
  }

  onload() {}

  unload() {
    if (!this.#isLoaded) return;
    this.#isLoaded = false;
    for (const child of this.#children) this.removeChild(child);
    while (this.#cleanUps.length > 0) this.#cleanUps.pop()();
    this.onunload();
  }

  onunload() {}

  addChild(child) {
    this.#children.add(child);
    if (this.#isLoaded) child.load();
    return child;
  }

  removeChild(child) {
    if (this.#children.delete(child)) child.unload();
    return child;
  }

  register(cleanUp) {
    this.#cleanUps.push(cleanUp);
  }

  registerEvent(reference) {
    this.register(() => reference[inner].source.offref(reference));
  }

  registerDomEvent(target, type, callback, options) {
    target.addEventListener(type, callback, options);
    this.register(() => target.removeEventListener(type, callback, options));
  }
}
