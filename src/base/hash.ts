import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";

/** What git calls a file with these bytes: the SHA-1 of `blob <byte count>\0<bytes>`, in hex. */
export type BlobId = string;

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

const blobHeader = (bytes: Uint8Array): Uint8Array => utf8(`blob ${bytes.length}\0`);

export function blobIdOfText(text: string): BlobId {
  const bytes = utf8(text);
  return bytesToHex(sha1.create().update(blobHeader(bytes)).update(bytes).digest());
}

/** Hashes off the main thread, so that a large attachment does not freeze Obsidian. */
export async function blobIdOfBytes(bytes: Uint8Array): Promise<BlobId> {
  const header = blobHeader(bytes);
  const whole = new Uint8Array(header.length + bytes.length);
  whole.set(header);
  whole.set(bytes, header.length);
  return bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-1", whole)));
}

/** Sixteen hex digits that tell texts apart. Ledgers store these, so the method can never change. */
export function fingerprint(text: string): string {
  return bytesToHex(sha1(utf8(text)).subarray(0, 8));
}
