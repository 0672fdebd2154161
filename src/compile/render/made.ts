import type { VaultPath } from "../../base/paths";
import { type NotePlace, Refusal } from "../../base/problems";
import type { Attachment } from "../../media/attachment";
import type { PublishContext, RenderOutput } from "./output";
import { adopt } from "./targets";

/** An image that has to be fetched or drawn. Its name is known before that, so it is made only once. */
export interface GeneratedImage {
  /** Among the page's attachments. It starts with a slash, as no path in the vault does. */
  readonly key: string;
  readonly stem: string;
  /** What a failure is remembered by. */
  readonly source: string;
  /** What the site has under that stem. */
  readonly live?: Attachment;
  /** Rejects with a Refusal. */
  readonly make: () => Promise<Attachment>;
}

/** A page that is not requested may still be sent with one that is, but only with images that its live version has. */
export function mayGenerate(stem: string, note: VaultPath, { newImages }: PublishContext): boolean {
  return newImages !== undefined && (newImages.mayGoOut(note) || newImages.isListed(stem));
}

/** Undefined if the image could not be made, or has yet to be. A page that will not be sent gets a stand-in. */
export function attachMade(
  { key, stem, source, live, make }: GeneratedImage,
  output: RenderOutput,
  place: NotePlace,
): Attachment | undefined {
  const { sources, publishContext } = output.context;
  const known = live ?? sources.generatedImages.get(stem);
  if (known) return adopt(output, key, known, place);
  output.unmade.push(stem);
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
