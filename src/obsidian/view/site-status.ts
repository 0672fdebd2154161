import { count, type Problem } from "../../base/problems";
import { hasCommands } from "../../preview/generator-commands";
import { ledgerPath } from "../../publish/target";
import { markingFor } from "../../selection/marking";
import type { Plan } from "../../publish/report";
import { summariseBucket, summariseProblems } from "../../publish/summary";
import type { Site } from "../../settings/schema";
import { drawAnnouncements } from "../actions/announce";
import { publishNote } from "../actions/publish-note";
import { existingPostsOf, takeOverPosts } from "../actions/take-over-posts";
import { useMySettings } from "../actions/use-my-version";
import { loadChoice } from "../state/device-choices";
import { banner, button, drawPaths, drawPlaceholder, webLink } from "../ui/elements";
import { activeNote } from "../host/vault";
import type { PluginServices } from "../state/services";
import { showProblems } from "../ui/problem-list";
import { drawProgress } from "../ui/progress";
import { SEVERITY_HINT } from "../ui/wording";
import { isPagesOff, turnOnPages } from "../setup/github-pages";
import { openSetup } from "../setup/open-setup";
import type { SiteSession } from "../state/site-session";
import { usesPullRequests } from "../../settings/target-abilities";

/** Drawn once and then updated, so that its button stays under the pointer. */
export function readingBar(parent: HTMLElement, session: SiteSession): () => void {
  const element = parent.createDiv("pressroom-reading pressroom-muted");
  const show = drawProgress(element, () => session.reading?.cancel());
  return () => {
    element.toggle(session.reading !== undefined);
    if (session.reading) show(session.reading.progress);
  };
}

const isOffline = ({ code, status, mayHaveLanded }: Problem): boolean =>
  code === "target-unreachable" && status === undefined && !mayHaveLanded;
const NEEDS_SET_UP: readonly Problem["code"][] = ["no-token", "token-refused", "no-permission", "repository-not-found"];

/** Banners and placeholders about the site as a whole. */
export function drawSiteState(services: PluginServices, session: SiteSession, parent: HTMLElement): void {
  const { overview, failure, build, site } = session;
  const drawRetryButtons = (box: HTMLElement): void => {
    const actions = box.createDiv("pressroom-actions");
    button(actions, failure ? "Try again" : "Read the site", () => services.inBackground(session.refresh()));
    if (failure && NEEDS_SET_UP.includes(failure.code)) {
      button(actions, "Set up again", () => services.inBackground(openSetup(services, site.id)));
    }
  };
  if (!overview) {
    if (session.reading) return;
    if (!failure)
      drawRetryButtons(
        drawPlaceholder(parent, "refresh-cw", "Not read yet", "Read the site to see what would change."),
      );
    else if (isOffline(failure))
      drawRetryButtons(drawPlaceholder(parent, "wifi-off", "You seem to be offline", failure.message));
    else drawRetryButtons(drawPlaceholder(parent, "alert-circle", "The site could not be read", failure.message));
    return;
  }
  if (failure) {
    const text = `${isOffline(failure) ? "You seem to be offline." : failure.message} This list is from the last time that the site was read.`;
    drawRetryButtons(banner(parent, "error", text, isOffline(failure) ? "wifi-off" : undefined));
  }
  const offer = (text: string, label: string, act: () => Promise<void>): void =>
    void button(banner(parent, "warning", text).createDiv("pressroom-actions"), label, () =>
      services.inBackground(act()),
    );
  if (isPagesOff(services, site))
    offer("GitHub Pages has not been seen to serve this site yet.", "Turn Pages on", () => turnOnPages(services, site));
  const checkout =
    site.target.kind === "folder" ? site.target.path : loadChoice(services.app, site, "preview-checkout");
  if (overview.isFirst && checkout !== undefined && hasCommands(site.generator))
    offer("A test build shows whether your site will serve and list these pages.", "Test the site's build", async () =>
      (await import("../actions/test-build")).askAndTestBuild(services, site, checkout),
    );
  const doubles = overview.rows.filter((row) => existingPostsOf(row).length > 0);
  if (doubles.length > 0) {
    const text = `The site already has a post for ${count(doubles.length, "note")}.`;
    offer(text, "Review and take over", () => takeOverPosts(services, session, doubles));
  }
  if (overview.isMassRemoval)
    banner(parent, "warning", "Many pages would be removed. Pressroom asks before it does that.");
  for (const { note, code, severity, message, path } of overview.problems) {
    if (path === ledgerPath(site.id)) offer(message, "Use my settings", () => useMySettings(services, session));
    else if (note === undefined && code !== "mass-removal") banner(parent, severity, message);
  }
  const served = session.takedowns.urlsIn("served");
  if (served.length > 0)
    drawPaths(
      banner(parent, "warning", `The site still serves ${count(served.length, "page")} that left the repository:`),
      served,
    );
  if (usesPullRequests(site.target)) {
    banner(parent, "info", "Changes go out as a pull request. Readers see them once it is merged.");
  }
  for (const text of summariseBucket(overview)) banner(parent, "info", text);
  if (build && build.state !== "sent") {
    const [tone, text] = BUILD_BANNERS[build.state];
    const words = banner(parent, tone, `${text} `);
    if (build.url) webLink(words, "See the build", build.url);
    const { problems = [] } = build;
    if (problems.length > 0) {
      button(words.createDiv("pressroom-actions"), "Show why", () =>
        services.inBackground(showProblems(services, "The live site", text, problems)),
      );
    }
  }
  if (site.announce) services.inBackground(drawAnnouncements(services, session, parent.createDiv()));
  drawProblemCount(services, site, overview, parent);
  if (overview.rows.length === 0) drawEmpty(services, session, parent);
}

function drawProblemCount(services: PluginServices, site: Site, plan: Plan, parent: HTMLElement): void {
  const problems = plan.problems.filter(({ note }) => note !== undefined);
  if (problems.length === 0) return;
  const summary = summariseProblems({ ...plan, problems });
  const line = parent.createDiv("pressroom-problem-count pressroom-muted");
  line.createSpan({ text: summary });
  button(line, "Show all", () => services.inBackground(showProblems(services, summary, SEVERITY_HINT, problems, site)));
}

const BUILD_BANNERS = {
  building: ["info", "The site is being built."],
  checking: ["info", "Waiting for the site to serve what was sent."],
  "not-served": ["error", "The site does not serve all that was sent."],
  "not-listed": ["warning", "The last publish is live, but readers may not find it."],
  unchecked: ["warning", "Pressroom could not check that everything is live."],
  live: ["success", "The last publish is live."],
  failed: ["error", "The site failed to build."],
} as const;

function drawEmpty(services: PluginServices, { site }: SiteSession, parent: HTMLElement): void {
  const [marking] = Object.entries(markingFor(site) ?? {}).map(([name, value]) => `${name}: ${String(value)}`);
  const how = marking ? `Give a note the property ${marking}` : `Move a note into ${site.select?.folders?.[0] ?? ""}`;
  const box = drawPlaceholder(parent, "file-text", "No note is marked yet", `${how}, and it shows up here.`);
  if (!marking) return;
  const hint = box.createDiv();
  button(box, "Publish the open note", () => {
    const note = activeNote(services.app);
    if (note) services.inBackground(publishNote(services, note));
    else hint.setText("Open a note first.");
  }).setCta();
}
