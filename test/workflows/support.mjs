import fs from "node:fs";
import path from "node:path";
import YAML from "yaml";
import { sharpEncoder } from "../../src/cli/sharp-encoder";
import { vaultWith } from "../support/cli.mjs";
import { launch } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest } from "../support/obsidian/site.mjs";
import { TestSite } from "../support/site.mjs";

/** The settings and the notes under `examples/workflows/`. */
export function example(name) {
  const root = path.join("examples/workflows", name);
  const vault = path.join(root, "vault");
  const names = fs
    .readdirSync(vault, { recursive: true })
    .filter((file) => fs.statSync(path.join(vault, file)).isFile());
  const read = (file) => fs.readFileSync(path.join(vault, file), /\.(png|wav)$/.test(file) ? null : "utf8");
  const [settings] = JSON.parse(fs.readFileSync(path.join(root, "data.json"), "utf8")).sites;
  return { settings, notes: Object.fromEntries(names.map((file) => [file.replaceAll(path.sep, "/"), read(file)])) };
}

/** Published once, in memory. */
export async function inMemory(name, changes = {}) {
  const { notes, settings } = example(name);
  const site = new TestSite(notes, { ...settings, ...changes }, { encodeImage: sharpEncoder });
  await site.publish();
  return {
    site,
    notes,
    propertiesOf: (note) => propertiesIn(site.page(note).text),
    json: (file) => JSON.parse(site.files[file]),
  };
}

export const propertiesIn = (page) => YAML.parse(page.slice(4, page.indexOf("\n---\n")));

/** The example's settings, with its target moved to a stand-in. */
export async function atStandIn(name) {
  const { notes, settings } = example(name);
  const hub = await gitHubForTest({ repo: settings.target.repo });
  const address = settings.target.kind === "git" ? { url: hub.gitUrl } : { apiUrl: hub.apiUrl };
  return { hub, notes, settings: { ...settings, target: { ...settings.target, ...address } } };
}

export function onCommandLine(notes, settings, hub, env = {}) {
  const author = vaultWith(notes, [settings]);
  return { ...author, run: (...args) => author.run(args, { env: { PRESSROOM_TOKEN: hub?.token, ...env } }) };
}

export async function inObsidian(name) {
  const { hub, notes, settings } = await atStandIn(name);
  const sites = [{ ...settings, tokenSecret: "token" }];
  return {
    hub,
    notes,
    obsidian: await launch({ notes, settings: { version: 1, sites }, secrets: { token: hub.token } }),
  };
}
