import { fingerprint, quickHash } from "../../base/hash";
import { compareText, type RepoPath } from "../../base/paths";
import type { Work } from "../../base/work";
import { ledgerPartPath, ledgerPath } from "../target";
import { type Ledger, LEDGER_VERSION, LISTS } from "./ledger";

/** In characters. One edit uploads the entry point and the one or two parts that it touches. */
const LARGEST_PART = 24_000;

interface Line {
  readonly list: (typeof LISTS)[number];
  readonly key: string;
  readonly json: string;
}

const knownJson = new WeakMap<object, string>();

/** With its fields in order, so that the same entry is the same line whoever wrote it. */
function jsonOf(entry: object): string {
  const sorted = (fields: object): object =>
    Object.fromEntries(
      Object.entries(fields)
        .sort(([a], [b]) => compareText(a, b))
        .map(([name, value]: [string, unknown]) => [
          name,
          typeof value === "object" && value && !Array.isArray(value) ? sorted(value) : value,
        ]),
    );
  const json = knownJson.get(entry) ?? JSON.stringify(sorted(entry));
  knownJson.set(entry, json);
  return json;
}

/** Whether they list the same, however their files are laid out. */
export async function haveSameEntries(a: Ledger, b: Ledger, work: Work): Promise<boolean> {
  let isSame = LISTS.every((list) => a[list].size === b[list].size);
  for (const list of LISTS) {
    await work.each<[string, object]>("Listing pages", isSame ? [...a[list]] : [], ([key, entry]) => {
      const other = b[list].get(key);
      isSame &&= other !== undefined && (entry === other || jsonOf(entry) === jsonOf(other));
    });
  }
  return isSame;
}

/** The text of each of the ledger's files, by its path. A small ledger is its entry point alone. */
export async function writeLedger(ledger: Ledger, siteId: string, work: Work): Promise<Map<RepoPath, string>> {
  const lines: Line[] = [];
  for (const list of LISTS) {
    await work.each("Listing pages", [...ledger[list].keys()].sort(), (key) => {
      lines.push({ list, key, json: jsonOf(ledger[list].get(key) ?? {}) });
    });
  }
  const parts = new Map(fitsOnePart(lines) ? [] : split(lines, ""));
  const files = new Map<RepoPath, string>();
  const hashes = await work.map("Listing pages", [...parts], ([name, some]) => {
    const text = fileOf({}, some);
    files.set(ledgerPartPath(siteId, name), text);
    return quickHash(text);
  });
  // The hash makes the entry point differ whenever a part does. Nothing checks it, so a formatter may rewrite a part.
  const index = parts.size > 0 && { parts: [...parts.keys()], partsHash: fingerprint(hashes.join()) };
  const { publishes, undone, settings, unknown } = ledger;
  const head = {
    version: LEDGER_VERSION,
    publishes,
    ...(undone > 0 && { undone }),
    ...(settings && { settings: JSON.parse(jsonOf(settings)) as unknown }),
    ...unknown,
    ...index,
  };
  return files.set(ledgerPath(siteId), fileOf(head, parts.size > 0 ? [] : lines));
}

function fitsOnePart(lines: readonly Line[]): boolean {
  return lines.length <= 1 || lines.reduce((sum, { key, json }) => sum + key.length + json.length, 0) <= LARGEST_PART;
}

/** Halves the lines by the next bit of each key's hash until they fit, so a part that grows disturbs no other. */
function split(lines: readonly Line[], name: string): [name: string, lines: readonly Line[]][] {
  if (name.length === 32 || fitsOnePart(lines)) return lines.length > 0 ? [[name, lines]] : [];
  const halves: [Line[], Line[]] = [[], []];
  for (const line of lines) halves[quickHash(line.key) << name.length < 0 ? 1 : 0].push(line);
  return halves.flatMap((half, bit) => split(half, `${name}${bit}`));
}

/** One sorted line an entry, so that git shows it well. */
function fileOf(head: object, lines: readonly Line[]): string {
  const fields = Object.entries(head).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
  const blocks = LISTS.map((name) => {
    const entries = lines
      .filter(({ list }) => list === name)
      .map(({ key, json }) => `\n${JSON.stringify(key)}: ${json}`);
    return `"${name}": {${entries.join(",")}\n}`;
  });
  return `{\n${[...fields, ...blocks].join(",\n")}\n}\n`;
}
