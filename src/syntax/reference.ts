import { bareNameOf, fileNameOf, isNotePath } from "../base/paths";

/** The source of a pattern for `[[inside]]`. A second `[[` voids the first. */
export const WIKILINK_SOURCE = String.raw`\[\[(?<inside>(?:(?!\[\[|\]\]).){1,2000})\]\]`;

/** What a link or an embed names, in either syntax. */
export interface Reference {
  /** As typed, and empty for the note that it stands in. */
  readonly path: string;
  /** What follows the first `#`: a path of headings, a `^block`, or a PDF's `page=2`. */
  readonly fragment: string;
}

/** Names as Obsidian compares them: accents composed, and no-break spaces plain. */
export function tidyName(name: string): string {
  return /^[ -~]*$/.test(name) ? name : name.replace(/[\u00a0\u202f]/g, " ").normalize("NFC");
}

function splitFragment(target: string): Reference {
  const tidy = tidyName(target);
  const hash = tidy.indexOf("#");
  if (hash < 0) return { path: tidy.trim(), fragment: "" };
  // A half-typed `![[Note#]]` must not come to mean the whole note.
  return { path: tidy.slice(0, hash).trim(), fragment: tidy.slice(hash + 1).trim() || "#" };
}

export function readWikilink(inside: string): Reference & { readonly label?: string } {
  const pipe = inside.indexOf("|", 1);
  // In a table authors write [[Oslo\|the trip]]; the backslash is the table's, not part of the name.
  const { path, fragment } = splitFragment(pipe < 0 ? inside : inside.slice(0, pipe).replace(/\\$/, ""));
  if (pipe < 0) return { path, fragment, label: undefined };
  const label = inside.slice(pipe + 1).trim();
  return { path, fragment, label: label.includes("\\") ? label.replaceAll("\\|", "|") : label };
}

export function isOutside(address: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(address.trim());
}

/** The address of a Markdown link or an HTML attribute. */
export function readAddress(address: string): Reference {
  const { path, fragment } = splitFragment(address);
  return { path: tidyName(percentDecoded(path)), fragment: tidyName(percentDecoded(fragment)) };
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replaceAll("%20", " ");
  }
}

/** The label for a target that is not on the site: its name, without its folder or heading. */
export function bareLabel({ path, fragment }: Reference): string {
  if (path === "") return fragment.split("#").filter(Boolean).join(" > ");
  if (!/[./:\\]/.test(path)) return path;
  // The last segment of an address such as `obsidian://open?vault=…` is no name.
  const name = (isOutside(path) ? path.replace(/[^/]*\?.*/, "") : path).replaceAll("\\", "/");
  return isNotePath(name) ? bareNameOf(name) : fileNameOf(name);
}

export interface ImageLabel {
  readonly alt: string;
  readonly width?: number;
  readonly height?: number;
}

/** Splits `Alt text|300x200`. */
export function readImageLabel(label: string): ImageLabel {
  const size = /(?:^|\\?\|) {0,9}(\d{1,5})(?: *x *(\d{1,5}))? *$/.exec(label);
  if (!size) return { alt: label };
  return {
    alt: label.slice(0, size.index).trim(),
    width: Number(size[1]),
    height: size[2] ? Number(size[2]) : undefined,
  };
}
