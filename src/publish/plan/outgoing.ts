import { isError } from "../../base/problems";
import { toObject } from "../../base/values";
import { isObjectPath } from "../../compile/routes/bucket-place";
import type { FilledPage } from "../../compile/pages/fill";
import { hasPassword } from "../../selection/password";
import type { LeftOut, Outgoing } from "../report";
import type { PlanContext } from "./context";

/** A page as the preview shows it, with all that is left out of it. */
export function outgoingOf(filled: FilledPage, { compiler }: PlanContext): Outgoing {
  const { page } = filled;
  const { text, body, properties, addresses } = filled.written();
  const leftOut: LeftOut[] = [...page.draft.leftOut];
  const attachments = new Map<string, Outgoing["attachments"][number]>();
  const waitingFor = new Set<string>();
  for (const [position, placeholder] of page.draft.placeholders.entries()) {
    const address = addresses[position];
    if (placeholder.kind === "attachment") {
      const { path = "Inside the encrypted page", url = "" } = page.attachments.get(placeholder.file) ?? {};
      if (address !== undefined)
        attachments.set(address, { from: placeholder.file, to: isObjectPath(path) ? url : path, address });
    } else if (placeholder.kind === "page" && address === undefined) {
      const scanned = compiler.vaultIndex.relevantNotes.get(placeholder.note);
      if (
        scanned?.status.kind === "page" &&
        !scanned.problems.some(isError) &&
        !(scanned.note && hasPassword(scanned.note))
      )
        waitingFor.add(placeholder.note);
      else
        leftOut.push({
          kind: "link",
          text: placeholder.typed,
          note: placeholder.place.note ?? page.draft.note.file.path,
          line: placeholder.place.line,
        });
    }
  }
  return {
    text,
    body,
    properties: toObject(properties, "typed"),
    attachments: [...attachments.values()],
    card: page.draft.card?.(),
    leftOut,
    waitingFor: [...waitingFor],
  };
}
