import { Notice } from "obsidian";
import { strongPassword } from "../../base/page-keys";
import type { VaultPath } from "../../base/paths";
import { bareNameOf } from "../../base/paths";
import { isSent } from "../../publish/report";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { readProperties, propertyOf } from "../state/note-properties";
import { wasCancelledInTime } from "../state/rows";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { banner } from "../ui/elements";
import { mark, changesToMark } from "./mark";
import { sendNote } from "./publish-note";
import { oneSite } from "./sites";

/** Gives the note a strong password, publishes it encrypted, and copies the link that opens it. */
export async function shareNote(services: PluginServices, note: VaultPath): Promise<void> {
  const session = await oneSite(services);
  if (!session) return;
  const name = `"${bareNameOf(note)}"`;
  const { kind, reason = "" } = await services.publisher.statusOf(session.site, note);
  const properties = await readProperties(services, note);
  const marking =
    kind === "page"
      ? {}
      : ["unmarked", "refused", "embed"].includes(kind)
        ? changesToMark(session.site, note, properties)
        : undefined;
  if (!marking || !session.site.url) {
    new Notice(
      marking
        ? "Give the site's address in the settings first, so that the link can be made."
        : `${name} cannot be shared. ${reason}`,
      10_000,
    );
    return;
  }
  // A note that is no longer shared gets a new password, so that its old link stays dead.
  const kept = kind === "page" ? propertyOf(properties, "password") : undefined;
  const password = typeof kept === "string" && kept !== "" ? kept : strongPassword();
  if (!(await approveSharing(services, session.site, name, password !== kept, kind === "page"))) return;
  if (!session.site.encryptPages)
    await services.settings.save((sites) =>
      sites.map((site) => (site.id === session.site.id ? { ...site, encryptPages: true } : site)),
    );
  // One write, so that the note is never marked without its password.
  const unmark = await mark(services, note, { ...marking, password });
  const report = await sendNote(services, session, note);
  const row = report?.rows.find((each) => each.note === note);
  if (!report || wasCancelledInTime(report)) return unmark();
  if (report.outcome === "stopped" || row?.audience !== "encrypted" || !(isSent(row.state) || row.state === "live"))
    return;
  await activeWindow.navigator.clipboard.writeText(`${row.url ?? ""}#${encodeURIComponent(password)}`);
  new Notice(
    `Copied the private link. It works once ${report.commit?.pullRequestUrl ? "the pull request is merged and " : ""}the site has been built.`,
    10_000,
  );
}

function approveSharing(
  services: PluginServices,
  site: Site,
  name: string,
  isNewPassword: boolean,
  isSelected: boolean,
): Promise<string | undefined> {
  const inTheClear = services.settings.sites.filter(
    (other) => other.id !== site.id && !other.encryptPages && other.features?.includes("passwords"),
  );
  return ask(services, {
    title: `Share ${name} by private link?`,
    text: `${isNewPassword ? "Pressroom saves a strong password in the note, and marks it. " : ""}The note is encrypted here and goes to ${siteName(site)}. Anyone who has the link can read it, and can pass it on.`,
    draw: (content) => {
      if (isSelected && isNewPassword)
        banner(
          content,
          "warning",
          "If this note has an open page, that comes down. What it said stays readable in the repository's history.",
        );
      if (!site.encryptPages)
        banner(
          content,
          "warning",
          "This turns on encrypted pages for the site. From then on, every marked note with a password goes out encrypted.",
        );
      for (const other of inTheClear)
        banner(
          content,
          "warning",
          `If ${siteName(other)} selects this note, its repository gets the text and the password as typed.`,
        );
    },
    answers: ["Share"],
  });
}
