import { Notice } from "obsidian";
import { naming, type Request, type Row } from "../../publish/report";
import { ledgerPath } from "../../publish/target";
import { fieldEntries } from "../state/note-properties";
import { isBehind } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { approvePlan } from "../ui/plan-dialog";
import { publish } from "./publish";
import { sendNote } from "./publish-note";

interface Wording {
  readonly button: string;
  readonly title: string;
  readonly text: string;
  readonly answer: string;
}

/** For a row that is in conflict, or newer on the site. */
export function wordingOfMyVersion(row: Row): Wording {
  const { title, note, livePath, isSelected } = row;
  if (!isBehind(row) && !isSelected) {
    const text =
      "It was edited on the site, and that edit is not in your vault. To keep any of it, cancel and copy it first.";
    return { button: "Remove it anyway", title: `Remove "${title}" from the site?`, text, answer: "Remove" };
  }
  if (!isBehind(row)) {
    return {
      button: "Use my version",
      title: `Overwrite "${title}" on the site?`,
      text: "What was written there is replaced by what is in your vault. To keep any of it, cancel and copy it into your note first.",
      answer: "Overwrite",
    };
  }
  const waitForSync = "If this vault is still syncing, cancel and wait.";
  if (!isSelected) {
    const text = `It was published from another device, and this vault has no ${note ? "marked " : ""}note for it. ${waitForSync}`;
    return { button: "Remove it anyway", title: `Remove "${title}" from the site?`, text, answer: "Remove" };
  }
  if (!livePath) {
    const text = `It was taken down from another device, perhaps because it is private now. ${waitForSync}`;
    return { button: "Publish it again", title: `Put "${title}" back on the site?`, text, answer: "Publish" };
  }
  const text = `The site has a newer version, published from another device. ${waitForSync}`;
  return { button: "Use my version", title: `Replace "${title}" on the site?`, text, answer: "Replace" };
}

/** Asks, then makes one page match this vault. */
export async function useMyVersion(services: PluginServices, session: SiteSession, row: Row): Promise<void> {
  const { note, path, livePath, problems } = row;
  const { title, text, answer } = wordingOfMyVersion(row);
  if (!(await ask(services, { title, text, answers: [answer], isDestructive: true }))) return;
  const isSelected = note !== null && (await services.publisher.statusOf(session.site, note)).kind === "page";
  if (isSelected !== row.isSelected) {
    new Notice("The note has changed meanwhile, so nothing was done. Look at it again.");
    return;
  }
  if (isSelected && row.losesPassword) {
    await sendNote(services, session, note);
    return;
  }
  const request: Request = isSelected
    ? naming(note)
    : { publish: [], unpublish: fieldEntries(note), removePages: note ? [] : fieldEntries(livePath ?? path) };
  const overwrite =
    !isBehind(row) || row.state === "conflict" ? problems.flatMap((each) => each.path ?? []) : undefined;
  await publish(services, session, { ...request, overwrite });
}

/** For a vault whose settings are older than those that the site was last published with. */
export async function useMySettings(services: PluginServices, session: SiteSession): Promise<void> {
  const request: Request = { publish: "all", overwrite: [ledgerPath(session.site.id)] };
  const plan = await session.cachedPlan(request, { signal: services.signal });
  if (plan && (await approvePlan(services, session.site, plan, "older-settings")))
    await publish(services, session, request, plan);
}
