import { siteName } from "../../settings/settings";
import { ask, pick } from "../dialogs/dialog";
import type { Press } from "../press";
import { setUpSite } from "../setup/setup";
import type { SiteDesk } from "../site-desk";
import { NEEDS_MENDING, untilMended } from "../wording";

/** Every site. With none, it says what is wrong with the settings, or starts the set-up. */
export async function allSites(press: Press): Promise<readonly SiteDesk[]> {
  // Obsidian does not report a file that sync brings with an older date, and it may shut out a folder.
  await press.settings.load();
  const { faults, path } = press.settings;
  if (faults.length > 0) {
    await ask(press, {
      title: NEEDS_MENDING,
      text: untilMended(path),
      draw: (content) => faults.forEach((text) => content.createEl("p", { text, cls: "pressroom-fault" })),
      answers: [],
    });
  } else if (press.desks.length === 0) await setUpSite(press);
  return press.desks;
}

/** Asks only when there is a choice. */
export async function oneSite(press: Press, among?: readonly SiteDesk[]): Promise<SiteDesk | undefined> {
  const desks = among ?? (await allSites(press));
  return desks.length > 1 ? pick(press, "Which site?", desks, (desk) => siteName(desk.site)) : desks[0];
}

export async function addSite(press: Press): Promise<void> {
  await (press.settings.faults.length > 0 ? allSites(press) : setUpSite(press));
}
