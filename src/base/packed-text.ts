import { utf8 } from "./hash";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * A text that is kept for long and seldom read. As a string, one character past Latin-1 would make all of it take two
 * bytes a character, and the garbage collector would copy it about.
 */
export class PackedText {
  private readonly bytes: Uint8Array;

  constructor(text: string) {
    this.bytes = utf8(text);
  }

  unpack(): string {
    return decoder.decode(this.bytes);
  }
}
