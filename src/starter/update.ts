import { textContent, type FileContent } from "../base/files";
import type { RepoPath } from "../base/paths";
import { count, problem, Refusal } from "../base/problems";
import { textOf } from "../base/values";
import type { Work } from "../base/work";
import { readData, valueAt } from "../formats/data";
import { decodeRoughly } from "../formats/decode";
import { send } from "../publish/deliver/send";
import { NO_PLAN, type Report } from "../publish/report";
import type { WritableState } from "../publish/target";
import type { Change } from "../publish/target";
import type { Target } from "../publish/target";
import type { Site } from "../settings/schema";
import released from "./released-files.json";
import { siteIn, withThemeIndex } from "./starter";

/** The blob ids that each file of the theme has had in a release. Add to it before a file changes. */
const RELEASED: Readonly<Record<string, readonly string[]>> = released;

/** Jekyll serves nothing from this folder. */
const KEPT_FOLDER = "_replaced";

export interface ThemeUpdate {
  /** The settings that the new theme needs. The old ones if nothing could be updated. */
  readonly site: Site;
  readonly report: Report;
}

/** What the author has put into `_config.yml`, which the settings now take the place of. */
function lookFrom(config: string, site: Site): Site["look"] {
  const settings = readData(config, "yaml");
  const text = (name: string, pattern: RegExp): string | undefined =>
    pattern.exec(textOf(valueAt(settings, name)) ?? "")?.[0];
  const name = text("title", /\S.*/s);
  return {
    name: name === site.name ? undefined : name,
    description: text("description", /\S.*/s),
    color: text("accent", /^#[\da-f]{6}$/i),
    lang: text("lang", /^[a-z]{2,3}(-[A-Za-z\d]{2,8})*$/),
    ...site.look,
  };
}

/**
 * Replaces the theme's files that are still as some release wrote them, in one commit. An edited style sheet or table of
 * words stays. An edited template would not fit the new ones, so then nothing changes, unless the author overwrites.
 */
export async function updateTheme(
  target: Target,
  site: Site,
  work: Work,
  { dryRun = false, overwrite = false } = {},
): Promise<ThemeUpdate> {
  const { THEME } = await import("./theme");
  const theme = Object.entries(THEME)
    .filter(([path]) => path !== "_config.yml")
    .map(([path, text]) => [path, textContent(text)] as const);
  async function plan(snapshot: WritableState): Promise<ThemeUpdate & { change?: Change }> {
    const files = await snapshot.files(work);
    if (siteIn(files) !== "starter")
      throw new Refusal("conflict", "This site was not made from the starter, so it has no theme to update.");
    const blobs = await snapshot.look(
      theme.map(([path]) => path),
      work,
    );
    const outdated = theme.filter(([path, { blob }]) => blobs.get(path) !== blob);
    const edited = outdated
      .map(([path]) => path)
      .filter((path) => blobs.has(path) && !RELEASED[path]?.includes(blobs.get(path) ?? ""));
    const blocking = overwrite ? [] : edited.filter((path) => !/\.(css|yml)$/.test(path));
    const advice = `Overwriting replaces it, and keeps your version in ${KEPT_FOLDER}.`;
    if (blocking.length > 0)
      throw new Refusal(
        "conflict",
        `You have changed ${blocking.join(", ")}, which would not fit the new theme, so nothing was updated. ${advice}`,
      );
    const writes = new Map<RepoPath, FileContent>(outdated.filter(([path]) => overwrite || !edited.includes(path)));
    const textAt = async (path: RepoPath): Promise<string> =>
      decodeRoughly((await snapshot.read(path, work)) ?? new Uint8Array());
    for (const path of overwrite ? edited : [])
      writes.set(`${KEPT_FOLDER}/${blobs.get(path)?.slice(0, 7) ?? ""}/${path}`, textContent(await textAt(path)));
    const problems = overwrite
      ? []
      : edited.map((path) => problem("edited-on-site", `You have changed ${path}, so it is left as it is. ${advice}`));
    const paths = [...writes.keys()];
    return {
      site:
        site.index?.theme === undefined
          ? { ...site, index: withThemeIndex(site, false), look: lookFrom(await textAt("_config.yml"), site) }
          : site,
      report: {
        ...NO_PLAN,
        created: paths.filter((path) => !blobs.has(path)),
        updated: paths.filter((path) => blobs.has(path)),
        problems,
        outcome: "unchanged",
      },
      change:
        writes.size > 0
          ? { writes, deletions: [], message: { headline: "Update the starter's theme", body: "" }, urls: [] }
          : undefined,
    };
  }
  if (dryRun) return plan(await target.read(site.id, work));
  const { planned, commit, warnings } = await send(target, site.id, plan, work);
  const { report } = planned;
  return {
    site: planned.site,
    report: {
      ...report,
      commit,
      problems: [...report.problems, ...warnings],
      outcome: planned.change ? "published" : "unchanged",
    },
  };
}

export function summariseThemeUpdate({ created, updated, outcome }: Report): string {
  const files = created.length + updated.length;
  return files === 0
    ? "The theme is up to date."
    : `${outcome === "published" ? "Updated" : "This would update"} ${count(files, "file")} of the theme.`;
}
