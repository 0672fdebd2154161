// What `require("obsidian")` gives a plugin, apart from `requestUrl`. `test/obsidian/host.test.mjs` holds it to the typings.
export * from "./components.mjs";
export { Component, Events } from "./events.mjs";
export * from "./icons.mjs";
export * from "./metadata.mjs";
export * from "./overlays.mjs";
export { App, Plugin, SecretStorage } from "./plugin.mjs";
export * from "./settings.mjs";
export { FileSystemAdapter, normalizePath, TAbstractFile, TFile, TFolder, Vault } from "./vault.mjs";
export * from "./workspace.mjs";

export const apiVersion = "1.14.4";
