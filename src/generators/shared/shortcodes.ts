/** A noncharacter, which no note can hold. It tells Pressroom's own shortcodes from a note's text. */
const OWN = "\ufdd6";
const OPENER = /\{\{([<%])/g;

/** A Hugo shortcode that is to run. It must have its line to itself. */
export function shortcode(name: string, parameters: Readonly<Record<string, string | number | undefined>>): string {
  const written = Object.entries(parameters).flatMap(([key, value]) => {
    const text = String(value ?? "").replaceAll("\n", " ");
    return text === "" ? [] : ` ${key}=${/["\\]/.test(text) ? `\`${text.replaceAll("`", "'")}\`` : `"${text}"`}`;
  });
  return `${OWN}{{< ${name}${written.join("")} >}}${OWN}`;
}

/** Hugo runs shortcodes wherever they stand, in code too, unless they are written as comments. */
export function finishShortcodes(body: string, runsTemplates: boolean): string {
  if (!body.includes("{{")) return body;
  const pieces = body.split(OWN);
  return pieces.map((piece, index) => (runsTemplates || index % 2 === 1 ? piece : commentedOut(piece))).join("");
}

function commentedOut(text: string): string {
  let escaped = "";
  let from = 0;
  for (const { 1: sign, index } of text.matchAll(OPENER)) {
    if (index < from) continue;
    const closer = sign === "<" ? ">}}" : "%}}";
    const end = text.indexOf(closer, index + 3);
    escaped += `${text.slice(from, index + 3)}/*`;
    if (end < 0) return escaped + withHiddenCloser(text.slice(index + 3), closer);
    escaped += `${text.slice(index + 3, end)}*/`;
    from = end;
  }
  return escaped + text.slice(from);
}

/** An opener that is never closed fails the build. An unused link definition closes it where no reader sees. */
function withHiddenCloser(rest: string, closer: string): string {
  const lastLine = rest.slice(rest.lastIndexOf("\n") + 1);
  const margin = lastLine.replace(/[^>\s]/g, " ");
  return `${rest}\n${margin}[shortcode-end]: # "*/${closer}"\n${margin}\n${margin}`;
}
