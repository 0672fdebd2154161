import { Component, type SettingDefinition } from "obsidian";
import type { VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { Work } from "../../base/work";
import { testConnection } from "../../targets/browse";
import { exampleUrl } from "../../compile/routes/example-url";
import { banner, drawPaths } from "../ui/elements";
import { afterPause } from "../host/clock";
import { openSetup } from "../setup/open-setup";
import { loadChoice, saveChoice } from "../state/device-choices";
import type { SiteForm } from "./site-form";

const TYPING_PAUSE_MS = 200;

/** How many notes the settings select, and where one would be found. It follows each change. */
export function summaryRow(form: SiteForm): SettingDefinition {
  const { services } = form;
  return {
    name: "Selected notes",
    searchable: false,
    render: (row) => {
      let atFirst: ReadonlySet<VaultPath> | undefined;
      const recount = async (): Promise<void> => {
        const { site } = form;
        const example = `A page will be at ${exampleUrl(site)}`;
        if (!atFirst) row.setDesc(example);
        const selected = await services.publisher.selected(site, { signal: services.signal });
        const before = (atFirst ??= new Set(selected));
        if (site !== form.site) return;
        row.setName(`${count(selected.length, "note")} selected`).setDesc(example);
        const added = selected.filter((note) => !before.has(note));
        if (added.length > 0)
          drawPaths(
            banner(row.descEl, "warning", `This change selects ${count(added.length, "more note")}:`).createDiv(
              "pressroom-plan",
            ),
            added,
          );
      };
      const owner = services.addChild(new Component());
      const stop = (): void => void services.removeChild(owner);
      // Obsidian does not promise to clean up when the window of the settings is closed.
      owner.registerDomEvent(row.settingEl.win, "pagehide", stop);
      services.settings.changed.listen(
        owner,
        afterPause(owner, TYPING_PAUSE_MS, () => services.inBackground(recount())),
      );
      services.inBackground(recount());
      return stop;
    },
  };
}

export function connectionRow(form: SiteForm): SettingDefinition {
  const { services } = form;
  return {
    name: "Connection",
    aliases: ["Test", "New token"],
    render: (row) => {
      const test = async (): Promise<void> => {
        row.setDesc("Testing…");
        const environment = services.environmentWith(services.settings.tokenOf(form.site));
        const fault = await testConnection(
          form.site.target,
          environment,
          new Work(services.host.clock, { signal: services.signal }),
        );
        row.descEl.empty();
        banner(row.descEl, fault ? "error" : "success", fault?.message ?? "Pressroom can publish there.");
      };
      row.addButton((button) => button.setButtonText("Test").onClick(() => services.inBackground(test())));
      row.addButton((button) =>
        button.setButtonText("Set up again").onClick(() => services.inBackground(openSetup(services, form.site.id))),
      );
    },
  };
}

/** Whom this device's commits name. A team shares the settings, so these are kept apart from them. */
export function authorRows({ services: { app }, site }: SiteForm): SettingDefinition[] {
  const names = [
    ["author-name", "Your name"],
    ["author-email", "Your email address"],
  ] as const;
  return names.map(([choice, name]) => ({
    name,
    desc: "Shown on your commits. Kept for this device only.",
    render: (row) => {
      row.addText((input) =>
        input
          .setValue(loadChoice(app, site, choice) ?? "")
          .onChange((text) => saveChoice(app, site, choice, text.trim() || undefined)),
      );
    },
  }));
}
