import type { VaultPath } from "../../base/paths";
import { type NotePlace, Refusal } from "../../base/problems";
import type { Attachment } from "../../media/attachment";
import type { PublishContext, RenderOutput } from "./output";
import { adopt } from "./targets";

/** An image that has to be downloaded or drawn. Its name is known beforehand, so a live copy spares that work. */
interface GeneratedImage {
  /** Its key among the page's attachments. It starts with a slash, unlike any path in the vault. */
  readonly key: string;
  readonly stem: string;
  /** The key under which a failure is cached for this plan. */
  readonly source: string;
  /** The live attachment with this stem. */
  readonly live?: Attachment;
  /** Rejects with a Refusal. */
  readonly make: () => Promise<Attachment>;
}

/** Whether this plan may download or draw the image: the note is requested, or the ledger already lists the image. */
export function mayGenerate(stem: string, note: VaultPath, { newImages }: PublishContext): boolean {
  return newImages !== undefined && (newImages.mayGoOut(note) || newImages.isListed(stem));
}

/**
 * Attaches the image to the page. Undefined if it failed or is still to be generated. A page that will not be sent gets
 * a dummy.
 */
export function attachGenerated(
  { key, stem, source, live, make }: GeneratedImage,
  output: RenderOutput,
  place: NotePlace,
): Attachment | undefined {
  const { sources, publishContext } = output.context;
  const known = live ?? sources.generatedImages.get(stem);
  if (known) return adopt(output, key, known, place);
  output.pendingImages.push(stem);
  if (!mayGenerate(stem, output.own.note.file.path, publishContext))
    return adopt(output, key, dummyAttachment(stem), place);
  const failure = sources.generationFailures.get(source);
  if (failure) output.problems.push({ ...failure, ...place });
  else
    output.missing.set(stem, () =>
      make().then(
        (attachment) => sources.generatedImages.set(stem, attachment),
        (error: unknown) => {
          if (!(error instanceof Refusal)) throw error;
          sources.generationFailures.set(source, error.problem);
        },
      ),
    );
  return undefined;
}

function dummyAttachment(stem: string): Attachment {
  const read = (): Promise<never> =>
    Promise.reject(new Refusal("unreadable-file", `${stem} is not ready. Publish all notes.`));
  return { name: `${stem}.png`, content: { blob: "0".repeat(40), size: 0, read }, problems: [] };
}
