import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";

const CONFIG = `[receive]
fsckObjects
autogc = false
[uploadpack]
allowFilter
allowAnySHA1InWant
[core]
compression = 0
fsync = none
`;

const REFUSE_PROTECTED = `#!/bin/sh
case " $PROTECTED " in *" $1 "*)
  echo "error: Protected branch update failed for $1. Changes must be made through a pull request."
  exit 1
esac
`;

/** A real repository, through git's plumbing (2.38 or later). Every call is synchronous, so every request is atomic. */
export class BareRepository {
  /** Objects never change, and each read of one costs a process. */
  #objects = new Map();
  #listed = {};

  constructor(gitDir, branch) {
    this.gitDir = gitDir;
    fs.mkdirSync(path.join(gitDir, "hooks"), { recursive: true });
    this.run(["init", "--bare", "--template=", `--initial-branch=${branch}`]);
    fs.appendFileSync(path.join(gitDir, "config"), CONFIG);
    fs.writeFileSync(path.join(gitDir, "hooks/update"), REFUSE_PROTECTED, { mode: 0o755 });
  }

  attempt(args, input, moreEnv) {
    const env = {
      PATH: process.env.PATH,
      GIT_DIR: this.gitDir,
      GIT_CONFIG_GLOBAL: os.devNull,
      GIT_CONFIG_NOSYSTEM: "1",
      GIT_LITERAL_PATHSPECS: "1",
      MALLOC_TOP_PAD_: "16777216", // Or fast-import grows and shrinks its heap once for each object.
      ...moreEnv,
    };
    return spawnSync("git", args, { input, env, maxBuffer: Infinity });
  }

  run(args, input) {
    const { status, stdout, stderr, error } = this.attempt(args, input);
    if (status !== 0) throw new Error(`git ${args[0]}: ${stderr?.length ? stderr : error}`);
    return stdout;
  }

  text(args, input) {
    return this.run(args, input).toString().trim();
  }

  #records(args, separator) {
    return this.run(args).toString().split(separator).slice(0, -1);
  }

  /** Objects by id, ref or `commit:path`, each as `{ sha, type, data }` or null. */
  readAll(names) {
    const output = this.run(["cat-file", "--batch", "-z"], names.map((name) => `${name}\0`).join(""));
    let at = 0;
    return names.map(() => {
      const end = output.indexOf("\n", at);
      const [, sha, type, size] = /^(\w{40}) (\w+) (\d+)$/.exec(output.toString("utf8", at, end)) ?? [];
      at = end + 1 + (sha ? Number(size) + 1 : 0);
      return sha ? { sha, type, data: output.subarray(end + 1, at - 1) } : null;
    });
  }

  read(name) {
    const found = this.#objects.get(this.refs().get(name) ?? name) ?? this.readAll([name])[0];
    if (found) this.#objects.set(found.sha, found);
    return found;
  }

  /** Read from the files, which is exact because nothing here packs refs. */
  refs() {
    const folder = path.join(this.gitDir, "refs");
    const names = fs.readdirSync(folder, { recursive: true }).sort();
    const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
    const entry = (name) => [
      `refs/${name.replaceAll(path.sep, "/")}`,
      fs.readFileSync(path.join(folder, name), "utf8").trim(),
    ];
    return new Map(files.map(entry));
  }

  head(branch) {
    return this.refs().get(`refs/heads/${branch}`) ?? null;
  }

  get defaultBranch() {
    return fs.readFileSync(path.join(this.gitDir, "HEAD"), "utf8").trim().replace("ref: refs/heads/", "");
  }

  isEmpty() {
    return this.refs().size === 0;
  }

  list(tree, recursive) {
    return this.#records(["ls-tree", "-l", "-z", ...(recursive ? ["-r", "-t"] : []), tree], "\0").map((record) => {
      const [, mode, type, sha, size, name] = /^(\d+) (\w+) (\w+) +(\S+)\t(.*)$/s.exec(record);
      return { path: name, mode, type, sha, size: type === "blob" ? Number(size) : undefined };
    });
  }

  /** Everything below the tree with this id, by path. */
  paths(sha) {
    if (this.#listed.sha !== sha) {
      this.#listed = { sha, entries: new Map(this.list(sha, true).map((entry) => [entry.path, entry])) };
    }
    return this.#listed.entries;
  }

  commit(name) {
    const found = this.read(name);
    if (found?.type !== "commit") return null;
    const [, header, message] = /^(.*?)\n\n(.*?)\n*$/s.exec(found.data.toString());
    const values = (key) => [...header.matchAll(new RegExp(`^${key} (.*)$`, "gm"))].map((match) => match[1]);
    const [, who, email, seconds] = /^(.*?) ?<(.*)> (\d+)/.exec(values("author")[0]);
    const author = { name: who, email, date: new Date(seconds * 1000).toISOString().replace(".000", "") };
    return { sha: found.sha, tree: values("tree")[0], parents: values("parent"), author, message };
  }

  writeCommit({ tree, parents, message, author }) {
    const stamp = `${author.name} <${author.email}> ${Math.floor(Date.now() / 1000)} +0000`;
    const header = [`tree ${tree}`, ...parents.map((sha) => `parent ${sha}`), `author ${stamp}`, `committer ${stamp}`];
    return this.text(["hash-object", "-w", "-t", "commit", "--stdin"], `${header.join("\n")}\n\n${message}`);
  }

  /** Applies `{ path, mode, data }`, `{ path, mode, sha }` and deletions (`{ path }`), and gives the new tree's id. */
  editTree(base, edits) {
    const script = ["commit refs/edit\ncommitter edit <edit> 0 +0000\ndata 0\n"];
    if (base !== EMPTY_TREE) script.push(`M 040000 ${base} ""\n`);
    for (const { path: name, mode = "100644", sha, data } of edits) {
      const quoted = `"${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
      if (data) script.push(`M ${mode} inline ${quoted}\ndata ${data.length}\n`, data, "\n");
      else script.push(sha ? `M ${mode} ${sha} ${quoted}\n` : `D ${quoted}\n`);
    }
    script.push('ls ""\n\nreset refs/edit\n\n'); // The reset keeps the commit off every ref.
    const input = Buffer.concat(script.map((part) => Buffer.from(part)));
    return /tree (\w{40})/.exec(this.text(["fast-import", "--quiet", "--depth=0"], input))?.[1] ?? EMPTY_TREE;
  }

  mergeBase(one, other) {
    return this.attempt(["merge-base", one, other]).stdout.toString().trim();
  }

  /** The commits that lead to this one, newest first; with a file, only those that changed it. */
  log(sha, file) {
    return this.#records(["rev-list", sha, "--", ...(file ? [file] : [])], "\n");
  }
}
