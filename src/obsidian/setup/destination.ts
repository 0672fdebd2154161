import { Setting } from "obsidian";
import { Work } from "../../base/work";
import type { TargetSettings } from "../../settings/schema";
import { abilitiesOf } from "../../settings/target-abilities";
import { listRepositories, newRepositoryUrl, tokenPageUrl, tokenPermissions } from "../../targets/browse";
import { ask } from "../ui/dialog";
import { isWebAddress, openInBrowser, textRow } from "../ui/elements";
import type { PluginServices } from "../state/services";
import { faultIn } from "../state/settings-store";
import { hostOf } from "./proposal";
import { MISSING_REPOSITORY_ADVICE, ORGANISATION_ADVICE } from "./repository";
import { type SetupState, inspectDestination } from "./setup-state";
import { MAKE_SITE } from "./starter";

const BLANK_TARGETS: Readonly<Record<TargetSettings["kind"], TargetSettings>> = {
  github: { kind: "github", repo: "" },
  git: { kind: "git", url: "" },
  folder: { kind: "folder", path: "" },
};

const TARGET_LABELS = { github: "GitHub", git: "Another git host", folder: "A folder on this computer" };

/** The first step: the kind of destination, and its token. */
export function askForDestination(services: PluginServices, setup: SetupState): Promise<string | undefined> {
  const taken = setup.takenOver?.settings;
  const stored =
    taken?.target && taken.tokenSecret
      ? { ...setup.site, ...taken }
      : services.settings.sites.find(({ id }) => id === setup.site.id);
  const storedToken = stored && services.settings.tokenOf(stored);
  const tokenExample = storedToken ? `Keep ${taken ? `that of ${setup.takenOver.label}` : "the stored one"}` : "";
  return ask(services, {
    title: "Where should your notes go?",
    text: "Pressroom sends the notes that you mark to the place where your site's files are kept. The rest of the vault stays here.",
    draw: (content) => {
      const kindRow = new Setting(content).setName("My site is kept on");
      const fields = content.createDiv();
      kindRow.addDropdown((dropdown) =>
        dropdown
          .addOptions(TARGET_LABELS)
          .setValue(setup.site.target.kind)
          .onChange((kind) => {
            setup.site = { ...setup.site, target: { ...BLANK_TARGETS[kind as TargetSettings["kind"]] } };
            setup.pastedToken = undefined; // It was meant for the other host.
            drawFields(fields, setup, tokenExample);
          }),
      );
      drawFields(fields, setup, tokenExample);
    },
    check: async (signal) => {
      const work = new Work(services.host.clock, { signal });
      const { target } = setup.site;
      const fault = faultIn({
        ...setup.site,
        target: target.kind === "github" ? { ...target, repo: "any/repository" } : target,
      });
      if (fault) return fault;
      // A stored token goes only to the host that it was given for.
      const isSameHost = stored && hostOf(stored.target) === hostOf(target);
      setup.token = setup.pastedToken ?? (isSameHost ? storedToken : undefined) ?? "";
      if (abilitiesOf(target).needsToken && !setup.token) return "Paste the token first.";
      if (target.kind !== "github") return inspectDestination(services, setup, work);
      setup.repositories = await listRepositories(target, services.environmentWith(setup.token), work);
      return setup.repositories.length > 0
        ? undefined
        : `This token cannot write to any repository. ${MISSING_REPOSITORY_ADVICE}`;
    },
    answers: ["Next"],
  });
}

function drawFields(parent: HTMLElement, setup: SetupState, tokenExample: string): void {
  const target = { ...setup.site.target };
  setup.site = { ...setup.site, target };
  parent.empty();
  if (target.kind === "folder") {
    textRow(parent, "Folder", target.path, "../my-site", (path = "") => (target.path = path)).setDesc(
      "In full, or from the vault.",
    );
  } else if (target.kind === "git") {
    textRow(
      parent,
      "Repository address",
      target.url,
      "https://codeberg.org/me/site.git",
      (url = "") => (target.url = url),
    );
    textRow(parent, "Branch", target.branch, "The default branch", (branch) => (target.branch = branch));
    textRow(
      parent,
      "User name",
      target.username,
      "Only if the host needs it",
      (username) => (target.username = username),
    );
    drawToken(parent, setup, "Token", tokenExample);
  } else {
    const host = (): typeof target => ({
      ...target,
      apiUrl: isWebAddress(target.apiUrl) && URL.canParse(target.apiUrl) ? target.apiUrl : undefined,
    });
    if (setup.isNew) {
      new Setting(parent)
        .setName("No site yet?")
        .setDesc(
          "Create an empty repository on the page that opens, and go on below. On a free account it must be public.",
        )
        .addButton((button) =>
          button.setButtonText(MAKE_SITE).onClick(() => openInBrowser(newRepositoryUrl("garden", host()))),
        );
    }
    new Setting(parent)
      .setName("1. Make a token")
      .setDesc(
        `A token is a password that opens only your site. On the page that opens, give it access to your site’s repository, then generate it and copy it. ${ORGANISATION_ADVICE} ${tokenPermissions(target)}`,
      )
      .addButton((button) => button.setButtonText("Open GitHub").onClick(() => openInBrowser(tokenPageUrl(host()))));
    drawToken(parent, setup, "2. Paste the token", tokenExample);
    const folded = parent.createEl("details", { attr: { open: target.apiUrl ? "" : null } });
    folded.createEl("summary", { text: "My company runs its own GitHub" });
    textRow(folded, "API address", target.apiUrl, "https://github.example.com/api/v3", (url) => (target.apiUrl = url));
  }
}

function drawToken(parent: HTMLElement, setup: SetupState, name: string, example: string): void {
  const conceal = (input: HTMLInputElement): void => input.setAttr("type", "password");
  const row = textRow(parent, name, setup.pastedToken, example, (token) => (setup.pastedToken = token), conceal);
  row.setDesc("It is kept in Obsidian's secret storage, not in your vault.");
}
