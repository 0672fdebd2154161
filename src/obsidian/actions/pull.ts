import { Notice } from "obsidian";
import { utf8 } from "../../base/hash";
import { bareNameOf, type VaultPath } from "../../base/paths";
import { Refusal } from "../../base/problems";
import { Work } from "../../base/work";
import { decodeRoughly } from "../../formats/decode";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { drawDiff } from "../ui/diff";
import { ProgressNotice } from "../ui/progress-notice";

/** Shows what the site's edit would change in the note, and writes it on a yes. */
export async function takeSiteEdit(services: PluginServices, session: SiteSession, note: VaultPath): Promise<void> {
  const { site } = session;
  await new ProgressNotice(services, site).run("Reading the site's edit", async (notice) => {
    const work = new Work(services.host.clock, notice.options);
    const { planPull } = await import("../../moving/pull");
    const pull = await planPull(site, note, services.host, services.publisher, services.targetOf(site), work).catch(
      (error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        notice.showResult(error.message, true);
      },
    );
    if (!pull) return;
    const { before, after } = pull;
    const question = ask(services, {
      title: `Put the site's edit into "${bareNameOf(note)}"?`,
      draw: (content) => drawDiff(content, before, after),
      answers: ["Change the note"],
    });
    if (!(await notice.hideDuring(question))) return;
    const file = services.vault.fileAt(note);
    for (const editor of services.vault.editors()) if (editor.file === file) await editor.save();
    const written = await services.app.vault.process(file, (text) =>
      decodeRoughly(utf8(text)) !== before ? text : text.includes("\r\n") ? after.replaceAll("\n", "\r\n") : after,
    );
    new Notice(
      decodeRoughly(utf8(written)) === after
        ? "The note has the site's edit."
        : "The note has changed meanwhile, so it is left as it is.",
    );
  });
}
