import { diffArrays } from "diff";

/** The offset of the only place where a text has this part. */
function onlyPlaceOf(part: string, text: string): number | undefined {
  const at = text.indexOf(part);
  return at >= 0 && !text.includes(part, at + 1) ? at : undefined;
}

/** Replaces the words that differ between two versions of a line, found by the words beside them. */
function withWordsChanged(note: string, before: string, after: string): string | undefined {
  const [old, fresh] = [before.split(/(?<=\s)|(?=\s)/), after.split(/(?<=\s)|(?=\s)/)];
  let [start, end] = [0, 0];
  while (start < old.length && old[start] === fresh[start]) start++;
  while (end < Math.min(old.length, fresh.length) - start && old.at(-1 - end) === fresh.at(-1 - end)) end++;
  for (const [left, right] of [
    [2, 2],
    [2, 0],
    [0, 2],
    [6, 6],
    [0, 0],
  ] as const) {
    const around = (words: readonly string[]): string =>
      words.slice(Math.max(0, start - left), words.length - end + right).join("");
    const at = around(old).trim() ? onlyPlaceOf(around(old), note) : undefined;
    if (at !== undefined) return note.slice(0, at) + around(fresh) + note.slice(at + around(old).length);
  }
  return undefined;
}

/** Applies one change. `above` has the lines before it, which show where added lines go. */
function withChange(
  note: string,
  removed: readonly string[],
  added: readonly string[],
  above: readonly string[],
): string | undefined {
  const anchor = removed.some(Boolean) ? [] : above.slice(above.findLastIndex(Boolean));
  const padded = `\n${note}\n`;
  const asLines = (lines: readonly string[]): string => ["", ...anchor, ...lines, ""].join("\n");
  const at = [...anchor, ...removed].some(Boolean) ? onlyPlaceOf(asLines(removed), padded) : undefined;
  if (at !== undefined)
    return (padded.slice(0, at) + asLines(added) + padded.slice(at + asLines(removed).length)).slice(1, -1);
  if (removed.length !== added.length) return undefined;
  return removed.reduce<string | undefined>(
    (text, line, position) => text && withWordsChanged(text, line, added[position] ?? ""),
    note,
  );
}

/** The note with the edit that turned `sent` into `site`. Nothing if some part of it has no single place there. */
export function placeEdit(note: string, sent: string, site: string): string | undefined {
  // Pressroom ends a line with two spaces where Obsidian breaks it.
  const linesOf = (text: string): string[] =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd());
  const parts = diffArrays(linesOf(sent), linesOf(site));
  let edited: string | undefined = note;
  for (const [position, { added, removed, value }] of parts.entries()) {
    const [previous, next] = [parts[position - 1], parts[position + 1]];
    if (removed) edited &&= withChange(edited, value, next?.added ? next.value : [], previous?.value ?? []);
    else if (added && !previous?.removed) edited &&= withChange(edited, [], value, previous?.value ?? []);
  }
  return edited;
}
