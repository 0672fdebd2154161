import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";

interface ProcessOptions {
  /** For the system's shell. */
  readonly command: string;
  /** The temporary folder, which is removed if Pressroom is killed. */
  readonly scratch: string;
  /** Where the command runs: in `scratch`, or below it. */
  readonly folder: string;
  /** The `PATH`, after the site's own packages. */
  readonly searchPath: string;
  /** For a server. */
  readonly port?: number;
  readonly onLine: (line: string) => void;
}

/** Eleventy's and Quartz's servers listen on every address and have no flag against it. Node loads this before them. */
const KEEP_ON_LOOPBACK = `const { prototype } = require("net").Server, { listen } = prototype;
prototype.listen = function (first, ...rest) {
  if (first?.port !== undefined) return listen.call(this, { ...first, host: "127.0.0.1" }, ...rest);
  if (!/^\\d+$/.test(first)) return listen.call(this, first, ...rest);
  return listen.call(this, first, "127.0.0.1", ...rest.filter((each) => each && typeof each !== "string"));
};`;

/** Runs the command beside a guard, which ends them all if Pressroom dies: that closes the pipe on descriptor 3. */
const GUARDED = `(trap '' TERM; read -r _ <&3; kill -TERM 0; sleep 1; rm -rf "$1"; kill -KILL 0) >/dev/null 2>&1 &
exec 3<&-; eval "$2"`;

const isWindows = process.platform === "win32";

/** A generator's server or build, with every process that it starts. */
export class GeneratorProcess {
  /** Gives the exit status, if it has one, once all its output has been read. */
  readonly ended: Promise<number | undefined>;
  private readonly child: ChildProcess;
  private isKilled = false;

  constructor(options: ProcessOptions) {
    const { command, scratch, folder, onLine } = options;
    const shared = { cwd: folder, env: environmentFor(options), windowsHide: true };
    // Some servers stop when their input ends, so it is left open.
    this.child = isWindows
      ? spawn(command, { ...shared, shell: true })
      : spawn("/bin/sh", ["-c", GUARDED, "sh", scratch, command], {
          ...shared,
          detached: true,
          stdio: ["pipe", "pipe", "pipe", "pipe"],
        });
    for (const input of [this.child.stdout, this.child.stderr]) {
      if (input) createInterface({ input }).on("line", (line) => onLine(stripVTControlCharacters(line).trim()));
    }
    this.child.on("error", ({ message }) => onLine(message)).on("exit", () => this.kill());
    this.ended = new Promise((resolve) => this.child.on("close", (status) => resolve(status ?? undefined)));
  }

  /** Kills them at once, since Obsidian does not wait for a plugin that unloads. The server has nothing to save. */
  kill(): void {
    const { pid, exitCode } = this.child;
    if (pid === undefined || this.isKilled) return;
    this.isKilled = true;
    if (isWindows) {
      if (exitCode === null) spawnSync("taskkill", ["/pid", String(pid), "/T", "/F"], { windowsHide: true });
      return;
    }
    try {
      process.kill(-pid, "SIGKILL");
    } catch {
      // They have all ended already.
    }
  }
}

function environmentFor({ scratch, folder, searchPath, port }: ProcessOptions): NodeJS.ProcessEnv {
  const preload = path.join(scratch, "keep-on-loopback.cjs");
  fs.writeFileSync(preload, KEEP_ON_LOOPBACK);
  const programs: string[] = [];
  for (let at = folder; at.length > scratch.length; at = path.dirname(at))
    programs.push(path.join(at, "node_modules", ".bin"));
  // The site's code has no use for Pressroom's tokens. Windows spells PATH in several ways.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PRESSROOM_|PATH$)/i.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: [...programs, searchPath].join(path.delimiter),
    PORT: port?.toString(),
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --require ${JSON.stringify(preload)}`,
    // Without a locale, Ruby reads every file as ASCII.
    LANG: process.env.LANG ?? (process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8"),
    // The copy has no history.
    HUGO_ENABLEGITINFO: "false",
  };
}
