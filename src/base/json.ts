/**
 * The line, from 1, at which a text stops being JSON; undefined if it is JSON. V8 names a position for only some
 * errors, so this searches for the first line that no continuation could make valid.
 */
export function lineOfJsonError(text: string): number | undefined {
  if (errorIn(text) === undefined) return undefined;
  const lines = text.trimEnd().split("\n");
  let [low, high] = [1, lines.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (couldContinue(`${lines.slice(0, middle).join("\n")}\n`)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function couldContinue(start: string): boolean {
  const error = errorIn(start);
  if (error === undefined || error.startsWith("Unexpected end")) return true;
  return Number(/ JSON at position (\d+)/.exec(error)?.[1]) >= start.length;
}

function errorIn(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
    throw error;
  }
}
