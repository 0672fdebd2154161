// The two exchanges of git's smart HTTP. isomorphic-git's own `fetch` cannot leave out file contents, so it would hold
// the whole site in memory, and its `push` needs those contents to tell what is new.
import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { getRemoteInfo2 } from "isomorphic-git";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { branchMoved } from "../../publish/target";
import { noAnswer } from "../retry";
import type { Connection, Service } from "./connection";
import { packOf, type PackContents } from "./pack";

/** The refs and capabilities that a host lists at the start of an exchange. */
export interface Advertisement {
  readonly capabilities: ReadonlySet<string>;
  /** Commit ids by branch. */
  readonly branches: ReadonlyMap<string, string>;
  readonly defaultBranch: string | undefined;
}

export interface FetchRequest {
  readonly ids: readonly string[];
  /** How many commits back to go. Leave it out when the ids are blobs. */
  readonly depth?: number;
  readonly withoutBlobs?: boolean;
}

const HEADS = "refs/heads/";
const FLUSH = "0000";
/** As in git, only a large push is sent as a stream, which some proxies refuse. */
const LARGEST_WHOLE_PUSH = 8_000_000;
const NO_COMMIT = "0".repeat(40);

// As GitLab, Forgejo, Bitbucket and GitHub word them. No branch's name and no address holds a space.
const SECRET_FOUND = /secrets? (detected|found)|contain secrets/i;
const PROTECTED = /protected branch|is protected|rule violation|denied to update branch|through (a )?pull request/i;

export async function readAdvertisement(connection: Connection, service: Service, work: Work): Promise<Advertisement> {
  const bytes = await connection.infoRefs(service, work);
  // Typed as an async iterator, but documented to take an array too.
  const body = [bytes] as unknown as AsyncIterableIterator<Uint8Array>;
  const reply = { url: connection.url, statusCode: 200, statusMessage: "OK", headers: {}, body };
  const http = { request: () => Promise.resolve(reply) };
  const { capabilities, refs = [] } = await getRemoteInfo2({
    http,
    url: connection.url,
    forPush: service === "git-receive-pack",
    protocolVersion: 1,
  }).catch((cause: unknown) => {
    throw connection.notARepository(cause);
  });
  if (bytes.includes("object-format=sha256")) {
    throw new Refusal(
      "target-failed",
      `${connection.url} uses SHA-256 ids. Pressroom needs a repository with git's usual SHA-1.`,
    );
  }
  const heads = refs.filter(({ ref }) => ref.startsWith(HEADS));
  const head = refs.find(({ ref }) => ref === "HEAD");
  return {
    capabilities: new Set(Object.keys(capabilities)),
    branches: new Map(heads.map(({ ref, oid }) => [ref.slice(HEADS.length), oid])),
    defaultBranch: (head?.target ?? heads.find(({ oid }) => oid === head?.oid)?.ref)?.slice(HEADS.length),
  };
}

export async function fetchPack(
  connection: Connection,
  advertisement: Advertisement,
  wanted: FetchRequest,
  work: Work,
): Promise<Buffer> {
  const { ids, depth, withoutBlobs } = wanted;
  const features = supported(advertisement, [
    "side-band-64k",
    "ofs-delta",
    "no-progress",
    ...(withoutBlobs ? ["filter"] : []),
  ]);
  const lines = [
    ...ids.map((id, at) => `want ${id}${at === 0 ? ` ${features}` : ""}\n`),
    ...(depth && advertisement.capabilities.has("shallow") ? [`deepen ${depth}\n`] : []),
    ...(withoutBlobs ? ["filter blob:none\n"] : []),
  ];
  const request = Buffer.from(lines.map(packet).join("") + FLUSH + packet("done\n"));
  const { data, text } = parsePackets(await connection.call("git-upload-pack", request, work));
  // A pack ends with the checksum of the rest, which shows whether the host broke off.
  if (createHash("sha1").update(data.subarray(0, -20)).digest().equals(data.subarray(-20))) return data;
  const said = connection.quote(text.replace(/^(shallow \w+|NAK)$/gm, ""));
  throw new Refusal(
    "target-failed",
    `${connection.host} did not send the repository (${said || "the reply was not whole"}).`,
  );
}

/** The host moves the branch only if it is still at `from`. */
export async function pushPack(
  connection: Connection,
  { branch, from, to }: { branch: string; from: string | undefined; to: string },
  pack: PackContents,
  work: Work,
): Promise<void> {
  const advertisement = await readAdvertisement(connection, "git-receive-pack", work);
  if (advertisement.branches.get(branch) !== from) throw branchMoved();
  const features = supported(advertisement, ["report-status", "side-band-64k"]);
  const command = Buffer.from(packet(`${from ?? NO_COMMIT} ${to} ${HEADS}${branch}\0 ${features}\n`) + FLUSH);
  async function* stream(): AsyncGenerator<Buffer> {
    yield command;
    yield* packOf(pack, work);
  }
  const isSmall = pack.contents.reduce((sum, { size }) => sum + size, 0) <= LARGEST_WHOLE_PUSH;
  const reply = parsePackets(
    await connection.call("git-receive-pack", isSmall ? await buffer(stream()) : stream, work),
  );
  const report = reply.text + parsePackets(reply.data).text;
  if (report.split("\n").includes(`ok ${HEADS}${branch}`)) return;
  if (!/^ng /m.test(report)) throw noAnswer(connection.host, "the reply was not whole");

  // Hosts word a lost race in many ways, so the branch itself is asked.
  if ((await readAdvertisement(connection, "git-receive-pack", work)).branches.get(branch) !== from)
    throw branchMoved();
  const said = connection.quote(report.replace(/^unpack ok$|^ng \S+/gm, ""));
  const refused = `${connection.host} refused the commit (${said}).`;
  if (SECRET_FOUND.test(report)) throw new Refusal("push-protection", `${refused} Take the secret out of the notes.`);
  if (!PROTECTED.test(report)) throw new Refusal("target-failed", refused);
  throw new Refusal("branch-protected", `${refused} Publish to another branch, and open a pull request from there.`);
}

function supported({ capabilities }: Advertisement, wanted: readonly string[]): string {
  return wanted.filter((name) => capabilities.has(name)).join(" ");
}

/** A packet starts with its whole length, in four hex digits. */
function packet(line: string): string {
  return (Buffer.byteLength(line) + 4).toString(16).padStart(4, "0") + line;
}

/** Sorts a reply's packets into data (side band 1, or a bare pack) and text (messages and status lines). */
function parsePackets(reply: Buffer): { data: Buffer; text: string } {
  const data: Buffer[] = [];
  let text = "";
  for (let at = 0; at < reply.length;) {
    const prefix = reply.toString("latin1", at, at + 4);
    if (prefix === "PACK") data.push(reply.subarray(at));
    if (!/^[0-9a-f]{4}$/.test(prefix)) break;
    const payload = reply.subarray(at + 4, (at += Math.max(4, parseInt(prefix, 16))));
    const band = payload[0];
    if (band === 1) data.push(payload.subarray(1));
    else if (band === 2 || band === 3) text += payload.toString("utf8", 1).replace(/\n?$/, "\n");
    else if (band) text += payload.toString().replace(/\n?$/, "\n");
  }
  return { data: Buffer.concat(data), text };
}
