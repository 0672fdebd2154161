import type { VaultPath } from "../../base/paths";
import type { Properties } from "../../base/values";
import { isUnlisted } from "../../selection/flags";
import type { ScannedNote, VaultIndex } from "../../selection/vault-index";
import { verdictOn } from "../../selection/verdict";
import type { PlanContext } from "./context";

/** The notes that queries, bases and canvases may show, with their public properties. */
export function visibleAmong(
  scannedNotes: ReadonlyMap<VaultPath, ScannedNote | undefined>,
  willBeLive: (note: VaultPath) => boolean,
  vaultIndex: VaultIndex,
): Map<VaultPath, Properties> {
  const visible = new Map<VaultPath, Properties>();
  for (const [path, scanned] of scannedNotes) {
    const verdict = scanned?.status.kind === "page" && willBeLive(path) ? verdictOn(scanned, vaultIndex) : undefined;
    if (verdict?.kind === "shown" && !isUnlisted(verdict.note)) visible.set(path, verdict.properties);
  }
  return visible;
}

/** Works out the verdicts that `visibleAmong` needs, without holding the thread for long. */
export function prepareVisible(
  scannedNotes: ReadonlyMap<VaultPath, ScannedNote | undefined>,
  willBeLive: (note: VaultPath) => boolean,
  { compiler, work }: PlanContext,
): Promise<void> {
  return work.each("Reading notes", [...scannedNotes], ([path, scanned]) => {
    if (scanned && willBeLive(path)) verdictOn(scanned, compiler.vaultIndex);
  });
}
