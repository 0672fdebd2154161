const ENDS_PARAGRAPH = /^[ \t>]*(?:$|#{1,6}(?:\s|$)|\[!|(?:(?:[-*+]|\d+[.)])\s+)*(?:```|~~~))/;
const STARTS_WITH_MATH = /^[ \t>]*(?:(?:[-*+]|\d+[.)])\s+)*\$\$(?!.*\$\$)/;
const ROW_MARK = /^([ \t>]*)(?:[-+*=]|\d(?=\d*[.)]))/;

/** Whether a line opens display math, or closes it. */
export function hasUnpairedMathMark(line: string): boolean {
  return line.includes("$$") && line.replace(/`[^`]*`/g, "").split("$$").length % 2 === 0;
}

/**
 * In a formula that opens in the middle of a line, a row that starts with `-` or `=` is no list item or underline.
 * This gives the text with an `x` for each such mark, for Lezer to read in its place.
 */
export function withMathRowsMasked(lines: readonly string[]): string {
  const text = lines.join("\n");
  if (!text.includes("$$")) return text;
  const masked = [...lines];
  let opener: number | undefined;
  lines.forEach((line, index) => {
    if (ENDS_PARAGRAPH.test(line)) opener = undefined;
    else if (!hasUnpairedMathMark(line)) return;
    else if (opener === undefined) opener = index;
    else {
      if (isFormulaInText(lines.slice(opener, index + 1)))
        for (let row = opener + 1; row <= index; row++) masked[row] = (lines[row] ?? "").replace(ROW_MARK, "$1x");
      opener = undefined;
    }
  });
  return masked.join("\n");
}

/** Not a list of prices such as `- Cafe $$`, and not a formula that is a block of its own. */
function isFormulaInText(rows: readonly string[]): boolean {
  const text = rows.join("\n");
  const tex = text.slice(text.lastIndexOf("$$", rows[0]?.length), text.lastIndexOf("$$"));
  return !STARTS_WITH_MATH.test(rows[0] ?? "") && /\\[a-zA-Z\\]|\n[ \t>]*$/.test(tex);
}
