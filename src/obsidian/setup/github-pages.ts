import { messageOf } from "../../base/problems";
import { Work } from "../../base/work";
import type { PagesResult, PagesState } from "../../publish/target";
import type { Site } from "../../settings/schema";
import { abilitiesOf } from "../../settings/target-abilities";
import { pagesAdvice } from "../../starter/pages-advice";
import { loadChoice, saveChoice } from "../state/device-choices";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { banner, button, drawHint, webLink } from "../ui/elements";
import { WHAT_IS_PUBLIC } from "../ui/wording";

const POLL_MS = 3000;

/** Turns Pages on if the token may. Otherwise it says how, and watches until that is done or the dialog is closed. */
export async function turnOnPages(services: PluginServices, site: Site): Promise<void> {
  const { clock } = services.host;
  const target = services.targetOf(site);
  const closed = new AbortController();
  const work = new Work(clock, { signal: closed.signal });
  saveChoice(services.app, site, "pages-off", "yes");

  const follow = async (parent: HTMLElement): Promise<void> => {
    drawHint(parent, "Turning GitHub Pages on…");
    let pages: PagesResult | PagesState | undefined = await target.enablePages?.(work);
    let shown: string | undefined;
    while (pages) {
      const advice = pages.kind === "on" ? pagesAdvice(pages, site) : "advice" in pages ? pages.advice : shown;
      // Another source is the author's to change. An address that the token may not read will stay unread.
      if (pages.kind === "on" && (!advice || !pages.url)) return finish(parent, pages.url, advice);
      if (advice && advice !== shown) {
        drawAdvice(parent, pages.kind === "needs-public" ? `${advice} ${WHAT_IS_PUBLIC}` : advice, pages.settingsUrl);
        shown = advice;
      }
      await clock.sleep(POLL_MS, closed.signal);
      pages = await target.pages?.(work);
    }
  };
  const finish = async (parent: HTMLElement, url: string | undefined, advice: string | undefined): Promise<void> => {
    saveChoice(services.app, site, "pages-off", undefined);
    await services.settings.save((sites) =>
      sites.map((each) => (each.id === site.id ? { ...each, url: url ?? each.url } : each)),
    );
    services.settings.needsRedraw.send();
    parent.empty();
    if (url) webLink(banner(parent, "success", "GitHub Pages is on. In a minute or so, your site is at "), url, url);
    if (advice) banner(parent, "warning", advice);
    parent.createEl("p", { text: "Next, open a note and publish it." });
  };
  const draw = (content: HTMLElement): void =>
    void follow(content).catch((error: unknown) => {
      if (closed.signal.aborted) return;
      content.empty();
      button(banner(content, "error", messageOf(error)).createDiv("pressroom-actions"), "Try again", () => {
        content.empty();
        draw(content);
      });
    });
  await ask(services, { title: "Put your site online", draw, answers: [] }).finally(() => closed.abort());
  services.changed.send();
}

function drawAdvice(parent: HTMLElement, advice: string, settingsUrl: string): void {
  parent.empty();
  parent.createEl("p", { text: advice });
  webLink(parent.createEl("p"), "Open the Pages settings", settingsUrl);
  banner(parent, "info", "Pressroom notices when you have done that.");
}

export const isPagesOff = ({ app }: PluginServices, site: Site): boolean =>
  abilitiesOf(site.target).offersPages && loadChoice(app, site, "pages-off") !== undefined;

/** For a starter that was there already. Its author may have turned Pages off on purpose, so this only looks. */
export async function lookAtPages(services: PluginServices, site: Site): Promise<void> {
  const pages = await services.targetOf(site).pages?.(new Work(services.host.clock, { signal: services.signal }));
  saveChoice(services.app, site, "pages-off", pages?.kind === "off" ? "yes" : undefined);
  services.changed.send();
}
