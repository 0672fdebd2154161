import { Refusal } from "./problems";

/** Limits on a note, all well above real use. A note past one is refused. `docs/problems.md` lists them. */
export const LIMITS = {
  noteBytes: 5_000_000,
  noteLines: 200_000,
  propertiesCharacters: 100_000,
  yamlAliases: 100,
  /** The depth of quotes, of lists and of property values. */
  nesting: 50,
  /** Comments that open code or math and do not close it. Each makes the note be parsed again. */
  tangledComments: 50,
  embedDepth: 50,
  embedsOnPage: 2_000,
  pageCharacters: 10_000_000,
} as const;

export function pastLimit(message: string, line?: number): Refusal {
  return new Refusal("limit-exceeded", message, line === undefined ? {} : { line });
}

/** A regular expression runs out of stack on a line of megabytes. That refuses one note, and does not end the publish. */
export function refusingOverflow<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isOverflow = error instanceof RangeError && error.message.includes("call stack");
    throw isOverflow ? pastLimit("One of its lines is too long to be read. Split that line.") : error;
  }
}
