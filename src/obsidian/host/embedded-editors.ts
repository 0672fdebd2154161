import { getFrontMatterInfo, type MarkdownFileInfo, type TFile } from "obsidian";
import { windowClock } from "./clock";

/** Editors save two seconds after an edit. */
const SAVED_WITHIN_MS = 2500;
const POLL_MS = 50;

/**
 * Unsaved edits in editors that are not tabs: canvas cards and hover previews. Such an editor may hold only a section
 * of its note, and the API does not say. So its text is used if it starts with the note's own properties, and
 * otherwise its save is awaited.
 */
export class EmbeddedEditors {
  private readonly edits = new Map<TFile, { readonly info: MarkdownFileInfo; readonly savedBy: number }>();

  constructor(
    private readonly readSaved: (file: TFile) => Promise<string>,
    private readonly signal: AbortSignal,
  ) {}

  edited(file: TFile, info: MarkdownFileInfo): void {
    this.edits.set(file, { info, savedBy: Date.now() + SAVED_WITHIN_MS });
  }

  saved(file: TFile): void {
    this.edits.delete(file);
  }

  /** The unsaved notes that are known whole. Any other edit has been saved by the time this resolves. */
  async texts(): Promise<Map<TFile, string>> {
    const texts = new Map<TFile, string>();
    for (const [file, { info, savedBy }] of [...this.edits]) {
      const saved = await this.readSaved(file).catch(() => "");
      const text = info.file === file ? info.editor?.getValue() : undefined;
      const isUnsaved = (): boolean => this.edits.has(file) && Date.now() < savedBy;
      if (text !== undefined && isUnsaved() && haveSameProperties(text, saved)) texts.set(file, text);
      else while (isUnsaved()) await windowClock.sleep(POLL_MS, this.signal);
      if (Date.now() >= (this.edits.get(file)?.savedBy ?? Infinity)) this.edits.delete(file);
    }
    return texts;
  }
}

function haveSameProperties(a: string, b: string): boolean {
  const { frontmatter } = getFrontMatterInfo(a);
  return frontmatter.trim() !== "" && frontmatter === getFrontMatterInfo(b).frontmatter;
}
