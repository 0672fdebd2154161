import type { Component } from "obsidian";

/** An event whose listeners are removed when their component unloads. */
export class Signal<Values extends unknown[] = []> {
  private readonly listeners = new Set<(...values: Values) => void>();

  listen(owner: Component, listener: (...values: Values) => void): void {
    this.listeners.add(listener);
    owner.register(() => this.listeners.delete(listener));
  }

  send(...values: Values): void {
    for (const listener of [...this.listeners]) listener(...values);
  }
}
