import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { RepoPath } from "../base/paths";
import type { WorkOptions } from "../base/work";
import { decodeRoughly } from "../formats/decode";
import type { Publisher } from "../publish/publisher";
import type { Plan, Row } from "../publish/report";
import type { Site } from "../settings/schema";

export function unifiedDiff(oldName: string, newName: string, before: string, after: string): string[] {
  return createTwoFilesPatch(oldName, newName, before, after, undefined, undefined, {
    headerOptions: FILE_HEADERS_ONLY,
  })
    .trimEnd()
    .split("\n");
}

/** For each page that differs: from the site's text to the vault's. */
export async function pageDiffs(
  site: Site,
  { rows }: Plan,
  publisher: Publisher,
  options: WorkOptions,
): Promise<string[]> {
  const differing = rows.filter(({ state, outgoing }) => state === "removed" || (state !== "live" && outgoing));
  const pathOf = ({ livePath, existingPosts, path = "" }: Row): RepoPath =>
    livePath ?? existingPosts?.[0]?.path ?? path;
  const files = differing.length > 0 ? await publisher.liveFiles(site, differing.map(pathOf), options) : undefined;
  return differing.flatMap((row) => {
    const [bytes, after] = [files?.get(pathOf(row)), row.state === "removed" ? undefined : row.outgoing?.().text];
    const before = bytes && decodeRoughly(bytes);
    if (row.audience === "encrypted") return before === after ? [] : `The encrypted page ${row.path ?? ""} differs.`;
    return before === after
      ? []
      : unifiedDiff(
          bytes ? `site/${pathOf(row)}` : "/dev/null",
          after === undefined ? "/dev/null" : `vault/${row.path ?? ""}`,
          before ?? "",
          after ?? "",
        );
  });
}
