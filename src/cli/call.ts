import { parseArgs } from "node:util";
import { closest, distance } from "fastest-levenshtein";

/** The call or the settings are at fault, and nothing was done. The exit status is 2. */
export class WrongCall extends Error {
  readonly details: readonly string[];

  constructor(message: string, { details = [], cause }: { details?: readonly string[] } & ErrorOptions = {}) {
    super(message, { cause });
    this.details = details;
  }
}

export const FLAGS = {
  vault: { type: "string", value: "DIR", about: "The vault. Default: the current folder" },
  config: { type: "string", value: "FILE", about: "The settings. Default: the plugin's data.json in the vault" },
  site: { type: "string", value: "NAME_OR_ID", about: "One site. Default: every site" },
  "dry-run": { type: "boolean", about: "Say what would happen, and change nothing" },
  overwrite: { type: "boolean", about: "Settle conflicts in the vault's favour" },
  "allow-deletions": { type: "boolean", about: "Go past the mass-removal guard" },
  "keep-private": { type: "boolean", about: "Leave down what shows a note that is private now" },
  "allow-many": { type: "boolean", about: "Make more than three posts at once" },
  json: { type: "boolean", about: "Print the report as JSON, and nothing else" },
  github: { type: "string", value: "OWNER/NAME", about: "Publish to this GitHub repository" },
  git: { type: "string", value: "URL", about: "Publish to a repository on any other git host" },
  folder: { type: "string", value: "DIR", about: "Publish to this folder" },
  branch: { type: "string", value: "NAME", about: "Default: the repository's own" },
  "api-url": { type: "string", value: "URL", about: "The API of GitHub Enterprise" },
  username: { type: "string", value: "NAME", about: "The user that the token belongs to, for --git" },
  name: { type: "string", value: "NAME", about: "What to call the site" },
  url: { type: "string", value: "URL", about: "Where the site is served" },
  generator: { type: "string", value: "NAME", about: "Default: recognised from the repository" },
  "notes-folder": { type: "string", value: "PATH", about: "Where pages go. Default: recognised" },
  "assets-folder": { type: "string", value: "PATH", about: "Where attachments go. Default: recognised" },
  "time-zone": { type: "string", value: "ZONE", about: "Default: this machine's" },
  id: { type: "string", value: "ID", about: "Take over the pages of a site whose settings were lost" },
  like: { type: "string", value: "POST", about: "Put pages where this post of the site lies" },
  "ask-site": { type: "boolean", about: "Read the live site's sitemap or feed, to confirm addresses" },
  into: { type: "string", value: "FOLDER", about: "Where in the vault the notes go. Default: Posts" },
  to: { type: "string", value: "FORMAT", about: "Such as pdf or docx. Default: the note's own format" },
  starter: { type: "boolean", about: "Put a ready-made site into a repository that has none" },
  from: {
    type: "string",
    value: "PUBLISHER",
    about: "Take over from enveloppe, digital-garden, quartz-syncer or obsidian-publish",
  },
  checkout: {
    type: "string",
    value: "DIR",
    about: "A local copy of the site's repository",
  },
  command: {
    type: "string",
    value: "COMMAND",
    about: "Serves on {port}, or builds into {out}. Default: the generator's own",
  },
  port: { type: "string", value: "NUMBER", about: "Default: any free one" },
  open: { type: "boolean", about: "Open the result" },
  after: { type: "string", value: "COMMAND", about: "Run this after each publish that changed something" },
  help: { type: "boolean", short: "h", about: "Show help, also after a command" },
  version: { type: "boolean", about: "Show the version" },
} as const;

export type FlagName = keyof typeof FLAGS;
export type Flags = { readonly [Name in FlagName]?: (typeof FLAGS)[Name]["type"] extends "string" ? string : true };

export interface Command {
  readonly notes?: "[NOTE…]" | "NOTE…" | "[NOTE]" | "NOTE" | "[POST…]";
  readonly about: string;
  readonly flags: readonly FlagName[];
  /** For each flag that means something else to this command. */
  readonly aboutFlags?: Partial<Record<FlagName, string>>;
}

export const PUBLISH_FLAGS = ["vault", "config", "site", "dry-run", "overwrite", "allow-deletions", "json"] as const;

export const COMMANDS = {
  publish: {
    notes: "[NOTE…]",
    about: "Make the site match the vault, or send only these notes",
    flags: [...PUBLISH_FLAGS, "ask-site"],
  },
  unpublish: { notes: "NOTE…", about: "Take these notes off the site", flags: PUBLISH_FLAGS },
  check: { notes: "[NOTE…]", about: "List every problem. Needs no network and no token", flags: PUBLISH_FLAGS },
  status: { notes: "[NOTE…]", about: "Show what a publish would do", flags: [...PUBLISH_FLAGS, "ask-site"] },
  rollback: {
    about: "Undo a site's last publish",
    flags: ["vault", "config", "site", "dry-run", "keep-private", "json"],
  },
  verify: { about: "Ask the live site for each page and attachment", flags: ["vault", "config", "site", "json"] },
  announce: {
    notes: "[NOTE…]",
    about: "Post on Mastodon about new pages that the site now serves",
    flags: ["vault", "config", "site", "dry-run", "allow-many", "json"],
  },
  watch: {
    about: "Publish after each pause in editing, until Ctrl-C",
    flags: ["after", "vault", "config", "site", "json"],
  },
  preview: {
    notes: "[NOTE]",
    about: "Serve the would-be site with its own generator, until Ctrl-C",
    flags: ["checkout", "command", "port", "open", "vault", "config", "site"],
  },
  "test-build": {
    about: "Build the would-be site with its own generator, and check its pages",
    flags: ["checkout", "command", "vault", "config", "site", "json"],
  },
  import: {
    notes: "[POST…]",
    about: "Make notes of the site's own posts",
    flags: ["into", "ask-site", "vault", "config", "site", "dry-run", "json"],
  },
  diff: { notes: "[NOTE…]", about: "Show how each page would change", flags: ["vault", "config", "site"] },
  pull: {
    notes: "NOTE…",
    about: "Bring an edit made on the site into its note",
    flags: ["vault", "config", "site", "dry-run", "json"],
  },
  render: {
    notes: "NOTE",
    about: "Make a PDF, a Word file or the note's own format with Quarto",
    flags: ["to", "command", "open", "vault"],
    aboutFlags: { command: "The program. Default: quarto" },
  },
  "update-theme": {
    about: "Bring the starter's theme up to date",
    aboutFlags: { overwrite: "Also replace files that you have edited" },
    flags: ["vault", "config", "site", "dry-run", "overwrite", "json"],
  },
  init: {
    about: "Add a site to the settings",
    aboutFlags: { site: "Set this site up again", overwrite: "With --site, also replace settings and move pages" },
    flags: [
      ...(["github", "git", "folder", "branch", "api-url", "username"] as const),
      ...(["name", "url", "generator", "notes-folder", "assets-folder", "time-zone", "id"] as const),
      ...(["starter", "from", "like", "ask-site", "site", "overwrite"] as const),
      ...(["vault", "config", "dry-run", "json"] as const),
    ],
  },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

export interface Call {
  readonly command: CommandName | undefined;
  /** As typed. */
  readonly notes: readonly string[];
  readonly flags: Flags;
}

export function readCall(args: readonly string[]): Call {
  const { positionals, tokens } = parseArgs({ args: [...args], options: FLAGS, strict: false, tokens: true });
  const given = new Map<FlagName, string | true>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const name = known("option", FLAGS, token.name, token.rawName);
    // `--vault --json` lacks a value; `--vault=--json` has an odd one.
    const value = token.inlineValue || !token.value?.startsWith("--") ? token.value : undefined;
    if (FLAGS[name].type === "boolean" && value !== undefined) throw new WrongCall(`--${name} takes no value.`);
    if (FLAGS[name].type === "string" && !value) throw new WrongCall(`--${name} needs a value.`);
    if (value && given.has(name)) throw new WrongCall(`--${name} can be given only once.`);
    given.set(name, value ?? true);
  }
  if (positionals[0] === "help") given.set("help", true);
  const [word, ...notes] = positionals.slice(positionals[0] === "help" ? 1 : 0);
  const command = word === undefined ? undefined : known("command", COMMANDS, word, word);
  const call: Call = { command, notes, flags: Object.fromEntries(given) };
  if (command && !given.has("help") && !given.has("version")) checkFit(command, notes, [...given.keys()]);
  return call;
}

function known<Name extends string>(kind: string, all: Record<Name, unknown>, name: string, typed: string): Name {
  if (Object.hasOwn(all, name)) return name as Name;
  const nearest = closest(name, Object.keys(all));
  const isNear = name.length > 2 && distance(name, nearest) <= 2;
  const advice = isNear ? `Did you mean ${kind === "option" ? "--" : ""}${nearest}?` : "See pressroom --help.";
  throw new WrongCall(`There is no ${kind} "${typed}". ${advice}`);
}

function checkFit(name: CommandName, notes: readonly string[], flags: readonly FlagName[]): void {
  const command: Command = COMMANDS[name];
  const wrong = (fault: string): WrongCall => new WrongCall(`${name} ${fault}. See pressroom ${name} --help.`);
  const stray = flags.find((flag) => !command.flags.includes(flag));
  if (stray) throw wrong(`does not take --${stray}`);
  if (!command.notes && notes.length > 0) throw wrong(`does not take "${notes.join(" ")}"`);
  if (command.notes?.startsWith("NOTE") && notes.length === 0) throw wrong("needs at least one note");
}
