import { bareNameOf } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import { toObject } from "../../base/values";
import type { FilledPage } from "../../compile/fill";
import { type Case, isSent, type Planning, staysLive } from "./case";
import type { NextSite } from "./next-site";
import type { LeftOut, Outgoing, Row, RowState } from "../report";

/** What a request does not cover is not its concern, unless the request itself is why. */
export function problemsOf(noteCase: Case, planning: Planning): readonly Problem[] {
  const { problems, isAsked } = noteCase;
  if (problems.length === 0) return problems;
  if (!isAsked) return problems.filter(({ code }) => code === "private-text-still-live" || code === "stale-links");
  const ending =
    noteCase.fate === "remove"
      ? " Its page is taken down."
      : staysLive(noteCase, planning)
        ? " The live version stays."
        : "";
  const needsEnding = (found: Problem): boolean =>
    isError(found) && !["conflict", "private-text-still-live"].includes(found.code);
  return problems.map((found) =>
    ending && needsEnding(found) ? { ...found, message: found.message + ending } : found,
  );
}

function stateOf(
  noteCase: Case,
  problems: readonly Problem[],
  next: NextSite,
  planning: Planning,
): RowState | undefined {
  const { fate, page, live, status } = noteCase;
  if (fate === "remove") return "removed";
  if (isSent(noteCase) && page) {
    const isChanged = next.writes.has(page.path) || (live !== undefined && live.path !== page.path);
    if (isChanged) return live && planning.site.has(live.path) ? "changed" : "new";
    for (const { path } of page.attachments.values()) if (next.writes.has(path)) return "changed";
    return "live";
  }
  if (problems.some(({ code }) => code === "conflict")) return "conflict";
  if (status?.kind === "scheduled" && noteCase.isAsked) return "scheduled";
  if (problems.some(isError)) return "held-back";
  return staysLive(noteCase, planning) ? "live" : undefined;
}

export function rowOf(
  noteCase: Case,
  problems: readonly Problem[],
  next: NextSite,
  planning: Planning,
): Row | undefined {
  const state = stateOf(noteCase, problems, next, planning);
  if (!state) return undefined;
  const { note, page, live, filled, status } = noteCase;
  const place = isSent(noteCase) || (state === "conflict" && filled) ? page : (live ?? page);
  return {
    state,
    note: status ? note : null,
    title: page?.title ?? live?.entry.title ?? bareNameOf(note ?? live?.path ?? ""),
    path: place?.path,
    url: place && planning.compiler.layout.fullUrl(place.url),
    livePath: live && planning.site.has(live.path) ? live.path : undefined,
    dueAt: status?.kind === "scheduled" ? status.dueAt : undefined,
    problems,
    outgoing: filled && (() => outgoingOf(filled, planning)),
  };
}

function outgoingOf(filled: FilledPage, { compiler }: Planning): Outgoing {
  const { page } = filled;
  const { text, body, properties, addresses } = filled.written();
  const leftOut: LeftOut[] = [...page.draft.leftOut];
  const attachments = new Map<string, Outgoing["attachments"][number]>();
  const waitingFor = new Set<string>();
  for (const [position, placeholder] of page.draft.placeholders.entries()) {
    const address = addresses[position];
    if (placeholder.kind === "attachment") {
      if (address !== undefined)
        attachments.set(address, {
          from: placeholder.file,
          to: page.attachments.get(placeholder.file)?.path ?? "",
          address,
        });
    } else if (placeholder.kind === "page" && address === undefined) {
      const scanned = compiler.vaultIndex.relevantNotes.get(placeholder.note);
      if (scanned?.status.kind === "page" && !scanned.problems.some(isError)) waitingFor.add(placeholder.note);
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
    leftOut,
    waitingFor: [...waitingFor],
  };
}
