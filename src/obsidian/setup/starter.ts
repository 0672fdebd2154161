import { Notice } from "obsidian";
import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { type AddedStarter, addStarter, withStarterSettings } from "../../starter/starter";
import { openTarget } from "../../targets/open";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { ask } from "../ui/dialog";
import { banner, textRow } from "../ui/elements";
import { destinationOf, WHAT_IS_PUBLIC } from "../ui/wording";
import { drawFindings } from "./findings";
import { proposeSite } from "./proposal";
import type { SetupState } from "./setup-state";

export const MAKE_SITE = "Make me a site";

/** For a repository with no site. Its main answer commits the theme, and so ends the set-up. */
export async function offerStarter(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const { repository, takenOver } = setup;
  if (!repository) return "Back";
  let { site } = await proposeSite(setup.site, repository, takenOver, { generator: "jekyll" });
  const { target } = site;
  let adding: Promise<AddedStarter> | undefined;
  const answer = await ask(services, {
    title: "There is no site there yet",
    text: `Pressroom can put one into ${destinationOf(target)}, with search, backlinks, tags and a dark mode. Its files are yours to change. No note goes out until you publish it.`,
    draw: (content) => {
      textRow(content, "Name", site.name, "My garden", (name) => (site = { ...site, name })).setDesc(
        "Shown on every page.",
      );
      if (target.kind === "github") {
        const isPrivate = setup.repositories.find(({ repo }) => repo === target.repo)?.isPrivate;
        const text = isPrivate
          ? "GitHub Pages shows the site to everyone. This repository is private, and a free account must make it public."
          : "GitHub Pages serves the site, and this repository is public.";
        banner(content, isPrivate ? "warning" : "info", `${text} ${WHAT_IS_PUBLIC}`, "globe");
      } else {
        textRow(content, "Site address", site.url, "https://example.com/", (url) => (site = { ...site, url })).setDesc(
          "Where you will serve what Jekyll builds.",
        );
      }
      drawFindings(content, setup, []);
    },
    check: async (signal) => {
      const fault = faultIn(site);
      if (fault) return fault;
      const opened = openTarget(target, services.environmentWith(setup.token || undefined));
      await (adding = addStarter(opened, withStarterSettings(site), new Work(services.host.clock, { signal })));
      return undefined;
    },
    answers: [MAKE_SITE, "Only the notes", "Back"],
  });
  if (answer === MAKE_SITE) setup.site = withStarterSettings(site);
  const added = await adding?.catch((error: unknown) => {
    if (answer !== MAKE_SITE && error instanceof Refusal && error.problem.mayHaveLanded)
      new Notice(
        `It is not known whether the starter site reached ${destinationOf(target)}. Run set-up again to see.`,
        20_000,
      );
  });
  if (added && added.created.length > 0 && answer !== MAKE_SITE)
    new Notice(
      `It was too late to cancel: the starter site is in ${destinationOf(target)}. No note was sent. Run set-up again to use it.`,
      20_000,
    );
  for (const { message } of added?.warnings ?? []) new Notice(message, 20_000);
  return answer;
}
