import { Work } from "../../base/work";

/** In bytes. A multiple of 3 and of 4, so that each slice converts by itself, and small enough for one call's arguments. */
const SLICE = 12 * 1024;

/** Converts in slices, so that a large file does not freeze Obsidian. It shows no progress of its own. */
export class Base64 {
  private readonly work: Work;

  constructor({ clock, signal }: Work) {
    this.work = new Work(clock, { signal });
  }

  async encode(bytes: Uint8Array): Promise<string> {
    let text = "";
    await this.eachSlice(bytes.length, (at) => {
      text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + SLICE)) as string);
    });
    return text;
  }

  async decode(lines: string): Promise<Uint8Array> {
    await this.work.rest();
    const text = lines.replaceAll("\n", "");
    const bytes = new Uint8Array(text.length);
    let length = 0;
    await this.eachSlice(text.length, (at) => {
      const binary = atob(text.slice(at, at + SLICE));
      for (let index = 0; index < binary.length; index++) bytes[length++] = binary.charCodeAt(index);
    });
    await this.work.rest();
    return bytes.slice(0, length);
  }

  private eachSlice(length: number, visit: (at: number) => void): Promise<void> {
    const starts = Array.from({ length: Math.ceil(length / SLICE) }, (_, index) => index * SLICE);
    return this.work.each("", starts, visit);
  }
}
