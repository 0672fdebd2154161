// Reads settings out of JavaScript and TypeScript as text. Nothing is run, so only literals and plain names are understood.

/** The closing quote is optional, so that a match never fails late and starts over. */
const QUOTED = /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|`[^`]*`?/.source;
const LONGEST_CHAIN = 3;

export function withoutScriptComments(script: string): string {
  const pattern = new RegExp(String.raw`(${QUOTED})|(?<!:)//.*|/\*[^]*?(?:\*/|$)`, "g");
  return script.replace(pattern, "$1");
}

/** The parts between the commas of the brackets that open at `start`. */
export function partsAt(script: string, start: number): string[] {
  const parts: string[] = [];
  let depth = 0;
  let from = 1;
  const rest = script.slice(start);
  for (const { 0: token, index } of rest.matchAll(new RegExp(String.raw`${QUOTED}|[()[\]{},]`, "g"))) {
    if ("([{".includes(token)) depth++;
    if (")]}".includes(token)) depth--;
    if (depth > (token === "," ? 1 : 0)) continue;
    parts.push(rest.slice(from, index).trim());
    from = index + 1;
    if (depth <= 0) break;
  }
  return parts.filter(Boolean);
}

/** The keys and values of the object whose `{` ends the first match of `opening`. */
export function objectAfter(opening: RegExp, script: string): Map<string, string> {
  const match = opening.exec(script);
  const parts = match ? partsAt(script, match.index + match[0].length - 1) : [];
  return new Map(
    parts.flatMap((part) => {
      const [, key, value = ""] = /^["'`]?([^"'`:(){}\s]+)["'`]?\s*:\s*([^]*)/.exec(part) ?? [];
      return key ? [[key, value]] : [];
    }),
  );
}

/** The text that `name: …` or `name = …` gives, in the first script that has it. */
export function settingIn(name: string, scripts: readonly string[], others = scripts, depth = 0): string | undefined {
  const pattern = new RegExp(String.raw`(?<![\w$.-])${name}["']?\s*[:=]\s*([^,;\n]{1,300})`, "gi");
  for (const script of depth < LONGEST_CHAIN ? scripts : []) {
    // The least indented is the site's own, where an author or a link has the same key.
    const indentAt = (at: number): number =>
      /^\s*/.exec(script.slice(script.lastIndexOf("\n", at) + 1, at))?.[0].length ?? 0;
    const matches = [...script.matchAll(pattern)].slice(0, 20).sort((a, b) => indentAt(a.index) - indentAt(b.index));
    for (const [, expression = ""] of matches.slice(0, 4)) {
      const text = textFrom(expression, others, depth);
      if (text !== undefined) return text;
    }
  }
  return undefined;
}

/** The text of a plain literal, or what a name such as `SITE.url` is set to. */
export function textFrom(expression: string, scripts: readonly string[], depth = 0): string | undefined {
  const valueOf = (reference: string): string | undefined => {
    const name = /^(?!process\.|import\.)(?:\w+\.)*(\w+)[\s})]*$/.exec(reference)?.[1];
    return name && settingIn(name, scripts, scripts, depth + 1);
  };
  const literal = /^\s*(["'`])((?:(?!\1).)*)\1(\s+as const)?\s*([})\]]|$)/.exec(expression)?.[2];
  if (literal === undefined) return valueOf(expression);
  const filled = literal.replace(/\$\{(.*?)\}/g, (whole, reference: string) => valueOf(reference) ?? whole);
  return filled.includes("${") ? undefined : filled;
}
