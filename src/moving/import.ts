import { Selection } from "../selection/select";
import { utf8 } from "../base/hash";
import {
  bareNameOf,
  extensionOf,
  fileNameOf,
  isNotePath,
  joinPath,
  relativePath,
  type RepoPath,
  RESERVED_ON_WINDOWS,
  tidyFolder,
  type VaultPath,
  withoutExtension,
} from "../base/paths";
import { count, type Problem, problem, Refusal } from "../base/problems";
import { textOf, valueOf } from "../base/values";
import type { Work } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import { encodeAddress } from "../compile/routes/write-address";
import { writeProperties } from "../formats/write-yaml";
import {
  hashOfAddress,
  hashOfImport,
  imageMark,
  importedPostOf,
  postPropertiesOf,
  propertiesForImport,
} from "../selection/imported";
import { type NoteSettings, parseNoteBody } from "../selection/note-body";
import type { Site } from "../settings/schema";
import { abilitiesOf } from "../settings/target-abilities";
import { SENT_OPENER } from "../syntax/comments/sent";
import { tidyName } from "../syntax/reference";
import { readVaultConfig } from "../vault/config";
import { headOf } from "../vault/frontmatter";
import { parseNote, readNoteText } from "../vault/note";
import { isPointer } from "../vault/undelivered";
import type { Vault, VaultFile } from "../vault/vault";
import { withLookalikesAsText } from "./lookalikes";
import { propertiesForNote } from "./note-properties";
import { PostLinks } from "./post-links";
import type { SitePost, SitePosts } from "./site-posts";

interface ImportRequest {
  /** Those that have a note already are skipped. */
  readonly posts: readonly SitePost[];
  readonly into: VaultPath;
  /** Makes a file of the vault, and rejects if there is one. Absent in a dry run. */
  readonly create?: (path: VaultPath, content: Uint8Array) => Promise<void>;
}

interface Imported {
  readonly notes: readonly {
    readonly post: RepoPath;
    readonly note: VaultPath;
    readonly url: string;
    readonly isConfirmed: boolean;
  }[];
  readonly images: readonly VaultPath[];
  readonly problems: readonly Problem[];
}

const LONGEST_NAME = 80;

/** Where imported notes go unless the author says: a folder that the site can select from. */
export function usualImportFolder({ select }: Site): VaultPath {
  return tidyFolder(select?.folders?.[0] ?? "") || joinPath(tidyFolder(select?.within?.[0] ?? ""), "Posts");
}

/** The notes of the vault that were imported from this site, by the path of their posts. */
export async function importedNotes(site: Site, vault: Vault, work: Work): Promise<Map<RepoPath, VaultPath>> {
  const notes = new Map<RepoPath, VaultPath>();
  await work.each("Reading notes", await vault.list(), async (file) => {
    if (!isNotePath(file.path) || vault.cachedMetadata?.(file.path)?.propertyNames.includes("publish-post") === false)
      return;
    const { text } = await readNoteText(vault, file);
    // Read from the text, so that a note whose properties are broken just now is not imported again.
    const [, quoted, bare] = /^publish-post: (?:"(.+)"|(.+))/m.exec(headOf(text)) ?? [];
    const note = (quoted ?? bare) === undefined ? undefined : parseNote(file, text);
    const path = note instanceof Refusal ? (quoted ?? bare) : note && importedPostOf(note, site)?.path;
    if (path !== undefined) notes.set(path, file.path);
  });
  return notes;
}

/** Gives paths in the vault that no file has, in any letter case. */
function freePaths(
  files: readonly VaultFile[],
): (folder: VaultPath, names: readonly string[], extension: string) => VaultPath {
  const taken = new Set(files.map(({ path }) => path.toLowerCase()));
  const safe = (name: string): string =>
    Array.from(tidyName(name).replace(/[\\/:*?"<>|#^[\]%\p{Cc}\s]+/gu, " "))
      .slice(0, LONGEST_NAME)
      .join("")
      .replace(/^[. ]+|[. ]+$/g, "")
      .replace(RESERVED_ON_WINDOWS, "$& post") || "Post";
  return (folder, names, extension) => {
    for (let attempt = 0; ; attempt++) {
      const path = joinPath(
        folder,
        `${safe(names[attempt] ?? names[0] ?? "")}${attempt < names.length ? "" : `, ${attempt}`}.${extension}`,
      );
      if (taken.size < taken.add(path.toLowerCase()).size) return path;
    }
  };
}

/** Makes a note of each post. It changes nothing on the site and no file of the vault. A cancel keeps the notes made so far. */
export async function importPosts(
  site: Site,
  sitePosts: SitePosts,
  { posts, into, create }: ImportRequest,
  vault: Vault,
  work: Work,
): Promise<Imported> {
  const layout = new SiteLayout(site);
  const settings = { site, config: await readVaultConfig(vault) };
  const links = new PostLinks(sitePosts, layout);
  const freePath = freePaths(await vault.list());
  const notePaths = await importedNotes(site, vault, work);
  const problems: Problem[] = [];
  // No link may be pointed at a note that will not be made, so each post is tried first.
  const fresh: SitePost[] = [];
  await work.each("Reading the site's posts", posts, (post) => {
    if (notePaths.has(post.path)) return;
    const fault = whyNoNote(post, settings);
    if (fault === undefined) fresh.push(post);
    else
      problems.push({
        ...problem("not-kept", `${post.path} is not imported, and stays as it is. ${fault}`),
        path: post.path,
      });
  });
  for (const post of fresh) {
    const title = textOf(valueOf(post.properties, "title"));
    const names = [...(title ? [title] : []), fileNameOf(withoutExtension(post.path).replace(/\/index$/, ""))];
    notePaths.set(post.path, freePath(into, names, isNotePath(post.path) ? extensionOf(post.path) : "md"));
  }
  const images = new Map<RepoPath, Pick<VaultFile, "path" | "size"> | undefined>();
  async function bringImage(path: RepoPath): Promise<Pick<VaultFile, "path" | "size"> | undefined> {
    if (images.has(path)) return images.get(path);
    const bytes = await sitePosts.repository.read(path, work);
    const isWhole =
      bytes &&
      bytes.length > 0 &&
      bytes.length < abilitiesOf(site.target).largestFileMegabytes * 1e6 &&
      !isPointer(bytes);
    const image = isWhole
      ? { path: freePath(joinPath(into, "Images"), [bareNameOf(path)], extensionOf(path)), size: bytes.length }
      : undefined;
    if (image && bytes) await create?.(image.path, bytes);
    return images.set(path, image).get(path);
  }
  const notes: Imported["notes"][number][] = [];
  await work.each("Importing posts", fresh, async (post) => {
    const note = notePaths.get(post.path) ?? "";
    const cannotKeep = (message: string): number =>
      problems.push({ ...problem("not-kept", message, { note }), path: post.path });

    let text = withLookalikesAsText(post.text, settings.config);
    const marks: string[] = [];
    for (const link of links.in(post, text).reverse()) {
      const image = link.image === undefined ? undefined : await bringImage(link.image);
      if (image) marks.push(imageMark(image));
      else if (link.image)
        cannotKeep(`${link.image} could not be brought along. The post goes on showing it, and the note does not.`);
      const target = image?.path ?? notePaths.get(link.post?.path ?? "");
      if (target !== undefined)
        text = text.slice(0, link.from) + encodeAddress(relativePath(note, target)) + link.anchor + text.slice(link.to);
    }
    const file = noteFile(note, post, text, marks, settings);
    for (const message of file.warnings) cannotKeep(message);
    await create?.(note, utf8(file.text));
    notes.push({ post: post.path, note, url: layout.fullUrl(post.url), isConfirmed: post.isConfirmed });
  });
  for (const path of sitePosts.unreadable)
    problems.push({
      ...problem("not-kept", `${path} is not Unicode text, so it cannot be imported. Save it as UTF-8.`),
      path,
    });
  return { notes, images: [...images.values()].flatMap((image) => image?.path ?? []), problems };
}

function whyNoNote(post: SitePost, settings: NoteSettings): string | undefined {
  if (post.head?.trim() && post.properties.size === 0) return "Its properties cannot be read.";
  try {
    noteFile("note.md", post, withLookalikesAsText(post.text, settings.config), [], settings);
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** The note's file, and what the first edit of it will lose. Throws a Refusal if it would be no readable note. */
function noteFile(
  path: VaultPath,
  post: SitePost,
  text: string,
  images: readonly string[],
  settings: NoteSettings,
): { text: string; warnings: string[] } {
  const { site } = settings;
  const own = propertiesForNote(post, site);
  const write = (noteHash: string, addressHash: string): string =>
    writeProperties(
      new Map([...own, ...propertiesForImport({ ...post, noteHash, addressHash, images: [...new Set(images)] }, site)]),
    ) + text;
  const note = parseNote({ path, size: 0, created: 0, modified: 0, revision: "" }, write("", ""));
  if (note instanceof Refusal) throw note;
  const [body, properties] = [parseNoteBody(note, settings), postPropertiesOf(note, site)];
  const selection = new Selection(site, settings.config);
  const { kind, reason = "" } = selection.statusByPath(path) ?? selection.statusOf(note, Date.now());
  const isWhole = body.text.replaceAll(SENT_OPENER, "<!--").trim() === text.trim();
  const warnings = [
    kind === "page" ? "" : `The site does not select this note, so its edits do not go out. ${reason}`,
    isWhole
      ? ""
      : "A part of its text is a comment or a plugin's syntax in this vault, and leaves the post when the note is edited. Look at the diff before you publish.",
    /^\s*#/m.test(post.head ?? "") ? "The comments among its properties are lost when the note is edited." : "",
  ];
  return {
    text: write(hashOfImport(body.text, properties), hashOfAddress(properties)),
    warnings: warnings.filter(Boolean),
  };
}

/** "Imported 12 posts and 3 images into Posts." and what is known of their addresses. */
export function summariseImport({ notes, images }: Imported, into: VaultPath, isDryRun = false): string {
  if (notes.length === 0) return "There is no new post to import.";
  const unconfirmed = notes.filter(({ isConfirmed }) => !isConfirmed).length;
  const caveat =
    unconfirmed > 0
      ? ` The address is only a guess for ${count(unconfirmed, "post")}. If a link to a post is wrong, correct publish-post-url in its note.`
      : "";
  return `${isDryRun ? "Would import" : "Imported"} ${count(notes.length, "post")}${images.length > 0 ? ` and ${count(images.length, "image")}` : ""} into ${into || "the vault"}. The site is as it was.${caveat}`;
}
