import { measureText, utf8 } from "../base/hash";
import { packLines } from "../base/line-hashes";
import type { RepoPath, VaultPath } from "../base/paths";
import { Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { decodeRoughly } from "../formats/decode";
import { hasSiteEdit } from "../publish/copies/site-edits";
import { Publisher } from "../publish/publisher";
import { naming, type Row } from "../publish/report";
import { Ledgers } from "../publish/site/ledgers";
import type { Target } from "../publish/target";
import type { Site } from "../settings/schema";
import type { Host } from "../vault/host";
import type { Vault } from "../vault/vault";
import { placeEdit } from "./place-edit";

/** A note as it is, and as it would be with the site's edit. */
export interface Pull {
  readonly before: string;
  readonly after: string;
}

const MOST_PUBLISHES_SEARCHED = 10;

/** The page as Pressroom last wrote it: as the note still gives it, or else from the repository's history. */
async function lastSent(
  site: Site,
  target: Target,
  path: RepoPath,
  outgoing: string,
  work: Work,
): Promise<string | undefined> {
  const { blob } = (await Ledgers.read(await target.read(site.id, work), site.id, work)).own.pages.get(path) ?? {};
  if (measureText(outgoing).blob === blob) return outgoing;
  for (const { commit } of (await target.history(site.id, work)).slice(0, MOST_PUBLISHES_SEARCHED)) {
    const then = await target.readAt?.(commit.id, work);
    if (then && (await then.look([path], work)).get(path) === blob)
      return decodeRoughly((await then.read(path, work)) ?? new Uint8Array());
  }
  return undefined;
}

/**
 * Works out how an edit made on the site goes into its note, and changes nothing. The result is converted again, so it
 * is known to give the site's lines. Rejects with a Refusal if it cannot be placed with certainty.
 */
export async function planPull(
  site: Site,
  note: VaultPath,
  host: Host,
  publisher: Publisher,
  target: Target,
  work: Work,
): Promise<Pull> {
  const refuse = (why: string): Refusal => new Refusal("not-pulled", `${why} The note is as it was.`, { note });
  const rowIn = async (planner: Publisher): Promise<Row | undefined> => {
    const { rows, stopReason } = await planner.plan(site, naming(note), { signal: work.signal });
    if (stopReason) throw new Refusal(stopReason.code, stopReason.message);
    return rows.find((row) => row.note === note);
  };
  const { state, livePath, outgoing, audience } = (await rowIn(publisher)) ?? {};
  if (!livePath || !outgoing || (state !== "edited" && state !== "conflict"))
    throw refuse("Its page has no edit that was made on the site.");
  if (audience === "encrypted")
    throw refuse("Its page is encrypted, so no edit of its text can have been made on the site.");
  const onSite = decodeRoughly((await publisher.liveFile(site, livePath, { signal: work.signal })) ?? new Uint8Array());
  const sent =
    (await lastSent(site, target, livePath, outgoing().text, work)) ??
    (state === "edited" ? outgoing().text : undefined);
  if (sent === undefined)
    throw refuse("The note has changed too, and the page that both came from is not at hand. Copy the edit by hand.");
  const { vault } = host;
  const before = decodeRoughly(await vault.read(note));
  const after = placeEdit(before, sent, onSite);
  const withEdit: Vault = {
    list: () => vault.list(),
    read: (path) => (path === note ? Promise.resolve(utf8(after ?? "")) : vault.read(path)),
    readConfig: (name) => vault.readConfig(name),
  };
  const converted =
    after && (await rowIn(new Publisher({ ...host, vault: withEdit }, () => target)))?.outgoing?.().text;
  if (!after || !converted || !hasSiteEdit(packLines(sent), onSite, converted))
    throw refuse(
      "The site's edit is in text that did not go out as typed, so its place in the note is not certain. Copy it by hand.",
    );
  return { before, after };
}
