import { sha256 } from "@noble/hashes/sha2";
import MarkdownIt from "markdown-it";
import footnotes from "markdown-it-footnote";
import { utf8 } from "../../base/hash";
import { saltOf, ROUNDS } from "../../base/page-keys";
import { fileNameOf } from "../../base/paths";
import { escapeHtml } from "../../formats/html";
import type { Attachment } from "../../media/attachment";
import { base64Of, latin1Bytes } from "../../media/bytes";
import { contentTypeOf } from "../../media/content-type";
import styles from "./page.css?raw";
import script from "./unlock.js?raw";

const markdown = new MarkdownIt({ html: true, linkify: true }).use(footnotes);
markdown.linkify.set({ fuzzyLink: false });

/** What is encrypted: the title and the text as HTML, with each attachment in place of its mark. */
export async function articleOf(title: string, body: string, files: ReadonlyMap<string, Attachment>): Promise<string> {
  let html = markdown.render(body).replace(/<(p|ul|ol|blockquote|table|h\d)>/g, '<$1 dir="auto">');
  for (const [mark, { name, content }] of files) {
    const data = `data:${contentTypeOf(name)};base64,${base64Of(await content.read())}`;
    html = html
      .replaceAll(`href="${mark}"`, `download="${escapeHtml(fileNameOf(name))}" href="${mark}"`)
      .replaceAll(mark, data);
  }
  const repeatsTitle = /^<h1\b.*?<\/h1>/.exec(html)?.[0].replace(/<[^<>]*>/g, "") === markdown.utils.escapeHtml(title);
  return repeatsTitle ? html : `<h1 dir="auto">${escapeHtml(title)}</h1>\n${html}`;
}

/** No script but the page's own can run, and that one can send nothing anywhere. */
const POLICY = `default-src 'none'; script-src 'sha256-${base64Of(sha256(utf8(script)))}'; style-src 'unsafe-inline'; img-src data: https:; media-src data: https:; form-action 'none'; base-uri 'none'`;

export function htmlPageOf(encrypted: Uint8Array, siteId: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex, nofollow">
<meta name="referrer" content="no-referrer">
<title>Private page</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<main>
<form>
<h1>This page is private</h1>
<label for="password">Password</label>
<div><input id="password" type="password" autocomplete="current-password" required autofocus><button>Open</button></div>
<p role="alert"></p>
<noscript><p>It is opened in your browser, which needs JavaScript for that.</p></noscript>
</form>
</main>
<script type="application/octet-stream" id="encrypted" data-format="1" data-salt="${saltOf(siteId)}" data-rounds="${ROUNDS}">${base64Of(encrypted)}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

/** Empty for any file that `htmlPageOf` did not write. */
export function encryptedBytesIn(page: string): Uint8Array {
  const [, base64 = ""] = / id="encrypted"[^<>]*>([A-Za-z\d+/]+)=*</.exec(page) ?? [];
  return latin1Bytes(base64.length % 4 === 1 ? "" : atob(base64));
}
