import { type BlobId, measureText, utf8 } from "./hash";

/** A file on its way to the site. It is read only when sent, so a publish never holds every image at once. */
export interface Content {
  readonly blob: BlobId;
  /** In bytes. */
  readonly size: number;
  /** Gives exactly the bytes that `blob` names, or rejects. */
  read(): Promise<Uint8Array>;
}

export function textContent(text: string): Content {
  return { ...measureText(text), read: () => Promise.resolve(utf8(text)) };
}
