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

/** Content that calls `write` again when it is sent, so that its text need not stay in memory. */
export function writtenContent(write: () => string): FileContent {
  const { blob, size } = measureText(write());
  return { blob, size, read: () => Promise.resolve(utf8(write())) };
}
