import { Notice } from "obsidian";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { ask } from "../dialogs/dialog";
import { drawPaths } from "../elements";
import { Job } from "../job";
import type { Press } from "../press";
import { fixProperties, isFixable } from "../properties/form";
import { type SiteDesk, stoppedBy } from "../site-desk";
import { offerToMark } from "./mark";
import { tellReport } from "./outcome";
import { publishIn } from "./publish";
import { allSites, oneSite } from "./sites";

/** Sends a note to every site that selects it. If none does, it offers to mark the note. */
export async function publishNote(press: Press, note: VaultPath): Promise<void> {
  const desks = await allSites(press);
  const standings = await Promise.all(desks.map((desk) => press.publisher.standingOf(desk.site, note)));
  const selecting = desks.filter((_, position) => standings[position]?.kind === "page");
  for (const desk of selecting) await sendNote(press, desk, note);
  if (selecting.length > 0) return;

  const desk = await oneSite(press, desks);
  if (!desk || !(await offerToMark(press, desk.site, note))) return;
  const { kind, reason } = await press.publisher.standingOf(desk.site, note);
  if (kind === "page") await sendNote(press, desk, note);
  else new Notice(`"${bareNameOf(note)}" is marked, but was not published. ${reason ?? ""}`, 10_000);
}

/** On the way it asks for properties that the site needs, and about linked notes that are not live yet. */
export function sendNote(press: Press, desk: SiteDesk, note: VaultPath): Promise<void> {
  const request = { publish: [note] };
  return new Job(press, desk.site).run("Publishing", async (job) => {
    for (;;) {
      let plan = await desk.recalled(request, job.options);
      if (!plan) {
        const report = await desk.plan(request, job.options);
        if (stoppedBy(report)) {
          tellReport(job, report);
          return;
        }
        plan = report;
      }
      const row = plan.rows.find((each) => each.note === note);
      const fixable = row?.problems.filter(isFixable) ?? [];
      if (fixable.length > 0) {
        if (await job.ask(fixProperties(press, desk.site, note, fixable, "Save and publish"))) continue;
        return;
      }
      const waiting = row?.state === "held-back" ? [] : (row?.outgoing?.().waitingFor ?? []);
      const along = waiting.length > 0 ? await job.ask(offerLinkedNotes(press, waiting)) : [];
      if (along) await publishIn(job, desk, { publish: [note, ...along] });
      return;
    }
  });
}

async function offerLinkedNotes(press: Press, notes: readonly VaultPath[]): Promise<readonly VaultPath[] | undefined> {
  const answer = await ask(press, {
    title: "Publish the linked notes too?",
    text: "This note links to notes that are marked for publishing but not live yet. Until they are, those links are plain text.",
    draw: (content) => drawPaths(content.createDiv("pressroom-plan"), notes),
    answers: [`Publish ${count(notes.length + 1, "note")}`, "Only this note"],
  });
  return answer === undefined ? undefined : answer === "Only this note" ? [] : notes;
}
