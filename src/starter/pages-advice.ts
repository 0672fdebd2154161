import type { PagesState } from "../publish/target";
import type { Site } from "../settings/schema";

/** What is left for the author of a starter site to do once Pages is on, if anything is. */
export function pagesAdvice(
  { url, source, settingsUrl }: Extract<PagesState, { kind: "on" }>,
  { target }: Site,
): string | undefined {
  if (url === undefined)
    return `Pages is on, but this token may not read its address. Check the site's url against ${settingsUrl}`;
  const branch = target.kind === "github" ? target.branch : undefined;
  return source?.folder === "/" && source.branch === (branch ?? source.branch)
    ? undefined
    : `Pages is on, but builds something else. Choose this branch and “/ (root)” at ${settingsUrl}`;
}
