import { type BlobId, measureText, utf8 } from "./hash";

/** A file on its way to the site. It is read only when sent, so a publish never holds every image at once. */
export interface FileContent {
  readonly blob: BlobId;
  /** In bytes. */
  readonly size: number;
  /** Gives exactly the bytes that `blob` names, or rejects. */
  read(): Promise<Uint8Array>;
}

export function textContent(text: string): FileContent {
  return writtenContent(() => text);
}

/** For a text that is cheaper to write again than to keep. */
export function writtenContent(write: () => string): FileContent {
  const { blob, size } = measureText(write());
  return { blob, size, read: () => Promise.resolve(utf8(write())) };
}
