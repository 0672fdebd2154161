import { bareNameOf, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { setProperties } from "../state/note-properties";
import type { SiteSession } from "../state/site-session";
import { publish } from "./publish";
import { allSites } from "./sites";

/** `publish: false` holds for every site, so the pages come down from each that has them. */
export async function unpublishNotes(services: PluginServices, notes: readonly VaultPath[]): Promise<void> {
  const sessions = await allSites(services);
  const [first] = notes;
  if (sessions.length === 0 || first === undefined) return;
  const answer = await ask(services, {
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
    await setProperties(services, note, { publish: false }).catch((error: unknown) => services.showError(error));
  const withPages = sessions.length > 1 ? await sitesWithPages(sessions, notes) : [];
  for (const session of withPages.length > 0 ? withPages : sessions.slice(0, 1)) {
    await publish(services, session, { publish: [], unpublish: notes });
  }
}

/** A site that cannot be read is among them, so that the author hears of it. */
async function sitesWithPages(sessions: readonly SiteSession[], notes: readonly VaultPath[]): Promise<SiteSession[]> {
  await Promise.all(sessions.map((session) => session.refresh()));
  return sessions.filter((session) => session.failure ?? notes.some((note) => session.rowOf(note)?.livePath));
}
