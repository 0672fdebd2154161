// What the benchmarks share.
const PROSE = "Set the line, read it upside down, and pull a proof before the ink has had time to dry on the slab. ";

export const pathOf = (number) => `Shelf ${number % 50}/Note ${number}.md`;

/** About 2 kB each, with properties, headings, links, a callout, code and a comment. Every tenth embeds a section. */
export function makeNotes(count) {
  const textOf = (number) => {
    const other = (step) => `Note ${(number * 7 + step) % count}`;
    return [
      `---\npublish: true\ndate: 2025-03-09\ntags: [shelf-${number % 50}]\n---\n## Summary`,
      `This is note ${number}. ${PROSE.repeat(3)}`,
      "## Detail",
      `${PROSE.repeat(3)}See [[${other(1)}]], [[${other(2)}#Detail|its detail]] and **[[${other(3)}]]**.`,
      `> [!tip] Remember\n> ${PROSE}`,
      `- ${PROSE}\n- ==${PROSE.trim()}== %%and a private remark%%`,
      "```text\n12 pt on 14\n```",
      ...Array(3).fill(PROSE.repeat(3)),
      number % 10 === 0 ? `![[${other(4)}#Summary]]` : "",
    ].join("\n\n");
  };
  return Object.fromEntries(Array.from({ length: count }, (_, number) => [pathOf(number), textOf(number)]));
}

/** No two are alike, and each tests every note. They take turns at tags, folders, links and properties. */
function baseNumbered(number) {
  const filter = [
    `file.hasTag("shelf-${number % 50}")`,
    `file.inFolder("Shelf ${number % 50}")`,
    "file.hasLink(this.file)",
    `rating >= ${number % 5} && date > "2025-01-01"`,
  ][number % 4];
  return `filters: '${filter}'
formulas:
  score: (rating * ${number} / 7).round(1)
views:
  - type: table
    order: [file.name, date, rating, formula.score]
    sort: [{ property: rating, direction: DESC }]
    summaries: { rating: Average }
    limit: 200
`;
}

/** The same notes with a rating each. The first ones embed a base of their own. */
export function makeNotesWithBases(count, bases) {
  const files = makeNotes(count);
  for (let number = 0; number < count; number++) {
    const embed = number < bases ? `\n\n![[Base ${number}.base]]\n` : "";
    files[pathOf(number)] = files[pathOf(number)].replace("\ntags:", `\nrating: ${(number % 7) + 1}\ntags:`) + embed;
    if (embed) files[`Bases/Base ${number}.base`] = baseNumbered(number);
  }
  return files;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
