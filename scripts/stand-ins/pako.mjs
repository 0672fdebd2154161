// Takes pako's place in the bundles: what isomorphic-git uses of it, done by Node's zlib.
import { deflateSync, inflateSync } from "node:zlib";

/** Takes a whole stream in one push, which is how isomorphic-git reads a pack that is in memory. */
class Inflate {
  chunks = [];
  err = 0;

  push(bytes) {
    let inflated;
    try {
      inflated = inflateSync(bytes, { info: true });
    } catch (error) {
      [this.err, this.msg] = [error.errno, error.message];
      return false;
    }
    // The next object of a pack starts where this stream ends.
    this.strm = { avail_in: bytes.length - inflated.engine.bytesWritten };
    // A copy, since a small result would keep zlib's whole 16 kB block alive.
    this.result = new Uint8Array(inflated.buffer);
    this.onData?.(this.result);
    return true;
  }
}

export default { Inflate, deflate: (bytes) => deflateSync(bytes), inflate: (bytes) => inflateSync(bytes) };
