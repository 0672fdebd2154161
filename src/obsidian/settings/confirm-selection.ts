import { count } from "../../base/problems";
import type { Site } from "../../settings/schema";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { drawPaths } from "../ui/elements";

/** Lists the notes that a change to the settings would newly select, and asks. It gives true if there are none. */
export async function confirmSelection(
  services: PluginServices,
  site: Site,
  change: (site: Site) => unknown,
): Promise<boolean> {
  const changed = change(site) as Site;
  if (JSON.stringify(changed.select) === JSON.stringify(site.select)) return true;
  const options = { signal: services.signal };
  const before = new Set(await services.publisher.selected(site, options));
  const added = (await services.publisher.selected(changed, options)).filter((note) => !before.has(note));
  if (added.length === 0) return true;
  const answer = await ask(services, {
    title: `Select ${count(added.length, "more note")}?`,
    text: site.autoPublish
      ? "They go out by themselves in a moment."
      : "They go out with the next publish of all notes.",
    draw: (content) => drawPaths(content.createDiv("pressroom-plan"), added),
    answers: ["Select them"],
    startsOnCancel: true,
  });
  return answer !== undefined;
}
