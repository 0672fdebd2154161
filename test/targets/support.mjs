import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate as turn } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { textContent } from "../../src/base/files";
import { blobIdOfBytes } from "../../src/base/hash";
import { Work } from "../../src/base/work";
import { send } from "../../src/publish/deliver/send";
import { openTarget } from "../../src/targets/open";
import { startGitHub } from "../support/github/index.mjs";

export const SITE = "blog";
export const LEDGER = ".pressroom/blog.json";
export const SERVER_ERROR = { status: 502, body: { message: "Server Error" } };

/**
 * Time for tests. A wait that was announced as progress passes at once and is noted in `waits`. Any other is a
 * deadline, which passes only on `expire()`. So a wait that the author is not told of hangs the test.
 */
export function testTime(signal) {
  const [waits, progress, deadlines] = [[], [], new Set()];
  let isAnnounced = false;
  const clock = {
    now: () => Date.now(),
    async sleep(ms, abort) {
      const isDeadline = ms > 0 && !isAnnounced;
      if (isAnnounced) waits.push(ms);
      isAnnounced = false;
      abort?.throwIfAborted();
      if (!isDeadline) return turn();
      await new Promise((resolve, reject) => {
        deadlines.add(Object.assign(resolve, { signal: abort }));
        abort.addEventListener("abort", () => (deadlines.delete(resolve), reject(abort.reason)));
      });
    },
  };
  const onProgress = (step) => {
    progress.push(step);
    isAnnounced = /^(Waiting|Trying again)/.test(step.doing);
  };
  // Twice, because a request that showed life before it fell silent gets a second deadline.
  const passAll = () => deadlines.forEach((pass) => (deadlines.delete(pass), pass()));
  const expire = () => {
    const silent = [...deadlines].map((pass) => pass.signal);
    passAll();
    setImmediate(() => silent.some((abort) => !abort.aborted) && passAll());
  };
  return { clock, onProgress, work: new Work(clock, { signal, onProgress }), waits, progress, deadlines, expire };
}

export const newWork = () => testTime().work;

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-test-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Null deletes a file, and `{ linkTo }` makes a symbolic link. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file);
    else if (content.linkTo) fs.symlinkSync(content.linkTo, file);
    else fs.writeFileSync(file, content);
  }
}

export function textsIn(root) {
  const names = fs
    .readdirSync(root, { recursive: true })
    .filter((name) => fs.lstatSync(path.join(root, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(path.sep, "/"), fs.readFileSync(path.join(root, name), "utf8")]),
  );
}

/** A change from path → text or bytes. Null deletes. */
export async function changeOf(files, { headline = "Publish notes", urls = [] } = {}) {
  const writes = new Map();
  for (const [name, content] of Object.entries(files)) {
    if (typeof content === "string") writes.set(name, textContent(content));
    else if (content)
      writes.set(name, { blob: await blobIdOfBytes(content), size: content.length, read: async () => content });
  }
  const deletions = Object.keys(files).filter((name) => files[name] === null);
  return { writes, deletions, message: { headline, body: "Details." }, urls };
}

/** Sends the files that differ, as a plan would. */
export function publishTo(target, files, { work = newWork(), ...options } = {}) {
  const plan = async (remote) => {
    const change = await changeOf(files, options);
    const found = await remote.look(Object.keys(files), work);
    const writes = new Map([...change.writes].filter(([name, { blob }]) => found.get(name) !== blob));
    const deletions = change.deletions.filter((name) => found.has(name));
    return writes.size + deletions.length > 0 ? { change: { ...change, writes, deletions } } : {};
  };
  return send(target, SITE, plan, work);
}

/** A site of one kind, and the means to change it and see it from outside. It ends with the test. */
export async function startSite(kind, { files = { "README.md": "By hand" }, target = {}, ...options } = {}) {
  const site = kind === "folder" ? folderSite(files) : await hostedSite(kind, { files, ...options });
  const settings = { kind, ...site.settings, ...target };
  const world = { token: "test-token", fetch, vaultFolder: os.tmpdir() };
  const open = (more) => openTarget(settings, { ...world, ...more });
  return { ...site, settings, world, open, publish: (wanted, more) => publishTo(open(), wanted, more) };
}

function folderSite(files) {
  const root = path.join(scratchFolder(), "site");
  writeFiles(root, files ?? {});
  const texts = () => (fs.existsSync(root) ? textsIn(root) : {});
  return { root, settings: { path: root }, push: (changes) => writeFiles(root, changes), texts };
}

async function hostedSite(kind, options) {
  const hub = await startGitHub(options);
  onTestFinished(() => hub.close());
  return {
    hub,
    settings: kind === "git" ? { url: hub.gitUrl } : { repo: hub.repo, apiUrl: hub.apiUrl },
    push: (changes) => hub.push(changes),
    texts: (branch) => Object.fromEntries([...hub.files(branch)].map(([name, bytes]) => [name, bytes.toString()])),
  };
}

/** Stages a fault at the first request that `when` picks, given the request and its number from 1. */
export function failOnce(hub, when, fault) {
  const staged = { hasHappened: false };
  let number = 0;
  hub.intercept((request) => {
    if (staged.hasHappened || !when(request, ++number)) return undefined;
    staged.hasHappened = true;
    return typeof fault === "function" ? fault(request) : fault;
  });
  return staged;
}

export const isWrite = (request) => request.write;

/** The problem that a promise rejects with. */
export const problemOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error("It was not refused.")),
    (error) => error.problem ?? Promise.reject(error),
  );
