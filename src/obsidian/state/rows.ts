import type { Report } from "../../publish/report";
import type { VaultPath } from "../../base/paths";
import { isError, type Problem } from "../../base/problems";
import type { Plan, Row } from "../../publish/report";

/** The same for a row from one plan to the next. No note's path starts with a slash. */
export const rowKey = ({ note, path }: Row): string => note ?? `/${path ?? ""}`;

/** The error that prevented a plan. A mass removal does not count, since its plan has rows to show. */
export function stopReasonOf({ stopReason }: Report): Problem | undefined {
  return stopReason?.code === "mass-removal" ? undefined : stopReason;
}

/** Another copy of the vault has published something that this one has not received, so the page is left alone. */
export const isBehind = ({ state, problems }: Row): boolean =>
  state !== "removed" && problems.some(({ code }) => code === "behind-site");

export function notesBehind(plan: Plan | undefined): Set<VaultPath | null> {
  return new Set(plan?.rows.filter(isBehind).map(({ note }) => note));
}

/** The problem that explains a row's state, if one does. */
export function mainProblemOf({ problems }: Row): Problem | undefined {
  return problems.find(isError) ?? problems.find(({ code }) => code === "behind-site");
}

/** The site has other text than the vault would send, and the author must choose. */
export const showsBothSides = (row: Row): boolean =>
  row.state === "conflict" || row.state === "edited" || isBehind(row);

/** The author cancelled, and no commit had been sent. */
export const wasCancelledInTime = ({ stopReason }: Report): boolean =>
  stopReason?.code === "cancelled" && !stopReason.mayHaveLanded;
