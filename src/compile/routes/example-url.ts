import { tidyFolder } from "../../base/paths";
import type { Site } from "../../settings/schema";
import { fillText } from "../../base/patterns";
import { SiteLayout } from "./site-layout";

const EXAMPLE: Readonly<Record<string, string>> = { year: "2025", month: "03", day: "31", folders: "" };

/** Where a note named "My first note" would be served. */
export function exampleUrl(site: Site): string {
  const layout = new SiteLayout(site);
  const { notesFolder, urlPrefix, route = "{path}", bundle = false } = layout.rulesFor("My first note.md");
  const filled = fillText(route, (name) =>
    /^(path|name|title|slug)$/.test(name) ? "my-first-note" : name.endsWith("?") ? "" : (EXAMPLE[name] ?? name),
  );
  const segments = filled.split("/").filter(Boolean);
  const place = layout.generator.place(
    {
      notesFolder,
      urlPrefix: urlPrefix === undefined ? undefined : tidyFolder(urlPrefix),
      segments: segments.length > 0 ? segments : ["my-first-note"],
      isFromRoot: false,
      isBundle: bundle,
      isNative: false,
      date: () => ({ day: "2025-03-31" }),
    },
    layout.facts,
  );
  return layout.fullUrl(place.url);
}
