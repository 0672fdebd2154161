// The two exchanges of git's smart HTTP. isomorphic-git's own `fetch` cannot leave out file contents, so it would hold
// the whole site in memory, and its `push` needs those contents to tell what is new.
import { createHash } from "node:crypto";
import { buffer } from "node:stream/consumers";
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
const DEFAULT_BRANCH = `symref=HEAD:${HEADS}`;
const FLUSH = "0000";
/** As in git, only a large push is sent as a stream, which some proxies refuse. */
const LARGEST_WHOLE_PUSH = 8_000_000;
const NO_COMMIT = "0".repeat(40);

// Refusals as GitLab, Forgejo, Bitbucket and GitHub word them. Each has a space, so no branch's name can match.
const SECRET_FOUND = /secrets? (detected|found)|contain secrets/i;
const PROTECTED = /protected branch|is protected|rule violation|denied to update branch|through (a )?pull request/i;

export async function readAdvertisement(connection: Connection, service: Service, work: Work): Promise<Advertisement> {
  const [title, ...lines] = parsePackets(await connection.infoRefs(service, work)).text.split("\n");
  if (title !== `# service=${service}` || lines[0]?.startsWith("ERR ")) throw connection.notARepository();
  // Each line is `<id> <ref>`, and the first goes on with `\0<capabilities>`.
  const capabilities =
    lines
      .find((line) => line.includes("\0"))
      ?.split(/\0/)[1]
      ?.split(" ") ?? [];
  if (capabilities.includes("object-format=sha256")) {
    const message = `${connection.url} uses SHA-256 ids. Pressroom needs a repository with git's usual SHA-1.`;
    throw new Refusal("target-failed", message);
  }
  const branches = new Map<string, string>();
  let head: string | undefined;
  for (const line of lines) {
    const [id = "", ref = ""] = line.split(/[ \0]/);
    if (ref === "HEAD") head = id;
    if (ref.startsWith(HEADS)) branches.set(ref.slice(HEADS.length), id);
  }
  const named =
    head && capabilities.find((capability) => capability.startsWith(DEFAULT_BRANCH))?.slice(DEFAULT_BRANCH.length);
  const defaultBranch = named ?? [...branches].find(([, id]) => id === head)?.[0];
  return { capabilities: new Set(capabilities), branches, defaultBranch };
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

/** The host moves the branch only if it is still at `from`. Without `to` and a pack, the branch is deleted. */
export async function pushPack(
  connection: Connection,
  { branch, from, to = NO_COMMIT }: { branch: string; from: string | undefined; to?: string },
  pack: PackContents | undefined,
  work: Work,
): Promise<void> {
  const advertisement = await readAdvertisement(connection, "git-receive-pack", work);
  if (advertisement.branches.get(branch) !== from) throw branchMoved();
  const features = supported(advertisement, ["report-status", "side-band-64k"]);
  const command = Buffer.from(packet(`${from ?? NO_COMMIT} ${to} ${HEADS}${branch}\0 ${features}\n`) + FLUSH);
  async function* stream(): AsyncGenerator<Buffer> {
    yield command;
    if (pack) yield* packOf(pack, work);
  }
  const isSmall = (pack?.contents ?? []).reduce((sum, { size }) => sum + size, 0) <= LARGEST_WHOLE_PUSH;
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
  throw new Refusal(
    "branch-protected",
    `${refused} On Gitea and Forgejo, turn on “pullRequest” in the site's settings. Elsewhere, publish to another branch.`,
  );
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
