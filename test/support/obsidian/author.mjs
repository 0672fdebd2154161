import { expect } from "vitest";
import { click, launch, textsOf, until } from "./jsdom.mjs";
import { gitHubForTest, publishingTo } from "./site.mjs";

export async function authorWith(notes, ...sites) {
  const hub = await gitHubForTest();
  const obsidian = await launch({ notes, ...publishingTo(hub, ...sites) });
  /** Runs a command, presses these buttons in turn, and gives the notice that it ends with. */
  async function run(command, ...answers) {
    const before = obsidian.notices().length;
    if (command) obsidian.run(command);
    for (const answer of answers) await click(answer);
    await until(() =>
      expect(obsidian.notices().length > before && textsOf(".notice .pressroom-progress").length === 0).toBe(true),
    );
    return obsidian.notices().slice(before).join("\n");
  }
  return { hub, obsidian, run };
}

export async function authorWithLive(notes, ...sites) {
  const author = await authorWith(notes, ...sites);
  await author.run("publish-all", "Publish");
  return author;
}

export async function restart(obsidian) {
  await new Promise((resolve) => setTimeout(resolve));
  obsidian.unloadPlugin();
  await obsidian.loadPlugin();
}

export const siteOf = (obsidian) => JSON.parse(obsidian.storedSettings()).sites[0];
