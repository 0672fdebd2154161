import { bytesToHex } from "@noble/hashes/utils";
import { percentEscape } from "../../base/characters";
import { fingerprint } from "../../base/hash";
import { packLines } from "../../base/line-hashes";
import { folderOf, fileNameOf } from "../../base/paths";
import type { Attachment } from "../../media/attachment";
import { anchorIn } from "../../syntax/outline";
import { FilledPage, type WrittenPage } from "../pages/fill";
import type { AddressPlaceholder } from "../render/placeholders";
import { fillPlaceholders } from "../render/placeholders";
import { encodeAddress } from "../routes/write-address";
/** Stands for an attachment until the Markdown has been rendered. */
const FILE_MARK = "#pressroom-file-";

/** An article's lines much as the note has them, with a hash in place of each attachment. */
const plainLinesOf = (article: string): string =>
  article.replace(/<[^<>]*>/g, (tag) => (tag.includes(";base64,") ? fingerprint(tag) : "")).replaceAll("&quot;", '"');

/** A page whose whole text, title and attachments are encrypted. */
export class EncryptedPage extends FilledPage {
  private file: string | undefined;
  private article = "";

  override async prepare(): Promise<void> {
    const { page, layout } = this;
    const { encryption, placeholders, rules } = page.draft;
    if (!encryption || this.file !== undefined) return;
    const { articleOf, htmlPageOf } = await import("./html");
    const files = new Map<string, Attachment>();
    for (const [position, placeholder] of placeholders.entries()) {
      const file = placeholder.kind === "attachment" && encryption.files.get(placeholder.file);
      if (file) files.set(`${FILE_MARK}${position}-`, file);
    }
    const article = await articleOf(encryption.title, this.written().body, files);
    this.article = plainLinesOf(article);
    const head = layout.placeOfHtmlPage(`shared/${fileNameOf(page.path)}`, rules.notesFolder).head ?? "";
    this.file = head + htmlPageOf(await encryption.keys.encrypt(article), layout.site.id);
  }

  /** Its `body` is the Markdown that a reader gets to see, and its `text` the file. */
  override written(): WrittenPage {
    const { placeholders, text } = this.page.draft;
    const addresses = placeholders.map((placeholder, position) =>
      placeholder.kind === "attachment" ? `${FILE_MARK}${position}-` : this.addressFor(placeholder),
    );
    return {
      properties: new Map(),
      body: fillPlaceholders(text.unpack(), addresses),
      text: this.file ?? "",
      addresses,
    };
  }

  override comparedText(): string {
    return this.article;
  }

  override async comparedTextOf(file: string): Promise<string | undefined> {
    const { encryptedBytesIn } = await import("./html");
    const article = await this.page.draft.encryption?.keys.decrypt(encryptedBytesIn(file));
    return article && plainLinesOf(article);
  }

  /** These hashes are made without the password, so they must stay on the device and out of the ledger. */
  override lines(): string {
    return packLines(this.article);
  }

  /** No generator rewrites this page's links, so each is written as it is served. */
  protected override addressFor(placeholder: AddressPlaceholder): string | undefined {
    if (placeholder.kind !== "page") return super.addressFor(placeholder);
    const { page, layout } = this;
    const to = this.links.get(placeholder.note);
    if (!to) return undefined;
    const anchor = encodeAddress(anchorIn(to.outline, placeholder.fragment) ?? "");
    if (to.path === page.path) return `#${anchor}`;
    const address = layout
      .servedUrl(to.url)
      .slice(layout.origin.length)
      .replace(/['()*]/g, percentEscape);
    const keys =
      folderOf(to.path) === folderOf(page.path) && to.path.endsWith(".html") ? page.draft.encryption?.keys : undefined;
    return keys
      ? `${address}#key=${bytesToHex(keys.forEncrypting)}${anchor && `&at=${anchor}`}`
      : address + (anchor && `#${anchor}`);
  }
}
