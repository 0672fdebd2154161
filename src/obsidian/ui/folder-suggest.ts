import { AbstractInputSuggest, type App } from "obsidian";
import { compareText, folderOf, type RepoPath } from "../../base/paths";

/**
 * Offers the folders of a repository under a text box. Any other may be typed, and is made on publishing. `listFiles`
 * is called once, when the box is first used. Gives the function that closes the list.
 */
export function suggestFolders(
  app: App,
  input: HTMLInputElement,
  listFiles: () => Promise<readonly RepoPath[]>,
): () => void {
  let folders: Promise<RepoPath[]> | undefined;
  const list = new (class extends AbstractInputSuggest<RepoPath> {
    protected override async getSuggestions(typed: string): Promise<RepoPath[]> {
      // The connection test says why a repository cannot be read. The box works without it.
      folders ??= listFiles().then(foldersOf, () => []);
      const wanted = typed.trim().toLowerCase();
      return (await folders).filter((folder) => folder.toLowerCase().includes(wanted));
    }
    override renderSuggestion(folder: RepoPath, element: HTMLElement): void {
      element.setText(folder);
    }
    override selectSuggestion(folder: RepoPath): void {
      this.setValue(folder);
      input.blur(); // Or the event would open the list again.
      input.trigger("input");
      this.close();
    }
  })(app, input);
  return () => list.close();
}

function foldersOf(files: readonly RepoPath[]): RepoPath[] {
  const folders = new Set<RepoPath>();
  for (const file of files) for (let folder = folderOf(file); folder; folder = folderOf(folder)) folders.add(folder);
  return [...folders].filter((folder) => !/(^|\/)\./.test(folder)).sort(compareText);
}
