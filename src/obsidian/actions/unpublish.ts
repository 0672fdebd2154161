import { bareNameOf, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { ask } from "../dialogs/dialog";
import type { Press } from "../press";
import { setProperties } from "../properties/note-properties";
import type { SiteDesk } from "../site-desk";
import { publish } from "./publish";
import { allSites } from "./sites";

/** `publish: false` holds for every site, so the pages come down from each that has them. */
export async function unpublishNotes(press: Press, notes: readonly VaultPath[]): Promise<void> {
  const desks = await allSites(press);
  const [first] = notes;
  if (desks.length === 0 || first === undefined) return;
  const answer = await ask(press, {
    title: `Unpublish ${notes.length === 1 ? `"${bareNameOf(first)}"` : count(notes.length, "note")}?`,
    text:
      `This takes ${notes.length === 1 ? "the page down and sets publish: false in the note" : "the pages down and sets publish: false in each note"}, ` +
      "so that the next publish does not bring it back. " +
      "Earlier versions stay in the repository's history, where anyone who can see the repository can read them.",
    answers: ["Unpublish"],
    isDestructive: true,
  });
  if (!answer) return;
  // A note whose properties cannot be written still comes down.
  for (const note of notes)
    await setProperties(press, note, { publish: false }).catch((error: unknown) => press.complain(error));
  const holding = desks.length > 1 ? await sitesHolding(desks, notes) : [];
  for (const desk of holding.length > 0 ? holding : desks.slice(0, 1)) {
    await publish(press, desk, { publish: [], unpublish: notes });
  }
}

/** A site that cannot be read is among them, so that the author hears of it. */
async function sitesHolding(desks: readonly SiteDesk[], notes: readonly VaultPath[]): Promise<SiteDesk[]> {
  await Promise.all(desks.map((desk) => desk.refresh()));
  return desks.filter((desk) => desk.failure ?? notes.some((note) => desk.rowOf(note)?.livePath));
}
