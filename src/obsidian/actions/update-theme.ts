import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { changedFiles } from "../../publish/summary";
import { siteName } from "../../settings/settings";
import { updateTheme, summariseThemeUpdate, type ThemeUpdate } from "../../starter/update";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { drawProblems } from "../ui/problem-list";
import { ProgressNotice } from "../ui/progress-notice";
import { showReport } from "./report-notice";

export async function updateStarterTheme(services: PluginServices, siteId: string): Promise<void> {
  const session = services.sessions.find(({ site }) => site.id === siteId);
  if (!session) return;
  await new ProgressNotice(services, session.site).run("Looking at the theme", async (notice) => {
    const work = new Work(services.host.clock, notice.options);
    const update = (options: Parameters<typeof updateTheme>[3]): Promise<ThemeUpdate> =>
      updateTheme(services.targetOf(session.site), session.site, work, options);
    const planned = await update({ dryRun: true }).catch((error: unknown) => {
      if (error instanceof Refusal && error.problem.code === "conflict") return error;
      throw error;
    });
    const [text, problems] =
      planned instanceof Refusal
        ? [planned.message, []]
        : [summariseThemeUpdate(planned.report), planned.report.problems];
    const overwrite = planned instanceof Refusal;
    if (!overwrite && changedFiles(planned.report) === 0 && planned.site === session.site) {
      notice.showResult(text);
      return;
    }
    const question = ask(services, {
      title: `Update the theme of ${siteName(session.site)}?`,
      text,
      draw: (content) => drawProblems(services, content, problems),
      answers: [overwrite ? "Overwrite" : "Update"],
      isDestructive: overwrite,
    });
    if (!(await notice.hideDuring(question))) return;
    const { site, report } = await update({ overwrite });
    await services.settings.save((sites) =>
      sites.map((each) => (each.id === site.id ? { ...each, index: site.index, look: site.look } : each)),
    );
    services.settings.needsRedraw.send();
    // The new theme reads other data. No note goes out with it.
    const data = await session.publish({ publish: [] }, { ...notice.options, approve: () => Promise.resolve(true) });
    showReport(notice, data, {
      summary: `${summariseThemeUpdate(report)} ${data.outcome === "stopped" ? "Its menus are empty until the next publish." : "Publish all notes to give their pages the rest of it."}`,
    });
  });
}
