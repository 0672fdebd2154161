import { isError, type Problem, problem } from "../../base/problems";
import { type Case, conflictAt, type Planning } from "./case";

/** What the vault and the request want for a note, before other pages have had their say. */
export function decideIntent(noteCase: Case, planning: Planning): void {
  const { note, status, live, draft, problems } = noteCase;
  const { request } = planning;
  const place = note === null ? {} : { note };
  if (note !== null && request.unpublish?.includes(note)) {
    problems.length = 0;
    if (live) remove(noteCase, planning);
    else problems.push(problem("not-live", "It has no page on this site, so there is nothing to take down.", place));
    return;
  }
  for (const found of draft?.problems ?? []) problems.push(found);
  for (const [position, found] of problems.entries()) problems[position] = raise(found, noteCase, planning);
  if (!noteCase.isAsked) return;

  const isNamed = request.publish !== "all";
  if (status?.kind === "unreadable") {
    if (status.problem && problems.length === 0 && (live || isNamed)) problems.push(status.problem);
  } else if (status?.kind !== "page" || problems.some(({ code }) => code === "password")) {
    if (live) remove(noteCase, planning);
    else if (isNamed && status?.kind !== "page") {
      problems.push(
        problem("not-selected", `It is not published. ${status?.reason ?? "The vault has no such note."}`, place),
      );
    }
  } else if (live?.entry.rendered && draft?.pluginContent === "unrendered" && planning.site.has(live.path)) {
    const message =
      "Its page shows what only a plugin can render, so the live version stays. Publish it from Obsidian, with that plugin on.";
    noteCase.problems = [
      ...problems.filter(({ code }) => code !== "unrenderable"),
      raise(problem("kept-rendered-version", message, place), noteCase, planning),
    ];
  } else if (noteCase.page && !problems.some(isError)) noteCase.fate = "send";
}

function remove(noteCase: Case, planning: Planning): void {
  const path = noteCase.live?.path ?? "";
  const conflict = planning.site.holdingAt(path) === "edited" ? conflictAt(path, noteCase.note, planning) : undefined;
  if (!conflict) noteCase.fate = "remove";
  else
    noteCase.problems.push({
      ...conflict,
      message: `${path} was edited on the site, so it is not taken down. Overwrite to remove it all the same.`,
    });
}

/** A warning that the site takes as an error. An error names the note that it holds back, even if it lies in an embed. */
function raise(found: Problem, { note }: Case, { compiler }: Planning): Problem {
  if (!isError(found) && !compiler.layout.site.errors?.some((code) => code === found.code)) return found;
  if (note === null || found.note === note) return isError(found) ? found : { ...found, severity: "error" };
  const where = `In "${found.note ?? ""}"${found.line ? `, line ${found.line}` : ""}, which it embeds:`;
  return { severity: "error", code: found.code, note, message: `${where} ${found.message}` };
}

export function raised(problems: readonly Problem[], noteCase: Case, planning: Planning): Problem[] {
  return problems.map((found) => raise(found, noteCase, planning));
}
