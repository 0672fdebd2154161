// Runs the built command line as a user does, over scratch folders that go when the test ends.
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const SETTINGS_FILE = ".obsidian/plugins/pressroom/data.json";

export const note = (body, properties = "") => `---\npublish: true\n${properties}---\n${body}\n`;

export function scratch(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeTree(folder, files);
  return folder;
}

/** `null` deletes a file. */
export function writeTree(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file);
    else fs.writeFileSync(file, content);
  }
}

/** Every file below a folder, as path → text. */
export function readTree(root, folder = "") {
  const entries = fs.existsSync(root) ? fs.readdirSync(path.join(root, folder), { withFileTypes: true }) : [];
  const trees = entries.map((entry) => {
    const name = path.posix.join(folder, entry.name);
    if (entry.isDirectory()) return readTree(root, name);
    return entry.isFile() ? { [name]: fs.readFileSync(path.join(root, name), "utf8") } : {};
  });
  return Object.assign({}, ...trees);
}

let state;

/** What the command line remembers lasts for one test. */
function stateFolder() {
  if (!state) onTestFinished(() => void (state = undefined));
  return (state ??= scratch());
}

/** `output` fills as it runs. `ended` gives it with the exit status, and with `sites` after `--json`. */
export function startPressroom(args, { cwd, env = {}, nodeFlags = [] } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("PRESSROOM_TOKEN"));
  const child = spawn(process.execPath, [...nodeFlags, path.resolve("dist/pressroom.cjs"), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), XDG_STATE_HOME: stateFolder(), ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve(status ?? signal))).then(
    (status) => ({
      ...output,
      status,
      get sites() {
        return JSON.parse(output.stdout).sites;
      },
    }),
  );
  return { child, output, ended };
}

export function pressroom(args, options) {
  return startPressroom(args, options).ended;
}

/** A vault with these files, whose sites each publish plain Markdown into a folder beside it unless they say otherwise. */
export function vaultWith(files, sites = [{}]) {
  const home = scratch();
  const vault = path.join(home, "vault");
  const saveSites = (sites) => {
    const whole = sites.map(({ id = "blog", ...site }) => ({
      id,
      generator: "markdown",
      target: { kind: "folder", path: `../${id}` },
      ...site,
    }));
    writeTree(vault, { [SETTINGS_FILE]: JSON.stringify({ version: 1, sites: whole }, null, 2) });
  };
  saveSites(sites);
  writeTree(vault, files);
  return {
    home,
    vault,
    saveSites,
    write: (changes) => writeTree(vault, changes),
    site: (id = "blog") => readTree(path.join(home, id)),
    start: (args, options) => startPressroom(args, { cwd: vault, ...options }),
    run: (args, options) => pressroom(args, { cwd: vault, ...options }),
  };
}
