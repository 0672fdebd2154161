import { lineHash, unpackLines, wordedLines } from "../../base/line-hashes";
import type { PlanContext } from "../plan/context";
import type { Decision } from "../plan/decision";
import type { Resolved } from "../plan/resolved";
import { countEach } from "./lines";
import { shortHash } from "./versions";

/** Whether `mine` has every line that was added on the site since `before`, and none that was taken out. */
export function hasSiteEdit(packedBefore: string, site: string, mine: string): boolean {
  const [before, theirs, own] = [unpackLines(packedBefore), wordedLines(site), wordedLines(mine)];
  if (site.trim() === mine.trim()) return true;
  const [inBefore, inTheirs, inOwn] = [
    countEach(before),
    countEach(theirs.map(lineHash)),
    countEach(own.map(lineHash)),
  ];
  const added = theirs.filter((line) => inTheirs(lineHash(line)) > inBefore(lineHash(line)));
  const removed = before.filter((hash) => inTheirs(hash) < inBefore(hash));
  return (
    added.length + removed.length > 0 &&
    added.every((line) => own.includes(line) && inOwn(lineHash(line)) >= inTheirs(lineHash(line))) &&
    removed.every((hash) => inOwn(hash) <= inTheirs(hash))
  );
}

/** A page that was edited in the repository may be written again once its note has that edit. */
export async function adoptEditsInNotes(
  decisions: readonly Decision[],
  filled: Resolved["filled"],
  { repository, memory }: PlanContext,
): Promise<boolean> {
  const edited = decisions.flatMap(({ why, match }) => {
    const { live } = match;
    const agreement = live && memory.agreed.get(live.entry.note);
    const page = filled.get(match);
    const isEdited = why === "conflict" && live && repository.ownershipOf(live.path) === "edited";
    return isEdited && page && agreement?.lines !== undefined && agreement.version === shortHash(live.entry.blob)
      ? [{ path: live.path, page, lines: agreement.lines }]
      : [];
  });
  const texts = await repository.readTexts(edited.map(({ path }) => path));
  const adopted = edited.filter(
    ({ path, page, lines }) => texts.has(path) && hasSiteEdit(lines, texts.get(path) ?? "", page.written().text),
  );
  for (const { path } of adopted) repository.adopt(path);
  return adopted.some(({ path }) => repository.ownershipOf(path) === "untouched");
}
