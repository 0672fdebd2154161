import { expect, onTestFinished, test, vi } from "vitest";
import { launch, openVault, see, textsOf, until } from "../support/obsidian/jsdom.mjs";

async function expectEverywhere(obsidian, message) {
  await see(".notice", message);
  obsidian.run("publish-all");
  await until(() => expect(obsidian.notices()).toEqual(Array(2).fill(expect.stringMatching(message))));
  obsidian.openSettings();
  await see(".setting-item", message);
  await obsidian.app.workspace.ensureSideLeaf("pressroom-publish");
  await see(".pressroom-placeholder", message);
  await obsidian.syncSettings("{}");
}

test.each([
  ["URL.canParse", URL, "canParse"],
  ["AbortSignal.any", AbortSignal, "any"],
])("an installer without %s is named as the cause", async (_, owner, name) => {
  vi.spyOn(console, "error").mockImplementationOnce(() => {});
  const obsidian = openVault();
  const descriptor = Object.getOwnPropertyDescriptor(owner, name);
  delete owner[name];
  onTestFinished(() => void Object.defineProperty(owner, name, descriptor));
  await obsidian.loadPlugin();
  obsidian.finishLayout();
  await expectEverywhere(obsidian, /could not start.*installer is too old.*obsidian\.md/);
});

test("any other failure is shown with what to do, and leaves nothing running", async () => {
  vi.spyOn(console, "error").mockImplementationOnce(() => {});
  const obsidian = await launch();
  obsidian.plugin.addStatusBarItem = () => {
    throw new Error("No status bar");
  };
  await expectEverywhere(obsidian, /could not start.*No status bar.*off and on/);
  expect(textsOf(".pressroom-status")).toEqual([]);
});

test("settings that cannot be read are named with the reason", async () => {
  const obsidian = await launch({ settings: {} });
  vi.spyOn(obsidian.app.vault.adapter, "read").mockRejectedValue(new Error("EACCES"));
  await see(".notice", /data.json: cannot be read: EACCES/);
});
