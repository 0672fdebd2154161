import { isSent, type Request } from "../../publish/report";
import type { Report } from "../../publish/report";
import { type CliData, normalizePath } from "obsidian";
import { unicodeEscape } from "../../base/characters";
import { isNotePath, type VaultPath } from "../../base/paths";
import { Refusal, problem } from "../../base/problems";
import { naming, stoppedReport, NO_PLAN } from "../../publish/report";
import { reportJson } from "../../publish/report-json";
import { checkLines, dryRunLines, publishLines, type ReportLine } from "../../publish/report-text";
import { withShownProblems } from "../../publish/shown-problems";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { setProperties } from "../state/note-properties";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import type { ApproveInDialog } from "../state/site-session";
import { invalidSettingsAdvice } from "../ui/wording";

type Command = "publish" | "unpublish" | "status" | "check";

const isOn = (given: CliData, flag: string): boolean => given[flag] !== undefined && given[flag] !== "false";

/** Runs one command of Obsidian's own command line, and gives what it prints. It opens no dialog. A wrong call throws. */
export async function runCommand(services: PluginServices, command: Command, given: CliData): Promise<string> {
  const sessions = await chooseSites(services, given.site);
  const note = given.path === undefined ? undefined : findNote(services, given.path);
  const isDryRun = command === "status" || isOn(given, "dry-run");
  if (command === "unpublish") {
    if (note === undefined) throw new Error("Name the note with path=.");
    if (!isDryRun && !isOn(given, "yes"))
      throw new Error(
        "This sets publish: false in the note, and the repository's history keeps the page. To agree, add the flag yes.",
      );
    if (!isDryRun) await setProperties(services, note, { publish: false });
  }
  const request: Request = {
    ...(note === undefined
      ? { publish: "all" }
      : command === "unpublish"
        ? { publish: [], unpublish: [note] }
        : naming(note)),
    overwrite: isOn(given, "overwrite"),
    allowDeletions: isOn(given, "allow-deletions"),
  };
  const options = { signal: services.signal };
  const reports = new Map<Site, Report>();
  for (const session of command === "unpublish" ? sessions : await sitesFor(services, sessions, note)) {
    const { site } = session;
    if (command === "check")
      reports.set(site, { ...(await services.publisher.check(site, request, options)), outcome: "unchanged" });
    else
      reports.set(
        site,
        await (isDryRun ? session.plan(request, options) : publishWithoutAsking(services, session, request, given)),
      );
  }
  if (isOn(given, "json"))
    return JSON.stringify({ sites: Array.from(reports, ([site, report]) => reportJson(site, report)) }, undefined, 2);
  const linesOf = command === "check" ? checkLines : isDryRun ? dryRunLines : publishLines;
  return [...reports]
    .flatMap(([site, report]) => [siteName(site), ...linesOf(withShownProblems(report, site))])
    .map(textOfLine)
    .join("\n");
}

/** Obsidian's flags have no dashes before them. */
function textOfLine(line: ReportLine): string {
  const text =
    typeof line === "string"
      ? line.replace(/--(?=overwrite|allow-deletions)/g, "the flag ")
      : line.lead + (line.rest ?? "");
  return text.replace(/\p{Cc}/gu, unicodeEscape);
}

async function chooseSites(services: PluginServices, wanted: string | undefined): Promise<readonly SiteSession[]> {
  await services.settings.load();
  const { settings, sessions } = services;
  if (settings.faults.length > 0)
    throw new Error(`${invalidSettingsAdvice(settings.path)} ${settings.faults.join("; ")}`);
  if (sessions.length === 0) throw new Error('There is no site yet. Run "Set up a site" in Obsidian.');
  const chosen = sessions.filter(
    ({ site }) =>
      wanted === undefined || [site.id, siteName(site)].some((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  if (chosen.length === 0)
    throw new Error(
      `There is no site "${wanted ?? ""}". Give one of: ${sessions.map(({ site }) => siteName(site)).join(", ")}.`,
    );
  return chosen;
}

function findNote({ app }: PluginServices, typed: string): VaultPath {
  const note = [typed, `${typed}.md`]
    .map(normalizePath)
    .find((path) => isNotePath(path) && app.vault.getFileByPath(path));
  if (note === undefined) throw new Error(`The vault has no note "${typed}". Give its path from the vault's root.`);
  return note;
}

/** The sites that select the note. If none does, each says why not. */
async function sitesFor(
  services: PluginServices,
  sessions: readonly SiteSession[],
  note: VaultPath | undefined,
): Promise<readonly SiteSession[]> {
  if (note === undefined) return sessions;
  const statuses = await Promise.all(sessions.map(({ site }) => services.publisher.statusOf(site, note)));
  const selecting = sessions.filter((_, position) => statuses[position]?.kind === "page");
  return selecting.length > 0 ? selecting : sessions;
}

async function publishWithoutAsking(
  services: PluginServices,
  session: SiteSession,
  request: Request,
  given: CliData,
): Promise<Report> {
  const { rows } =
    typeof request.publish === "object" && !isOn(given, "yes")
      ? await session.plan(request, { signal: services.signal })
      : NO_PLAN;
  const opened = rows.find(({ losesPassword, state }) => losesPassword && isSent(state));
  if (opened)
    return stoppedReport(
      problem(
        "password-removed",
        "Its page is encrypted, and the note has lost its password. To show it to everyone, add the flag yes.",
        { note: opened.note ?? undefined },
      ),
    );
  const approve: ApproveInDialog = ({ isMassRemoval }) => {
    if (isMassRemoval && !request.allowDeletions)
      throw new Refusal(
        "mass-removal",
        "This would remove many of the site's pages, so nothing was published. To agree, add the flag allow-deletions.",
      );
    if (isOn(given, "yes")) return Promise.resolve(true);
    throw new Refusal(
      "cancelled",
      "A first publish, or the first with a new selection, needs your yes. See it with dry-run, then add the flag yes.",
    );
  };
  try {
    return await session.publish(request, { signal: services.signal, approve });
  } catch (error) {
    if (error instanceof Refusal) return stoppedReport(error.problem);
    throw error;
  }
}
