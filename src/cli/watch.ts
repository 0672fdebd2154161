import fs from "node:fs";
import { messageOf } from "../base/problems";
import { Work } from "../base/work";
import { AutoPublisher } from "../publish/auto-publish";
import { describeWait, waitForPages } from "../publish/pages-limit";
import type { Report } from "../publish/report";
import type { Site } from "../settings/schema";
import { siteName } from "../settings/settings";
import { openTarget } from "../targets/open";
import { runAfterPublish } from "./after-publish";
import { type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import { type Places, placesOf } from "./places";
import { reportJson } from "../publish/report-json";
import { publishLines } from "../publish/report-text";
import { chooseSites, describeSite, loadSettings } from "./settings-file";
import { complain, print, printJson } from "./terminal";
import { checkTokens } from "./tokens";
import { openWorkspace, targetEnvironmentOf } from "./workspace";

const DEFAULT_PAUSE_SECONDS = 10;
const SHORTEST_REST_MS = 500;
/** Scanning the vault for changes takes at most a twentieth of the time, however large the vault. */
const REST_PER_LOOK = 20;

interface Watch {
  /** Tells each site's publisher if the vault has changed. */
  look(): void;
  stop(): Promise<unknown>;
}

/** It polls, because file events miss changes on network drives and in containers, and a miss can leave a page public. */
export async function watch(flags: Flags, signal: AbortSignal): Promise<void> {
  const places = placesOf(flags);
  let settingsRevision = revisionOf(places.settingsFile);
  let current: Watch | undefined = start(places, flags);
  let restMs = SHORTEST_REST_MS;
  while (await rested(restMs, signal)) {
    const revision = revisionOf(places.settingsFile);
    if (revision !== settingsRevision) {
      settingsRevision = revision;
      await current?.stop();
      current = restart(places, flags);
    }
    const startedAt = nodeClock.now();
    current?.look();
    restMs = Math.max(SHORTEST_REST_MS, (nodeClock.now() - startedAt) * REST_PER_LOOK);
  }
  await current?.stop();
}

function rested(ms: number, signal: AbortSignal): Promise<boolean> {
  return nodeClock.sleep(ms, signal).then(
    () => true,
    () => false,
  );
}

function revisionOf(file: string): number | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs;
}

/** The old settings must not stay in force: the new ones may exclude a folder. */
function restart(places: Places, flags: Flags): Watch | undefined {
  try {
    return start(places, flags);
  } catch (error) {
    if (!(error instanceof WrongCall)) throw error;
    complain(error.message, [...error.details, "Nothing is published until the settings change again."]);
    return undefined;
  }
}

function start(places: Places, flags: Flags): Watch {
  const settingsRevision = revisionOf(places.settingsFile);
  const settings = loadSettings(places.settingsFile);
  const sites = sitesToWatch(chooseSites(places.settingsFile, settings, flags.site));
  checkTokens(sites);
  const { vault, publisher } = openWorkspace(places, settings?.sites ?? []);

  /** The `--after` commands. They run one at a time, in the order of the publishes. */
  let commands = Promise.resolve();
  const changed = (): void => publishers.forEach((each) => each.changed());
  const publishers = sites.map((site) => {
    const afterSeconds = site.autoPublish?.afterSeconds ?? DEFAULT_PAUSE_SECONDS;
    print([`Watching for ${siteName(site)}: publishes after a pause of ${afterSeconds} s.`], process.stderr);
    return new AutoPublisher(nodeClock, {
      afterSeconds,
      async recall(request, options) {
        // A change since the last look calls this run off.
        if (vault.refresh() || revisionOf(places.settingsFile) !== settingsRevision) changed();
        return publisher.recall(site, request, options);
      },
      publish: (request, options) => publisher.publish(site, request, options),
      plan: (request, options) => publisher.plan(site, request, options),
      waitForHost: (options) =>
        waitForPages(
          openTarget(site.target, targetEnvironmentOf(site, places.vaultFolder)),
          site,
          nodeClock.now(),
          new Work(nodeClock, options),
        ),
      onWait: (ms) => print([`${siteName(site)}: ${describeWait(ms)}`], process.stderr),
      onNews(report) {
        printReport(site, report, flags);
        const { after } = flags;
        if (after && report.outcome === "published")
          commands = commands.then(() => runAfterPublish(after, { sites: [reportJson(site, report)] }));
      },
      onFailure: (error) => complain(`${siteName(site)}: ${messageOf(error)}`),
    });
  });

  let isReadable = true;
  return {
    look() {
      try {
        if (vault.refresh()) changed();
        isReadable = true;
      } catch (error) {
        if (isReadable) complain(messageOf(error));
        isReadable = false;
      }
    },
    stop: () => Promise.all(publishers.map((each) => each.stop())).then(() => commands),
  };
}

/** Among several sites, publishing by itself is each one's own choice. */
function sitesToWatch(chosen: Site[]): Site[] {
  const sites = chosen.length === 1 ? chosen : chosen.filter((site) => site.autoPublish);
  if (sites.length > 0) return sites;
  const details = chosen.map(describeSite);
  throw new WrongCall("No site has autoPublish in its settings. Add it, or give --site one of these:", { details });
}

function printReport(site: Site, report: Report, flags: Flags): void {
  const time = new Date().toTimeString().slice(0, 8);
  if (flags.json) printJson({ sites: [reportJson(site, report)] }, 0);
  else print([{ lead: siteName(site), colour: "bold", rest: ` at ${time}` }, ...publishLines(report)]);
}
