import fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { fingerprint } from "../../base/hash";
import type { RepoPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { LEDGER_FOLDER } from "../../publish/target";
import { Disk, pruneEmpty } from "./disk";
import { rollBack } from "./swap";

// A publish claims the site by making a workspace of its own, which also holds its temporary files. It has the lock
// if it then sees no other live one. Unlike with a single lock file, two runs cannot both take over from a dead one.
const WORKSPACE = /\/lock-(?<machine>[0-9a-f]+)-(?<pid>\d+)-[0-9a-f]+$/;

/** A workspace in use keeps changing. An older one is abandoned, even if its pid is reused or on another machine. */
const ABANDONED_AFTER_MS = 120_000;
const LONGEST_WAIT_MS = 180_000;

export function isWorkspace(path: RepoPath): boolean {
  return WORKSPACE.test(path);
}

export function workspacesIn(root: string): RepoPath[] {
  const disk = new Disk(root);
  return disk.list(LEDGER_FOLDER).filter((path) => isWorkspace(path) && disk.kindAt(path) === "folder");
}

/** Runs `use` while holding the lock, after rolling back whatever a killed run left half done. */
export async function withLock(root: string, work: Work, use: (workspace: RepoPath) => Promise<void>): Promise<void> {
  const mine = await claim(root, work);
  try {
    for (const other of workspacesIn(root)) if (other !== mine && !isLive(root, other)) await release(root, other);
    await use(mine);
  } finally {
    await release(root, mine);
  }
}

async function claim(root: string, work: Work): Promise<RepoPath> {
  if (!["folder", "absent"].includes(new Disk(root).kindAt(LEDGER_FOLDER))) {
    throw new Refusal("target-failed", `${join(root, LEDGER_FOLDER)} is a link or a file. Move it out of the way.`);
  }
  const mine = `${LEDGER_FOLDER}/lock-${fingerprint(hostname())}-${process.pid}-${crypto.randomUUID().slice(0, 8)}`;
  for (let waited = 0; waited < LONGEST_WAIT_MS;) {
    fs.mkdirSync(join(root, mine), { recursive: true });
    if (!workspacesIn(root).some((other) => other !== mine && isLive(root, other))) return mine;
    fs.rmdirSync(join(root, mine));
    const pause = 50 + Math.random() * 200;
    work.report({ doing: "Waiting for another publish to this folder" });
    await work.clock.sleep(pause, work.signal);
    waited += pause;
  }
  throw new Refusal("target-failed", `Another publish is still writing to ${root}. Try again when it has finished.`);
}

async function release(root: string, workspace: RepoPath): Promise<void> {
  await rollBack(root, workspace);
  await fs.promises.rm(join(root, workspace), { recursive: true, force: true });
  pruneEmpty(root, LEDGER_FOLDER);
}

function isLive(root: string, workspace: RepoPath): boolean {
  const stats = fs.statSync(join(root, workspace), { throwIfNoEntry: false });
  if (!stats || Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS) return false;
  const { machine, pid } = WORKSPACE.exec(workspace)?.groups ?? {};
  if (machine !== fingerprint(hostname())) return true;
  try {
    return process.kill(Number(pid), 0); // Signal 0 only asks whether the process exists.
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
