import { textContent } from "../../../base/files";
import type { RepoPath } from "../../../base/paths";
import { isWritablePath } from "../../site/ledger";
import type { PlanContext } from "../context";
import { formerUrlsOf } from "../urls";
import type { FileSource, WantedFile, WantedFiles } from "./wanted";

/** For a generator that has no property for redirects. */
export const redirectStubs: FileSource = ({ decisions, takenUrls }, context) => {
  const { generator, facts } = context.compiler.layout;
  const stubs = new Map<RepoPath, string>();
  for (const decision of generator.stub ? decisions : []) {
    const page = decision.kind === "send" ? decision.page : decision.match.live;
    if (!page || decision.kind === "remove") continue;
    for (const url of formerUrlsOf(decision, takenUrls, context.compiler.layout)) {
      const stub = generator.stub?.(url, page, facts);
      if (stub) stubs.set(stub.path, stub.text);
    }
  }
  return wantTextFiles(stubs, context);
};

/** Sites can each list the same extra file, which never changes. It then stays for as long as one of them wants it. */
export const extraFiles: FileSource = (_, context) =>
  wantTextFiles(new Map(Object.entries(context.compiler.layout.site.extraFiles ?? {})), context, { isShared: true });

export async function wantTextFiles(
  texts: ReadonlyMap<RepoPath, string>,
  { repository }: PlanContext,
  { isShared = false, isIndex = false } = {},
): Promise<WantedFiles> {
  const writable = [...texts].filter(([path]) => isWritablePath(path));
  await repository.look(writable.map(([path]) => path));
  const files = writable.map(([path, text]): WantedFile => {
    const content = textContent(text);
    if (!isShared && repository.isListedOnlyByOthers(path)) return { path, content: () => content, list: "none" };
    const earlier = repository.ledgers.own.files.get(path);
    // An entry from an earlier release gains the mark only when its file changes, so that the mark alone makes no commit.
    const entry =
      earlier?.blob === content.blob ? earlier : { ...earlier, blob: content.blob, isIndex: isIndex || undefined };
    return { path, content: () => content, list: "files", entry };
  });
  return { files };
}
