import type { Site } from "../settings/schema";

/**
 * The properties that make a site select a note. Undefined when only folders select. The caller adds `tags` to the
 * note's own tags.
 */
export function markingFor({ select = {} }: Site): Record<string, string | number | boolean> | undefined {
  for (const [name, values] of Object.entries(select.properties ?? {})) {
    const [value] = [values].flat();
    if (value !== undefined) return { [name]: value };
  }
  const [tag] = select.tags ?? [];
  if (tag !== undefined) return { tags: tag.trim().replace(/^#/, "") };
  return select.folders?.length ? undefined : { publish: true };
}
