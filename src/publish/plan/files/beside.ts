import { fileNameOf, folderOf, joinPath } from "../../../base/paths";
import type { MediaFile } from "../../../media/attachment";

/** The path or the URL of a thumbnail, from its image's. */
export const beside = (path: string, { name }: MediaFile): string => joinPath(folderOf(path), fileNameOf(name));
