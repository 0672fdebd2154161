import type { Component } from "obsidian";

/** One kind of news, for listeners that stop with their component. */
export class Signal<News extends unknown[] = []> {
  private readonly listeners = new Set<(...news: News) => void>();

  listen(owner: Component, listener: (...news: News) => void): void {
    this.listeners.add(listener);
    owner.register(() => this.listeners.delete(listener));
  }

  send(...news: News): void {
    for (const listener of [...this.listeners]) listener(...news);
  }
}
