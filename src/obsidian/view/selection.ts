import { count } from "../../base/problems";
import { isSent, type Plan, type Request, type Row } from "../../publish/report";
import { changedFiles } from "../../publish/summary";

export const canBeTicked = ({ state }: Row): boolean => isSent(state) || state === "removed";

/** What the view's button says and does for these ticked rows. Without a request, there is nothing to do. */
export function sendButtonFor(
  plan: Plan,
  ticked: readonly Row[],
  isFiltered: boolean,
): { label: string; request?: Request } {
  const isEverything = !isFiltered && ticked.length === plan.rows.filter(canBeTicked).length;
  if (ticked.length === 0) {
    if (!isEverything) return { label: "Nothing is ticked" };
    const files = changedFiles(plan);
    return files > 0
      ? { label: `Update ${count(files, "site file")}`, request: { publish: "all" } }
      : { label: "Nothing to publish" };
  }
  const removed = ticked.filter(({ state }) => state === "removed");
  const sent = ticked.flatMap(({ state, note }) => (state !== "removed" && note ? note : []));
  const [publishing, removing] = [`Publish ${count(sent.length, "note")}`, count(removed.length, "page")];
  const label =
    removed.length === 0 ? publishing : sent.length === 0 ? `Remove ${removing}` : `${publishing}, remove ${removing}`;
  if (isEverything) return { label, request: { publish: "all" } };
  const unpublish = removed.flatMap(({ note }) => note ?? []);
  const removePages = removed.flatMap(({ note, path }) => (note === null && path ? path : []));
  const isTicked = new Set(ticked);
  const keptBack = plan.rows.flatMap((row) => (isSent(row.state) && !isTicked.has(row) && row.note) || []);
  return { label, request: { publish: sent, unpublish, removePages, keptBack } };
}
