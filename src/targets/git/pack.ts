import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { deflate } from "node:zlib";
import type { FileContent } from "../../base/files";
import type { Work } from "../../base/work";

const COUNT_AT = 8;
const CHECKSUM_BYTES = 20;
const BLOB_TYPE = 3;

/** The objects that a push sends. */
export interface PackContents {
  /** A pack of the commit and its trees. */
  readonly commitAndTrees: Uint8Array;
  readonly contents: readonly FileContent[];
}

/**
 * Adds the files to the pack one at a time; isomorphic-git would hold them all, several times over. A host applies
 * nothing before the checksum at the end, so a failure or a cancel on the way leaves the branch as it was.
 */
export async function* packOf({ commitAndTrees, contents }: PackContents, work: Work): AsyncGenerator<Buffer> {
  const checksum = createHash("sha1");
  const summed = (bytes: Buffer): Buffer => {
    checksum.update(bytes);
    return bytes;
  };
  const start = Buffer.from(commitAndTrees.subarray(0, -CHECKSUM_BYTES));
  start.writeUInt32BE(start.readUInt32BE(COUNT_AT) + contents.length, COUNT_AT);
  yield summed(start);
  for (const [done, content] of contents.entries()) {
    work.report({ doing: "Uploading files", done, total: contents.length });
    const bytes = await content.read();
    yield summed(Buffer.concat([blobHeader(bytes.length), await promisify(deflate)(bytes)]));
    work.signal?.throwIfAborted();
  }
  yield checksum.digest();
}

/** The type and four bits of the size, then seven bits a byte. The top bit says that another byte follows. */
function blobHeader(size: number): Buffer {
  const bytes = [(BLOB_TYPE << 4) | (size & 0x0f)];
  for (let rest = size >>> 4; rest > 0; rest >>>= 7) bytes.push(rest & 0x7f);
  return Buffer.from(bytes.map((byte, at) => (at < bytes.length - 1 ? byte | 0x80 : byte)));
}
