import type { VaultPath } from "../../base/paths";
import { isError, Refusal } from "../../base/problems";
import type { Properties } from "../../base/values";
import { hasPassword } from "../../selection/check";
import { isSentAsDraft, says } from "../../selection/flags";
import { parseNoteBody } from "../../selection/note-body";
import { publicProperties } from "../../selection/properties";
import { findSecret, findSecretInProperty } from "../../selection/secrets";
import type { ScannedNote, VaultIndex } from "../../selection/vault-index";
import type { PlanContext } from "./context";

/** The same object for as long as the note is unchanged, which is how a query knows that it need not run again. */
const known = new WeakMap<ScannedNote, Properties | undefined>();

/** The notes that queries, bases and canvases may show, with their public properties. */
export function visibleAmong(
  scannedNotes: ReadonlyMap<VaultPath, ScannedNote | undefined>,
  willBeLive: (note: VaultPath) => boolean,
  vaultIndex: VaultIndex,
): Map<VaultPath, Properties> {
  const visible = new Map<VaultPath, Properties>();
  for (const [path, scanned] of scannedNotes) {
    const properties = scanned && willBeLive(path) && knownPropertiesOf(scanned, vaultIndex);
    if (properties) visible.set(path, properties);
  }
  return visible;
}

/** Does the slow part of `visibleAmong` ahead, with rests. */
export function prepareVisible(
  scannedNotes: ReadonlyMap<VaultPath, ScannedNote | undefined>,
  willBeLive: (note: VaultPath) => boolean,
  { compiler, work }: PlanContext,
): Promise<void> {
  return work.each("Reading notes", [...scannedNotes], ([path, scanned]) => {
    if (scanned && willBeLive(path)) knownPropertiesOf(scanned, compiler.vaultIndex);
  });
}

function knownPropertiesOf(scanned: ScannedNote, vaultIndex: VaultIndex): Properties | undefined {
  if (!known.has(scanned)) known.set(scanned, visiblePropertiesOf(scanned, vaultIndex));
  return known.get(scanned);
}

function visiblePropertiesOf({ status, problems, note }: ScannedNote, vaultIndex: VaultIndex): Properties | undefined {
  if (status.kind !== "page" || problems.some(isError) || !note || hasPassword(note)) return undefined;
  if (isSentAsDraft(note.properties, vaultIndex.site)) return undefined;
  const properties = publicProperties(note, vaultIndex.site);
  if ([...properties].some(([name, value]) => findSecretInProperty(name, value))) return undefined;
  try {
    // A secret in the text holds the note back, unless it lies in a comment. Parsing is costly, so that comes last.
    const mayHoldSecret = !says(note, "publish-secrets", "true") && findSecret(note.text);
    return mayHoldSecret && findSecret(parseNoteBody(note, vaultIndex).text) ? undefined : properties;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
