import type { NotePlace } from "../../base/problems";
import { cleaningProblems } from "../../media/attachment";
import { cleanDataUrls } from "../../media/data-urls";
import type { RenderOutput } from "./output";

/** The text with location and camera data removed from each photo that it holds as a `data:` address. */
export function withCleanPhotos(text: string, output: RenderOutput, place: NotePlace): string {
  return cleanDataUrls(text, (image) => {
    for (const found of cleaningProblems("A file that is written into the note", image))
      output.problems.push({ ...found, ...place });
  });
}
