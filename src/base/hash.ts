import { sha1 } from "@noble/hashes/legacy";
import { bytesToHex } from "@noble/hashes/utils";

/** What git calls a file with these bytes: the SHA-1 of `blob <byte count>\0<bytes>`, in hex. */
export type BlobId = string;

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

const blobHeader = (bytes: Uint8Array): Uint8Array => utf8(`blob ${bytes.length}\0`);

export function measureText(text: string): { readonly blob: BlobId; readonly size: number } {
  const bytes = utf8(text);
  return { blob: bytesToHex(sha1.create().update(blobHeader(bytes)).update(bytes).digest()), size: bytes.length };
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

/** FNV-1a over UTF-16 units: fast, but not cryptographic. Ledgers depend on it, so the method can never change. */
export function quickHash(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
