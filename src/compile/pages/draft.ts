import { fingerprint } from "../../base/hash";
import { refusingOverflow } from "../../base/limits";
import { PackedText } from "../../base/packed-text";
import type { PageKeys } from "../../base/page-keys";
import { extensionOf, type VaultPath, bareNameOf } from "../../base/paths";
import { type Problem, Refusal, problem } from "../../base/problems";
import { type Properties, textsOf, type Value, textOf, valueOf } from "../../base/values";
import { writeProperties } from "../../formats/write-yaml";
import type { Feature } from "../../generators/generator";
import { apart } from "../../generators/markup";
import type { Attachment } from "../../media/attachment";
import { says, valuesOf, isUnlisted } from "../../selection/flags";
import { hashOfImport, imageMark, type ImportedPost, importedPostOf, postPropertiesOf } from "../../selection/imported";
import { parseNoteBody } from "../../selection/note-body";
import { passwordOf } from "../../selection/password";
import { publicProperties, withPropertiesUsedByDefaults } from "../../selection/properties";
import type { ParsedNote } from "../../selection/sources";
import { secretsIn } from "../../selection/verdict";
import type { PageRules } from "../../settings/settings";
import { abilitiesOf } from "../../settings/target-abilities";
import { tagsIn, withoutUnusedFootnotes } from "../../syntax/body";
import { holdsCommentMarks } from "../../syntax/comments/literals";
import type { Outline } from "../../syntax/outline";
import { linksAsLabels } from "../../syntax/property-text";
import { type Note, placeOfProperty } from "../../vault/note";
import { renderBlocks, renderInLine, renderInPlace } from "../render/blocks";
import { withCard } from "../render/card";
import { warnOfComments, warnOfKeptMark } from "../render/comments";
import { renderFootnotes } from "../render/footnotes";
import { renderImported, renderPostProperties } from "../render/imported";
import type { LeftOut } from "../render/left-out";
import { type RenderContext, RenderOutput, type Scope } from "../render/output";
import type { AddressPlaceholder } from "../render/placeholders";
import { renderProperties } from "../render/properties";
import type { SiteLayout } from "../routes/site-layout";
import { encryptedMarkup, type Encryption } from "./encrypted-draft";
import { watchFeatures } from "./feature-defaults";
import { warnOfMoreReaders } from "./more-readers";

/** A note rendered for a site, with a placeholder for every address. */
export interface Draft {
  readonly note: Note;
  readonly rules: PageRules;
  /** The page's text below its properties. */
  readonly text: PackedText;
  readonly properties: Properties;
  /** Defaults for the properties that the note lacks. Their patterns are yet to be filled in. */
  readonly defaults: Properties;
  readonly placeholders: readonly AddressPlaceholder[];
  readonly outline: Outline;
  /** The attachments, by the vault path of their source. */
  readonly attachments: ReadonlyMap<VaultPath, Attachment>;
  /** Gives its social card as SVG, if it has one. */
  readonly card?: () => string;
  readonly shownFromOtherNotes: RenderOutput["shownFromOtherNotes"];
  readonly pluginContent: RenderOutput["pluginContent"];
  readonly lacksHeldEmbed: boolean;
  readonly isUnlisted: boolean;
  /** The addresses that the note says should redirect to it, as typed. */
  readonly formerAddresses: readonly string[];
  /** The post that the note was imported from. */
  readonly post?: ImportedPost & { readonly isUnedited: boolean };
  /** Neither the post nor its note has changed since the import, so the post's file is the page. */
  readonly keepsPostFile?: true;
  readonly runsTemplates: boolean;
  readonly encryption?: Encryption;
  /** The name of its encrypted page, which the planner gives it. */
  readonly hashedName?: string;
  /** Its page is new, and so gets no name that Windows reserves. */
  readonly avoidsReservedNames?: true;
  readonly problems: readonly Problem[];
  readonly leftOut: readonly LeftOut[];
  /** The plain text and the tags, if the site's index or its defaults need them. */
  readonly words?: {
    readonly all: string;
    readonly firstParagraph: string;
    readonly tags: readonly string[];
    readonly sentences: RenderOutput["sentences"];
  };
  /** A hash of the note's own public text, a space, and a hash of the properties that its page is made from. */
  readonly input: () => string;
}

export interface DraftResult {
  /** A note past a limit has no draft. */
  readonly draft: Draft | Problem;
  /**
   * The paths and names whose change makes the draft out of date. Absent with a problem, so the note is tried again in
   * each plan.
   */
  readonly dependencies?: ReadonlySet<string>;
  /** The stems of the images that are yet to be downloaded or drawn. The draft is out of date once one is available. */
  readonly pendingImages?: readonly string[];
}

const render = { blocks: renderBlocks, inLine: renderInLine };

export async function draftPage(
  note: Note,
  layout: SiteLayout,
  given: Omit<RenderContext, "render">,
): Promise<DraftResult> {
  const { sources, publishContext, content } = given;
  const context: RenderContext = { sources, publishContext, content, render };
  try {
    const embedded = sources.embeddables.get(note.file.path);
    const isParsed = embedded?.kind === "note" && embedded.note === note;
    const password = layout.site.encryptPages ? passwordOf(note) : undefined;
    const keys = password === undefined ? undefined : await sources.keysFor(password);
    const own = { note, body: isParsed ? embedded.body : parseNoteBody(note, sources.vaultIndex) };
    // Rendering is synchronous. It lists the files that it lacks, and is repeated once they are loaded.
    for (;;) {
      const { output, draft } = refusingOverflow(() => renderPage(own, layout, context, keys !== undefined));
      if (output.missing.size === 0)
        return {
          draft: keys ? asEncrypted(draft, keys, layout, sources) : draft,
          dependencies: output.dependencies,
          pendingImages: output.pendingImages,
        };
      for (const load of output.missing.values()) await load();
    }
  } catch (error) {
    if (error instanceof Refusal) return { draft: { ...error.problem, note: note.file.path } };
    throw error;
  }
}

function renderPage(
  own: ParsedNote,
  layout: SiteLayout,
  context: RenderContext,
  isEncrypted: boolean,
): { output: RenderOutput; draft: Draft } {
  const { note, body } = own;
  const { site, generator, facts } = layout;
  const rules = layout.rulesFor(note.file.path);
  const post = importedPostOf(note, site);
  const allowsTemplates = facts.features.has("templates") || says(note, "publish-templates", "true");
  const native = isEncrypted ? undefined : generator.native;
  const isNative = extensionOf(note.file.path) === native;
  const lacking = new Map<Feature, string>();
  const markup = isEncrypted
    ? encryptedMarkup()
    : generator.markup(facts, {
        runsTemplates: allowsTemplates,
        isNative,
        lacks: (feature, advice) => lacking.set(feature, advice),
      });
  const featureDefaults = watchFeatures(markup, site);
  const wantsWords =
    layout.hasIndex ||
    (rules.defaults !== undefined && /\{(excerpt|readingTime)\}/.test(JSON.stringify(rules.defaults)));
  const output = new RenderOutput(context, own, markup, { native, wantsWords });
  const scope: Scope = { note, body, output, chain: [], isMoved: false, isNative, depth: 0 };

  const lines = post ? renderImported(scope) : renderInPlace(body.root, scope);
  while (lines.at(-1)?.trim() === "") lines.pop();
  const footnotes = renderFootnotes(output);
  const allLines = footnotes.length > 0 ? apart(lines, footnotes) : lines;
  allLines.push("");
  const kept = post ? postPropertiesOf(note, site) : publicProperties(note, site);
  const { properties, defaults, card } =
    post || isEncrypted
      ? {
          properties: post ? renderPostProperties(kept, scope) : new Map<string, Value>(),
          defaults: new Map<string, Value>(),
          card: undefined,
        }
      : withCard(renderProperties(kept, rules, scope, featureDefaults), scope, rules.defaults);
  warnOfComments(own, output);
  for (const { kind, line, text: comment } of body.comments) {
    if (kind !== "kept")
      output.leaveOut(kind === "callout" ? kind : "comment", comment, { line: note.firstLine + line });
  }
  const sources = post ? kept : withPropertiesUsedByDefaults(kept, note, rules);
  for (const [name, value] of sources === kept ? [] : sources)
    if (!kept.has(name) && textsOf(value).some(holdsCommentMarks)) warnOfKeptMark(output, placeOfProperty(note, name));
  for (const secret of secretsIn(note, sources, body)) output.problems.push(secret.problem);
  if (!isEncrypted) warnOfMoreReaders(note, layout, output);
  if (lacking.size > 0) {
    const features = [...lacking.keys()].map((feature) => `"${feature}"`).join(" and ");
    const message = `It needs what a stock ${generator.label} site lacks. ${[...lacking.values()].join(" ")} Then add ${features} to the site's features.`;
    output.warn("missing-feature", message, { note: note.file.path });
  }

  const { placeholders, headings, anchors, attachments, shownFromOtherNotes, pluginContent, problems, leftOut } =
    output;
  const words = wantsWords
    ? {
        all: output.words.join(" ").replace(/\s+/g, " ").trim(),
        firstParagraph: output.paragraphs[0] ?? "",
        tags: tagsIn(withoutUnusedFootnotes(body)),
        sentences: output.sentences,
      }
    : undefined;
  const draft: Draft = {
    note,
    rules,
    properties,
    defaults,
    placeholders,
    attachments,
    card,
    shownFromOtherNotes,
    pluginContent,
    problems,
    leftOut,
    words,
    lacksHeldEmbed: output.lacksHeldEmbed,
    isUnlisted: isUnlisted(note),
    formerAddresses: valuesOf(note, "publish-former-urls"),
    post: post && {
      ...post,
      isUnedited: post.noteHash === hashOfImport(body.text, kept) && !hasChangedImage(post, output),
    },
    runsTemplates: allowsTemplates || isNative,
    text: new PackedText(allLines.join("\n")),
    outline: { headings, anchors },
    input: lazyHash(sources, body.text),
  };
  return { output, draft };
}

/**
 * The draft of an encrypted page. All that the ledger will hold of the note is hashed with its keys, so that a guess at
 * the text cannot be checked without the password.
 */
function asEncrypted(draft: Draft, keys: PageKeys, { site }: SiteLayout, sources: RenderContext["sources"]): Draft {
  const { note, attachments: files } = draft;
  const megabytes = abilitiesOf(site.target).largestFileMegabytes;
  // A file is encoded in base 64 in the article, and again in the ciphertext, which makes it 1.8 times as large.
  if (
    [...files.values()].reduce((sum, { content }) => sum + content.size * 1.8, draft.text.unpack().length * 2) >
    megabytes * 1e6
  )
    throw new Refusal(
      "attachment-too-large",
      `With its attachments inside, its encrypted page would be over ${megabytes} MB. Use smaller files, or split the note.`,
    );
  const title = linksAsLabels(textOf(valueOf(note.properties, "title")) ?? bareNameOf(note.file.path));
  const names = Array.from(files.values(), ({ name }) => name).join();
  const input = `${keys.hash(draft.input())} ${keys.hash(`${draft.input()}\n${names}`)}`;
  const mirrored = [...files.keys()]
    .filter((file) => sources.mirroredName(file) !== undefined)
    .map((file) =>
      problem(
        "was-public",
        `${file} is inside the encrypted page, but the site also has it in the clear, since its folder is mirrored. Move it to another folder.`,
        { note: note.file.path },
      ),
    );
  return {
    ...draft,
    encryption: { keys, title, files },
    problems: [...draft.problems, ...mirrored],
    attachments: new Map(),
    shownFromOtherNotes: draft.shownFromOtherNotes.map((piece) => ({ ...piece, hash: keys.hash })),
    input: () => input,
  };
}

function hasChangedImage({ images }: ImportedPost, { attachments, context }: RenderOutput): boolean {
  const marks = [...attachments.keys()]
    .flatMap((path) => context.sources.vaultIndex.files.get(path) ?? [])
    .map(imageMark);
  return marks.some(
    (mark) => !images.includes(mark) && images.some((then) => then.split(":")[0] === mark.split(":")[0]),
  );
}

/** This is a function of its own so that the closure does not keep the parsed note in memory. */
function lazyHash(properties: Properties, text: string): () => string {
  let hash: string | undefined;
  return () => (hash ??= `${hashOfText(text)} ${fingerprint(writeProperties(properties))}`);
}

export function hashOfText(publicText: string): string {
  return fingerprint(publicText.trim());
}

/** Whether a draft's or a ledger entry's `input` is that of a note with no public text. */
export const isInputOfEmptyNote = (input: string): boolean => input.startsWith(hashOfText(""));
