import { DropdownComponent, Setting } from "obsidian";
import { messageOf } from "../../base/problems";
import { Work } from "../../base/work";
import { listBranches } from "../../targets/browse";
import { ask } from "../ui/dialog";
import type { PluginServices } from "../state/services";
import { type SetupState, inspectDestination } from "./setup-state";

export const ORGANISATION_ADVICE = "For an organisation’s repository, choose the organisation as “Resource owner”.";

export const MISSING_REPOSITORY_ADVICE = `On GitHub, select your site’s repository under the token’s “Repository access”. ${ORGANISATION_ADVICE} That takes a new token, which the organisation may have to approve.`;

/** The step for GitHub alone: a repository and a branch, from lists. */
export async function askForRepository(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const { target } = setup.site;
  if (target.kind !== "github") return "Next";
  const { repositories } = setup;
  const { clock } = services.host;
  return ask(services, {
    title: "Which repository holds your site?",
    text: "A repository is the folder on GitHub that your site is built from.",
    draw: (content) => {
      const repoRow = new Setting(content).setName("Repository");
      const branchRow = new Setting(content).setName("Branch").setDesc("If unsure, keep the default.");
      const branches = new DropdownComponent(branchRow.controlEl).onChange(
        (branch) => (target.branch = branch || undefined),
      );

      const help = content.createEl("details");
      help.createEl("summary", { text: "My repository is not listed" });
      help.createDiv({ cls: "pressroom-muted", text: MISSING_REPOSITORY_ADVICE });

      const choose = async (repo: string): Promise<void> => {
        const { defaultBranch, isPrivate } = repositories.find((each) => each.repo === repo) ?? {};
        if (repo !== target.repo) Object.assign(target, { repo, branch: undefined });
        repoRow.setDesc(isPrivate ? "This one is private." : "This one is public: anyone can read what is sent there.");
        const show = (names: readonly string[]): void => {
          branches.selectEl.empty();
          branches.addOption("", `${defaultBranch ?? ""} (default)`);
          const others = names.filter((name) => name !== defaultBranch);
          for (const name of new Set(target.branch ? [target.branch, ...others] : others))
            branches.addOption(name, name);
          branches.setValue(target.branch ?? "");
        };
        show([]);
        branchRow.setErrorMessage(null);
        try {
          const names = await listBranches(
            target,
            services.environmentWith(setup.token),
            new Work(clock, { signal: services.signal }),
          );
          if (repo === target.repo) show(names);
        } catch (error) {
          if (repo === target.repo) branchRow.setErrorMessage(messageOf(error));
        }
      };

      repoRow.addDropdown((dropdown) => {
        for (const { repo } of repositories) dropdown.addOption(repo, repo);
        const isListed = repositories.some(({ repo }) => repo === target.repo);
        // A new token that cannot see the site's repository must not move the site to another.
        if (!isListed && !setup.isNew && target.repo)
          dropdown.addOption(target.repo, `${target.repo} (not open to this token)`);
        if (isListed || (!setup.isNew && target.repo)) dropdown.setValue(target.repo);
        dropdown.onChange((repo) => void choose(repo));
        void choose(dropdown.getValue());
      });
    },
    check: (signal) => inspectDestination(services, setup, new Work(clock, { signal })),
    answers: ["Next", "Back"],
  });
}
