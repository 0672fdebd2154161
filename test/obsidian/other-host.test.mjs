// The built main.js in obsidian-test-mocks, a host that shares none of the assumptions of ours.
import { createRequire } from "node:module";
import { JSDOM } from "jsdom";
import { expect, onTestFinished, test, vi } from "vitest";
import { note } from "../support/cli.mjs";
import { readBuilt } from "../support/obsidian/files.mjs";
import { requestUrlOver, sendToLoopback } from "../support/obsidian/network.mjs";
import { gitHubForTest, pageOn, pagesOn, publishingTo } from "../support/obsidian/site.mjs";

const DOM_GLOBALS = /^(document|navigator|Document(Fragment)?|Node|\w*Element|UIEvent|Window)$/;

test("it loads, and publishes one note", async () => {
  const { window } = new JSDOM("<!doctype html><body></body>", { pretendToBeVisual: true });
  vi.stubGlobal("window", window);
  for (const name of Object.getOwnPropertyNames(window)) if (DOM_GLOBALS.test(name)) vi.stubGlobal(name, window[name]);
  const { setup, teardown } = await import("obsidian-test-mocks/setup");
  setup();
  const api = await import("obsidian-test-mocks/obsidian");
  const errors = vi.spyOn(console, "error");
  // Its dialogs close by themselves, and its `requestUrl` sends nothing.
  const dialogs = vi.spyOn(api.Modal.prototype, "open").mockImplementation(() => {});
  const notices = vi.spyOn(api.Notice.prototype, "constructor__");
  const buttons = vi.spyOn(api.ButtonComponent.prototype, "setButtonText");
  const obsidian = { ...api, requestUrl: requestUrlOver(sendToLoopback, []) };

  const hub = await gitHubForTest();
  const { settings, secrets } = publishingTo(hub);
  const files = { "Oslo.md": note("Fjords %%4417%%"), "Diary.md": "Private" };
  const app = api.App.createConfigured__({ files });
  // It keeps a file's text and its bytes apart.
  vi.spyOn(app.vault.adapter, "readBinary").mockImplementation(
    async (path) => new TextEncoder().encode(files[path]).buffer,
  );
  for (const [id, secret] of Object.entries(secrets)) app.secretStorage.setSecret(id, secret);
  const module = { exports: {} };
  const require = (name) => (name === "obsidian" ? obsidian : createRequire(import.meta.url)(name));
  new Function("require", "module", "exports", readBuilt("main.js"))(require, module, module.exports);
  const plugin = new module.exports.default(app, JSON.parse(readBuilt("manifest.json")));
  onTestFinished(() => {
    plugin.unload();
    teardown();
  });
  await plugin.saveData(settings);
  plugin.load();
  app.workspace.setLayoutReady__();

  const until = (check) => vi.waitFor(check, { timeout: 20_000 });
  plugin.commands__.get("publish-all").callback();
  await until(() => expect([errors.mock.calls, dialogs.mock.calls.length]).toEqual([[], 1]));
  const [dialog] = dialogs.mock.contexts;
  expect(dialog.titleEl.textContent).toBe("First publish to Blog");
  buttons.mock.contexts.find(({ buttonEl }) => buttonEl.textContent === "Publish").simulateClick__();
  await until(() => expect(notices.mock.contexts.at(-1).messageEl.textContent).toMatch(/1 page created/));
  expect(pagesOn(hub)).toEqual(["notes/oslo.md"]);
  expect(pageOn(hub, "notes/oslo.md")).toMatch(/Fjords\s*$/);
  expect(errors.mock.calls).toEqual([]);
});
