import * as z from "zod/mini";
import { tidyFolder } from "../base/paths";
import type { Vault } from "./vault";

/** What Obsidian's own settings say about how notes are read. */
export interface VaultConfig {
  readonly strictLineBreaks: boolean;
  readonly templateFolders: readonly string[];
  /** The ids of the community plugins that are on. A vault without a list of them is taken to have Dataview and Kanban. */
  readonly plugins: readonly string[];
  /** The vault's own list says that some community plugin is on. */
  readonly usesPlugins: boolean;
  /** What code starts with if it is an inline query. */
  readonly dataviewPrefixes: { readonly query: string; readonly script: string };
}

export async function readVaultConfig(vault: Vault): Promise<VaultConfig> {
  async function read<T>(name: string, shape: z.ZodMiniType<T>): Promise<T | undefined> {
    const text = (await vault.readConfig(name)) ?? "";
    try {
      return shape.safeParse(JSON.parse(text)).data;
    } catch {
      // Obsidian, too, falls back to its defaults.
      return undefined;
    }
  }
  const app = await read("app.json", z.object({ strictLineBreaks: z.boolean() }));
  const templates = await read("templates.json", z.object({ folder: z.string() }));
  const templater = await read("plugins/templater-obsidian/data.json", z.object({ templates_folder: z.string() }));
  const plugins = await read("community-plugins.json", z.array(z.string()));
  const prefix = z.optional(z.string());
  const dataview = await read(
    "plugins/dataview/data.json",
    z.object({ inlineQueryPrefix: prefix, inlineJsQueryPrefix: prefix }),
  );
  return {
    usesPlugins: plugins?.some((id) => id !== "pressroom") ?? false,
    dataviewPrefixes: { query: dataview?.inlineQueryPrefix || "=", script: dataview?.inlineJsQueryPrefix || "$=" },
    strictLineBreaks: app?.strictLineBreaks ?? false,
    templateFolders: [templates?.folder ?? "", templater?.templates_folder ?? ""].map(tidyFolder).filter(Boolean),
    plugins: plugins?.toSorted() ?? ["dataview", "obsidian-kanban"],
  };
}

/** For where there is no app to ask: the command line, and a repository. */
export const USUAL_CONFIG_FOLDER = ".obsidian";
