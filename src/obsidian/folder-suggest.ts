import { AbstractInputSuggest, type App } from "obsidian";
import { compareText, folderOf, type RepoPath } from "../base/paths";

/** Offers the folders of a repository under a text box. Any other may be typed, and is made on publishing. */
export class FolderSuggest extends AbstractInputSuggest<RepoPath> {
  private folders: Promise<RepoPath[]> | undefined;

  /** `listFiles` is called once, when the box is first used. */
  constructor(
    app: App,
    private readonly input: HTMLInputElement,
    private readonly listFiles: () => Promise<readonly RepoPath[]>,
  ) {
    super(app, input);
  }

  protected override async getSuggestions(typed: string): Promise<RepoPath[]> {
    // The connection test says why a repository cannot be read. The box works without it.
    this.folders ??= this.listFiles().then(foldersOf, () => []);
    const wanted = typed.trim().toLowerCase();
    return (await this.folders).filter((folder) => folder.toLowerCase().includes(wanted));
  }

  override renderSuggestion(folder: RepoPath, element: HTMLElement): void {
    element.setText(folder);
  }

  override selectSuggestion(folder: RepoPath): void {
    this.setValue(folder);
    this.input.blur(); // Or the event would open the list again.
    this.input.trigger("input");
    this.close();
  }
}

function foldersOf(files: readonly RepoPath[]): RepoPath[] {
  const folders = new Set<RepoPath>();
  for (const file of files) for (let folder = folderOf(file); folder; folder = folderOf(folder)) folders.add(folder);
  return [...folders].filter((folder) => !/(^|\/)\./.test(folder)).sort(compareText);
}
