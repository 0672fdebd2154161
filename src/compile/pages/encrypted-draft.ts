import type { PageKeys } from "../../base/page-keys";
import type { VaultPath } from "../../base/paths";
import type { Callout } from "../../generators/markup";
import type { Markup } from "../../generators/markup";
import { fenced, apart, commonMarkup } from "../../generators/markup";
import { toneOf } from "../../generators/shared/callouts";
import { headingsWith } from "../../generators/shared/headings";
import { htmlPlayer, htmlWith } from "../../generators/shared/html";
import type { Attachment } from "../../media/attachment";

/** What an encrypted page needs beyond an open one's draft. */
export interface Encryption {
  readonly keys: PageKeys;
  readonly title: string;
  /** The attachments. They go inside the ciphertext, so the draft's own `attachments` is empty. */
  readonly files: ReadonlyMap<VaultPath, Attachment>;
}

function callout(typed: Callout): string[] {
  const { type, title, body, fold } = typed;
  const [outer, inner] = fold ? ["details", "summary"] : ["div", "div"];
  const opening = `<${outer} class="callout ${toneOf(type)}"${fold === "open" ? " open" : ""}><${inner} class="callout-title">`;
  return apart([opening], [`<span></span>${title}`], [`</${inner}>`], body, [`</${outer}>`]);
}

/** For the Markdown that Pressroom itself renders. No script may see the text, so math is shown as it was typed. */
export function encryptedMarkup(): Markup {
  const markup = commonMarkup();
  return {
    ...markup,
    callout,
    ...htmlWith(markup.literal),
    heading: headingsWith({ own: () => undefined }),
    task: (mark) => (mark === " " ? "☐ " : "☑ "),
    math: (typed) => `\`\`\` ${typed.replaceAll("\n", " ")} \`\`\``,
    mathBlock: (typed) => fenced(typed),
    player: (player) => (player.kind === "pdf" ? markup.player(player) : htmlPlayer(player)),
  };
}
