import * as z from "zod/mini";
import type { RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { isObjectPath, keyOfObject } from "../../compile/routes/bucket-place";
import { LEDGER_FOLDER, ledgerPartPath, ledgerPath, type RepositoryState } from "../target";
import {
  fileEntry,
  isWritablePath,
  type Ledger,
  LEDGER_VERSION,
  LISTS,
  mediaEntry,
  pageEntry,
  settingsEntry,
  takedownEntry,
} from "./ledger";

export type LedgerSource = Pick<RepositoryState, "ledgers" | "ledgerParts">;

/** Its entries are checked one by one, yielding between them. */
const list = z.custom<Readonly<Record<string, unknown>>>(
  (value: unknown) => typeof value === "object" && value !== null && !Array.isArray(value),
);
const lists = { pages: list, media: list, files: list, takenDown: z.optional(list) };
const part = z.object(lists);
const entryPoint = z.looseObject({
  version: z.literal([1, 2, LEDGER_VERSION]),
  publishes: z.optional(z.int()),
  undone: z.optional(z.int()),
  settings: z.optional(settingsEntry),
  parts: z.optional(z.array(z.string())),
  ...lists,
});
const KNOWN_FIELDS = ["version", "publishes", "undone", "settings", "parts", "partsHash", ...LISTS];

/** A ledger is untrusted input. Rejects with a Refusal for one that is damaged or newer. */
export async function readLedger(texts: LedgerSource, siteId: string, work: Work): Promise<Ledger> {
  const refuse = (fault: string, cause?: unknown): Refusal =>
    new Refusal("bad-ledger", `The ledger ${ledgerPath(siteId)} ${fault}`, { cause });
  const damaged = (fault: string, cause?: unknown): Refusal =>
    refuse(
      `is damaged: ${fault}. Nothing was changed. Restore it from the repository's history, or delete it: pages that match their notes are then adopted again.`,
      cause,
    );
  const parse = (text: string | undefined, name: string): unknown => {
    if (text === undefined) throw damaged(`${name} is missing`);
    try {
      return JSON.parse(text.replace(/^\ufeff/, ""));
    } catch (cause) {
      throw damaged(`${name} is not whole JSON`, cause);
    }
  };
  await work.rest();
  const json = parse(texts.ledgers.get(siteId), "it");
  if (z.object({ version: z.number().check(z.gt(LEDGER_VERSION)) }).safeParse(json).success)
    throw refuse("was written by a newer Pressroom. Nothing was changed. Update Pressroom.");
  const first = entryPoint.safeParse(json).data;
  if (!first) throw damaged("it lacks its version or its lists");
  const parts = await work.map("Reading the ledger", first.parts ?? [], (name) => {
    const path = ledgerPartPath(siteId, name);
    const { data } = part.safeParse(parse(texts.ledgerParts?.get(path), `its part ${path}`));
    if (!data) throw damaged(`its part ${path} lacks its lists`);
    return data;
  });

  async function entriesOf<T>(name: (typeof LISTS)[number], shape: z.ZodMiniType<T>): Promise<Map<string, T>> {
    const entries = new Map<string, T>();
    await work.rest();
    const listed = [first, ...parts].flatMap((file) => Object.entries(file?.[name] ?? {}));
    await work.each("Reading the ledger", listed, ([key, value]) => {
      if (name !== "takenDown" && !isWritablePath(name === "media" && isObjectPath(key) ? keyOfObject(key) : key))
        throw damaged(`it lists ${JSON.stringify(key)}, where Pressroom never writes`);
      const { data } = shape.safeParse(value);
      if (!data) throw damaged(`the entry for ${JSON.stringify(key)} cannot be read`);
      entries.set(key, data);
    });
    return entries;
  }
  return {
    publishes: first.publishes ?? 0,
    undone: first.undone ?? 0,
    settings: first.settings,
    pages: await entriesOf("pages", pageEntry),
    media: await entriesOf("media", mediaEntry),
    files: await entriesOf("files", fileEntry),
    takenDown: await entriesOf("takenDown", takedownEntry),
    unknown: Object.fromEntries(Object.entries(first).filter(([name]) => !KNOWN_FIELDS.includes(name))),
  };
}

/** The text of each file of one site's ledger, by its path. */
export function ledgerFilesIn({ ledgers, ledgerParts }: LedgerSource, siteId: string): Map<RepoPath, string> {
  const files = new Map([...(ledgerParts ?? [])].filter(([path]) => path.startsWith(`${LEDGER_FOLDER}/${siteId}/`)));
  const text = ledgers.get(siteId);
  return text === undefined ? files : files.set(ledgerPath(siteId), text);
}

/** For a ledger that cannot be read: every key that could be a path, so that no file of that site is overwritten. */
export function pathsNamedIn(text: string): RepoPath[] {
  return Array.from(text.matchAll(/"([^"\n]{1,1000})"\s*:\s*\{/g), ([, path = ""]) => path);
}
