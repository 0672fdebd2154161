import { hasCommands } from "../../preview/generator-commands";
import { testBuild, type TestBuildResult } from "../../preview/test-build";
import type { Site } from "../../settings/schema";
import { siteName } from "../../settings/settings";
import { loadChoice, saveChoice } from "../state/device-choices";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { textRow } from "../ui/elements";
import { showProblems } from "../ui/problem-list";
import { checkoutRow, localRunOptions } from "./preview";
import { oneSite } from "./sites";

export async function testSiteBuild(services: PluginServices): Promise<void> {
  const session = await oneSite(services);
  if (session) await askAndTestBuild(services, session.site);
}

/** A build runs code, so the author sees the folder and the command each time. `suggested` fills in an empty folder field. */
export async function askAndTestBuild(services: PluginServices, site: Site, suggested?: string): Promise<void> {
  const { app } = services;
  let checkout = loadChoice(app, site, "preview-checkout") ?? suggested;
  let command = loadChoice(app, site, "build-command");
  let progressEl: HTMLElement;
  let result: TestBuildResult | undefined;
  await ask(services, {
    title: `Test the build of ${siteName(site)}`,
    text: "Pressroom copies your site from this folder, and builds it with and without the marked notes. That runs the site's own code on this computer. Nothing is published.",
    draw: (content) => {
      checkoutRow(content, checkout, (text) => (checkout = text));
      const example = hasCommands(site.generator) ? "The generator's own" : "npm run build -- --output {out}";
      textRow(content, "Command", command, example, (text) => (command = text)).setDesc(
        "It builds the site into {out}.",
      );
      progressEl = content.createDiv({ cls: "pressroom-muted", attr: { role: "status" } });
    },
    check: async (signal) => {
      if (!checkout) return "Give the folder first.";
      saveChoice(app, site, "preview-checkout", checkout);
      saveChoice(app, site, "build-command", command);
      try {
        result = await testBuild(localRunOptions(services, site, checkout, command), {
          signal,
          onProgress: ({ doing }) => progressEl.setText(`${doing}…`),
        });
        return undefined;
      } finally {
        progressEl.empty();
      }
    },
    answers: ["Build"],
  });
  if (result) await showProblems(services, "The test build", result.summary, result.problems);
}
