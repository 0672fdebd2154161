import { type Command, type CommandName, COMMANDS, type FlagName, FLAGS, PUBLISH_FLAGS } from "./call";

const NOTES = "A NOTE is a path in the vault, such as Blog/Hello.md. Its extension is optional.";
const TOKENS = "A site's token comes from PRESSROOM_TOKEN_<ID>, or else from PRESSROOM_TOKEN.";
const STATUSES = "Exit status: 0 without an error, 1 with one, 2 for a wrong call or bad settings.";

const REMARKS: Record<CommandName, readonly string[]> = {
  publish: [NOTES, TOKENS],
  unpublish: [NOTES, "The note is not changed, and git history keeps the page's text.", TOKENS],
  check: [NOTES],
  status: [NOTES, TOKENS],
  rollback: ["Puts back the site's files from before its last publish, as a new commit.", TOKENS],
  verify: ["The token is for reading the repository. The site's own address gets none.", TOKENS],
  announce: [
    NOTES,
    "Mastodon's token comes from PRESSROOM_MASTODON_TOKEN_<ID>, or else PRESSROOM_MASTODON_TOKEN.",
    TOKENS,
  ],
  watch: ["Watches each site that has autoPublish in its settings, or the one site that is chosen.", TOKENS],
  preview: [NOTES, "It needs --checkout, and no token. Nothing is published."],
  "test-build": ["It needs --checkout, and no token. Nothing is published."],
  import: [
    "A POST is a path in the site's repository. The site is not changed, and no file of the vault is overwritten.",
    TOKENS,
  ],
  diff: [NOTES, TOKENS],
  pull: [NOTES, "If the edit cannot be placed with certainty, the note is not changed.", TOKENS],
  render: [
    NOTES,
    "The file goes beside the note. A .qmd note's code is run. --command names the program, if not quarto.",
  ],
  "update-theme": ["A file that you have changed is left alone, unless you add --overwrite.", TOKENS],
  init: ["Give one of --github, --git and --folder. PRESSROOM_TOKEN lets it look into the repository."],
};

export function helpFor(name: CommandName | undefined): string[] {
  if (name) {
    const command: Command = COMMANDS[name];
    const usage = `Usage: pressroom ${usageOf(name, command)} [options]`;
    return [
      usage,
      "",
      `${command.about}.`,
      "",
      ...options(command.flags, command.aboutFlags),
      "",
      ...REMARKS[name],
      STATUSES,
    ];
  }
  const commands = Object.entries<Command>(COMMANDS).map(([each, command]) => [usageOf(each, command), command.about]);
  return [
    ...["Usage: pressroom COMMAND [options]", ""],
    ...["Publishes an Obsidian vault's notes to a static site's repository, in one commit.", ""],
    ...["Commands:", ...columns(commands), ""],
    ...[...options([...PUBLISH_FLAGS, "help", "version"]), ""],
    ...[NOTES, TOKENS, STATUSES],
  ];
}

function usageOf(name: string, { notes }: Command): string {
  return notes ? `${name} ${notes}` : name;
}

function options(names: readonly FlagName[], aboutFlags: Command["aboutFlags"] = {}): string[] {
  const rows = names.map((name) => {
    const flag = FLAGS[name];
    return ["value" in flag ? `--${name} ${flag.value}` : `--${name}`, aboutFlags[name] ?? flag.about];
  });
  return ["Options:", ...columns(rows)];
}

function columns(rows: readonly string[][]): string[] {
  return rows.map(([term = "", about = ""]) => `  ${term.padEnd(22)} ${about}`);
}
