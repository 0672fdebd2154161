import type { FileContent } from "../base/files";
import { type BlobId, blobIdOfBytes } from "../base/hash";
import { extensionOf, fileNameOf, type VaultPath } from "../base/paths";
import { messageOf, Refusal } from "../base/problems";
import { isPointer, notSynced } from "../vault/undelivered";
import type { Vault, VaultFile } from "../vault/vault";
import type { Image } from "./image";
import { cleanRaster } from "./raster";
import { cleanSvg } from "./svg";

export const MEGABYTE = 1024 * 1024;
export const LARGEST_MEGABYTES = 30;
const RAW_EXTENSIONS = new Set("3fr arw cr2 cr3 crw dng mrw nef nrw orf pef raf rw2 srw x3f".split(" "));

export type SourceFile = Pick<VaultFile, "path" | "size" | "isPlaceholder">;
export type Reader = Pick<Vault, "read">;

/** An attachment from the vault, with its metadata removed. */
export interface Source extends Image {
  readonly blob: BlobId;
}

export async function readSource({ path, size, isPlaceholder }: SourceFile, vault: Reader): Promise<Source> {
  if (isPlaceholder) throw undelivered(path, "placeholder");
  refuseIfTooLarge(path, size);
  const bytes = await vault.read(path).catch((cause: unknown) => {
    const message = `"${fileNameOf(path)}" cannot be read (${messageOf(cause)}). Check that it opens, then try again.`;
    throw new Refusal("unreadable-file", message, { cause });
  });
  refuseIfTooLarge(path, bytes.length);
  if (bytes.length === 0 || isPointer(bytes)) throw undelivered(path, bytes.length === 0 ? "empty" : "pointer");
  const image = clean(bytes, path);
  return { ...image, blob: await blobIdOfBytes(image.bytes) };
}

function undelivered(...cause: Parameters<typeof notSynced>): Refusal {
  return new Refusal("not-synced", notSynced(...cause).message);
}

function clean(bytes: Uint8Array, path: VaultPath): Image {
  const raster = cleanRaster(bytes);
  if (raster) return raster;
  if (extensionOf(path) === "svg") return cleanSvg(bytes, path);
  return { format: RAW_EXTENSIONS.has(extensionOf(path)) ? "uncleanable" : "unknown", bytes };
}

function refuseIfTooLarge(path: VaultPath, size: number): void {
  if (size <= LARGEST_MEGABYTES * MEGABYTE) return;
  const megabytes = Math.ceil((size / MEGABYTE) * 10) / 10;
  throw new Refusal(
    "attachment-too-large",
    `"${fileNameOf(path)}" is ${megabytes} MB, and an attachment may be ${LARGEST_MEGABYTES} MB at most. ` +
      "Make it smaller, or host it elsewhere and link to it.",
  );
}

/** An attachment's content that keeps no bytes in memory: the file is read and cleaned again when it is sent. */
export function contentInVault(file: SourceFile, vault: Reader, blob: BlobId, size: number): FileContent {
  const read = async (): Promise<Uint8Array> => {
    const source = await readSource(file, vault);
    if (source.blob === blob) return source.bytes;
    throw new Refusal("unreadable-file", `"${fileNameOf(file.path)}" changed during the publish. Publish again.`);
  };
  return { blob, size, read };
}
