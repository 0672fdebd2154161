import type { CliFlags, Plugin } from "obsidian";
import type { PluginServices } from "./state/services";

const EVERY_COMMAND: CliFlags = {
  path: { value: "<path>", description: "One note. Default: all" },
  site: { value: "<name>", description: "One site, by its name or id. Default: every site" },
  json: { description: "Give the report as JSON" },
};

const SENDING: CliFlags = {
  ...EVERY_COMMAND,
  "dry-run": { description: "Say what would happen, and change nothing" },
  yes: { description: "Agree to what the plugin would ask in a dialog" },
  overwrite: { description: "Settle conflicts in the vault's favour" },
  "allow-deletions": { description: "Go past the mass-removal guard" },
};

/** Scripts depend on these names. */
const COMMANDS = [
  ["publish", "Make the site match the vault, or send one note", SENDING],
  [
    "unpublish",
    "Take a note off the site, and set publish: false in it",
    { ...SENDING, path: { value: "<path>", description: "The note", required: true } },
  ],
  ["status", "Show what a publish would do", EVERY_COMMAND],
  ["check", "List every problem. Needs no network", EVERY_COMMAND],
] as const;

/** Adds Pressroom to Obsidian's own command line. */
export function addCommandLine(plugin: Plugin, starting: Promise<PluginServices>): void {
  for (const [command, description, flags] of COMMANDS) {
    plugin.registerCliHandler(`pressroom:${command}`, description, flags, async (given) => {
      const services = await starting;
      return (await import("./actions/command-line")).runCommand(services, command, given);
    });
  }
}
