import { apiVersion, Notice } from "obsidian";
import { version } from "../../../manifest.json";
import { countsOf } from "../../publish/summary";
import { shapeOf } from "../../settings/shape";
import type { PluginServices } from "../state/services";

/** Copies what a bug report needs. It holds no message, since a message can name a note, a path or a repository. */
export async function copyReport({ settings, sessions, lastError }: PluginServices): Promise<void> {
  const report = {
    pressroom: version,
    obsidian: apiVersion,
    electron: process.versions.electron,
    system: `${process.platform} ${process.arch}`,
    settingsFaults: settings.faults.length,
    sites: sessions.map(({ site, overview, build, lastFailure }) => ({
      settings: shapeOf(site),
      hasToken: settings.tokenOf(site) !== undefined,
      counts: overview && countsOf(overview),
      problemCodes: overview && [...new Set(overview.problems.map(({ code }) => code))],
      build: build?.state,
      lastFailure: lastFailure && { code: lastFailure.code, hostStatus: lastFailure.status ?? null },
    })),
    lastError:
      lastError instanceof Error
        ? { name: lastError.name, linesInMainJs: lastError.stack?.match(/(?<=^\s+at .*pressroom.*:)\d+:\d+/gm) }
        : undefined,
  };
  await activeWindow.navigator.clipboard.writeText(JSON.stringify(report, undefined, 2));
  new Notice("Copied a report. It holds no token, and no name or text of a note.");
}
