/** An expression that no page may depend on. Its message follows "It": `reads file.mtime, which…`. */
export class Unpublishable extends Error {}

/**
 * An expression that has no value for one note, such as `number("many")`. The other notes still show, as in Obsidian.
 */
export class BadValue extends Error {}

export function notRepeatable(what: string): Unpublishable {
  return new Unpublishable(`uses ${what}, which is not the same on every run and device. Use a property instead.`);
}

export function hasNoPage(): Unpublishable {
  return new Unpublishable("reads a note that has no page. Move the base to the note that embeds that one.");
}
