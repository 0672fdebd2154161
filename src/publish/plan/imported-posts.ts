import type { Draft } from "../../compile/pages/draft";
import { isWritablePath } from "../site/ledger";
import type { PlanContext } from "./context";
import type { LoadedNote } from "./load-notes";

const untouchedDrafts = new WeakMap<Draft, Draft>();

/**
 * Lets the site write each imported post whose file is unchanged since the import. While the note is unchanged too, the
 * file stays as it is.
 */
export async function withImportedPosts(
  notes: readonly LoadedNote[],
  { repository }: PlanContext,
): Promise<readonly LoadedNote[]> {
  const paths = notes
    .flatMap(({ draft }) => (draft && "post" in draft && draft.post?.path) || [])
    .filter(isWritablePath);
  if (paths.length === 0) return notes;
  await repository.look(paths);
  return notes.map((loaded) => {
    const { draft } = loaded;
    if (
      !draft ||
      "code" in draft ||
      !draft.post ||
      !isWritablePath(draft.post.path) ||
      repository.blobAt(draft.post.path) !== draft.post.blob
    )
      return loaded;
    repository.adopt(draft.post.path);
    if (!draft.post.isUnedited) return loaded;
    const untouched = untouchedDrafts.get(draft) ?? {
      ...draft,
      keepsPostFile: true,
      attachments: new Map(),
      problems: [],
    };
    untouchedDrafts.set(draft, untouched);
    return { ...loaded, draft: untouched };
  });
}
