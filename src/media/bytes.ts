// Headers come from files that may be cut short, so a byte past the end reads as zero and nothing here throws.

/** `length` bytes as Latin-1, for signatures and the names of chunks. */
export function latin1At(bytes: Uint8Array, at: number, length: number): string {
  // Several times as fast as spreading the bytes.
  return Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + length)) as string;
}

export function hasLatin1At(bytes: Uint8Array, at: number, tag: string): boolean {
  return latin1At(bytes, at, tag.length) === tag;
}

export function latin1Bytes(tag: string): Uint8Array {
  const bytes = new Uint8Array(tag.length);
  for (let at = 0; at < tag.length; at++) bytes[at] = tag.charCodeAt(at);
  return bytes;
}

export function bigEndian(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let step = 0; step < length; step++) value = value * 256 + (bytes[at + step] ?? 0);
  return value;
}

export function littleEndian(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let step = length - 1; step >= 0; step--) value = value * 256 + (bytes[at + step] ?? 0);
  return value;
}

export function bigEndianBytes(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function littleEndianBytes(value: number): Uint8Array {
  return bigEndianBytes(value).reverse();
}

export function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((length, piece) => length + piece.length, 0);
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(lengthOf(pieces));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** One character for each byte. `TextDecoder` would give Windows-1252. */
export function latin1Of(bytes: Uint8Array): string {
  const STRIDE = 8192; // A call takes only so many arguments.
  let text = "";
  for (let at = 0; at < bytes.length; at += STRIDE) text += latin1At(bytes, at, STRIDE);
  return text;
}

export const base64Of = (bytes: Uint8Array): string => btoa(latin1Of(bytes));

export function dataUrl(mediaType: string, bytes: Uint8Array): string {
  return `data:${mediaType};base64,${base64Of(bytes)}`;
}
