import { joinPath, relativePath } from "../base/paths";
import { missingClosingTags } from "../syntax/note-tags";
import type { Generator } from "./generator";
import { apart, bold, type Callout, commonMarkup, prefixed } from "./markup";
import { toneOf } from "./shared/callouts";

const ALERTS = { note: "NOTE", tip: "TIP", important: "IMPORTANT", warning: "WARNING", danger: "CAUTION" };

function alert({ type, title, hasOwnTitle, body }: Callout): string[] {
  const name = ALERTS[toneOf(type)];
  const needsTitle = hasOwnTitle || type !== name.toLowerCase() || body.length === 0;
  const lines = apart(needsTitle ? [bold(title)] : [], body);
  // Only a paragraph can follow the marker directly and stay what it is.
  return prefixed([`[!${name}]`, ...(/^(\p{L}|\*\*)/u.test(lines[0] ?? "") ? [] : [""]), ...lines], "> ");
}

/** Plain files, as github.com shows them. */
export const markdown: Generator = {
  label: "Plain Markdown",
  notesFolder: "notes",
  assetsFolder: "media",
  unlisted: { listedBy: "the repository's own list of files" },
  keepsNames: true,
  urlIsPath: true,

  place({ notesFolder, segments, isBundle }) {
    const folderPage = isBundle && segments.at(-1) !== "index" ? ["index"] : [];
    const path = `${joinPath(notesFolder, ...segments, ...folderPage)}.md`;
    return { path, url: path, isBundle };
  },

  assetUrl: (path) => path,

  address: ({ from, to }) => relativePath(from.path, to.path),

  markup() {
    const common = commonMarkup();
    return {
      ...common,
      closingTags: missingClosingTags,
      callout: (callout) => (callout.fold || callout.isNested ? common.callout(callout) : alert(callout)),
      anchored: (anchor, text, task) => `${task}<a name="${anchor}"></a>${text}`,
    };
  },

  finish: (page) => page,

  stub: (formerUrl, to) => ({
    path: formerUrl,
    text: `This page has [moved](<${relativePath(formerUrl, to.path)}>).\n`,
  }),
};
