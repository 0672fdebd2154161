import { filesOfNewerSettings, olderSettingsWarning } from "../../copies/settings";
import type { Facts } from "../compare";
import type { PlanContext } from "../context";
import type { Resolved } from "../resolved";
import { attachments, attachmentsOfPages } from "./attachments";
import { menu } from "./menu";
import { pages } from "./pages";
import { siteIndex } from "./site-index";
import { extraFiles, redirectStubs } from "./text-files";
import type { FileSource, WantedFiles } from "./wanted";

/** Of two that want one path, the first gets it. */
const FILE_SOURCES: readonly FileSource[] = [
  pages,
  attachments,
  siteIndex, // After the pages and the media, which it lists.
  extraFiles,
  redirectStubs,
  menu,
];

/** Every file that the site should have after this publish. */
export async function collectFiles(
  resolved: Resolved,
  context: PlanContext,
  { hasOlderSettings }: Facts,
): Promise<WantedFiles> {
  if (!hasOlderSettings) return collectFrom(FILE_SOURCES, resolved, context);
  const { files, replaced, problems } = await collectFrom(
    [filesOfNewerSettings, pages, attachmentsOfPages, siteIndex, menu],
    resolved,
    context,
  );
  return {
    files: files.filter(({ path, list }) => list !== "files" || context.repository.ledgers.listed.has(path)),
    replaced,
    problems: [olderSettingsWarning(context), ...problems],
  };
}

async function collectFrom(
  sources: readonly FileSource[],
  resolved: Resolved,
  context: PlanContext,
): Promise<Required<WantedFiles>> {
  let wanted: Required<WantedFiles> = { files: [], replaced: [], problems: [] };
  for (const source of sources) {
    const { files, replaced = [], problems = [] } = await source(resolved, context, wanted);
    wanted = {
      files: wanted.files.concat(files),
      replaced: wanted.replaced.concat(replaced),
      problems: wanted.problems.concat(problems),
    };
  }
  return wanted;
}
