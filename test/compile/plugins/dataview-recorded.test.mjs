// The fixture holds a small vault, and what the engine of Dataview 0.5.70 answered to each query that Pressroom sends
// for the cases below. The engine indexed and queried the notes itself, outside Obsidian, whose metadata was imitated.
import fs from "node:fs";
import { expect, test } from "vitest";
import { renderQuery } from "../../../src/content/dataview/run";
import { dataviewOver } from "../../support/dataview.mjs";
import { fromRecord, toRecord } from "../../support/dataview-recording.mjs";

const { notes, published, answers } = JSON.parse(
  fs.readFileSync(new URL("fixtures/dataview-answers.json", import.meta.url), "utf8"),
);

async function replay(source) {
  if (!(source in answers)) throw new Error(`No answer is recorded for: ${source}`);
  return fromRecord(answers[source]);
}

const render = (source) => renderQuery(source, "Home.md", replay, new Map(Object.entries(published)));
const [ALTA, BERGEN, OSLO] = ["Alta", "Bergen", "Oslo"].map((name) => `[[Trips/${name}.md|${name}]]`);
const ofTrips = (expression) => `LIST WITHOUT ID ${expression} FROM "Trips"`;

test.each([
  ['LIST FROM "Trips"', `- ${ALTA}\n- ${BERGEN}\n- ${OSLO}`],
  ["LIST FROM #trip AND -#rain", `- ${ALTA}\n- ${OSLO}`],
  ["LIST FROM [[Bergen]]", `- ${OSLO}`],
  ["LIST rating WHERE rating SORT rating DESC LIMIT 2", `- ${BERGEN}: 5\n- ${OSLO}: 4`],
  ["LIST WHERE kind = this.kind AND file.path != this.file.path", `- ${ALTA}`],
  [
    'TABLE WITHOUT ID date, time-taken FROM "Trips" WHERE date > date(2024-01-01)',
    "| date | time-taken |\n| --- | --- |\n| 2024-05-02 14:30 |  |\n| 2024-03-01 | 90 minutes |",
  ],
  ['LIST length(rows) FROM "Trips" GROUP BY kind', "- city: 2\n- wild: 1"],
  [`${ofTrips("tag")} FLATTEN file.etags AS tag`, "- \\#trip/north\n- \\#cold\n- \\#trip\n- \\#rain\n- \\#trip"],
  ['LIST tags FROM "Trips"', `- ${ALTA}: trip/north, cold\n- ${BERGEN}\n  - \\#trip\n  - rain\n- ${OSLO}: trip`],
  [
    'LIST file.day FROM "Trips" OR "Days"',
    `- [[Days/2024-06-07.md|2024-06-07]]: 2024-06-07\n- ${ALTA}: -\n- ${BERGEN}: 2024-05-02 14:30\n- ${OSLO}: 2024-03-01`,
  ],
  [ofTrips("guide"), "- a friend\n- Ledger\n- Diary"],
  [ofTrips("string(guide)"), "- a friend\n- Ledger\n- Diary"],
  [ofTrips("string(list(list(guide)))"), "- a friend\n- Ledger\n- Diary"],
  [ofTrips('"Ask " + guide'), "- Ask a friend\n- Ask Ledger\n- Ask Diary"],
  [ofTrips("link(file.path, string(guide))"), `- ${ALTA}\n- ${BERGEN}\n- ${OSLO}`],
  [`${ofTrips("join(seen)")} WHERE seen`, `- Diary, ${BERGEN}`],
  [`${ofTrips("reverse(seen)")} WHERE seen`, `- ${BERGEN}, Diary`],
  [`${ofTrips("story")} WHERE seen`, "- Ask Diary or her"],
])("%s", async (source, markdown) => {
  expect(await render(source)).toMatchObject({ markdown });
});

test("a sum shows every note in it, and a limit only those that it keeps", async () => {
  expect(await render('TABLE WITHOUT ID sum(rows.rating) AS Total FROM "Trips" GROUP BY true')).toMatchObject({
    markdown: "| Total |\n| --- |\n| 12 |",
    shows: ["Trips/Alta.md", "Trips/Bergen.md", "Trips/Oslo.md"],
  });
  const { shows } = await render("LIST rating WHERE rating SORT rating DESC LIMIT 2");
  expect(shows).toEqual(["Trips/Bergen.md", "Trips/Oslo.md"]);
});

test.each([
  ['LIST tags FROM "Odd"', 'It reads "tags"'],
  ['LIST mood FROM "Odd"', 'It reads "mood"'],
  ['LIST file.day FROM "Odd"', 'It reads "file.day"'],
  [ofTrips("reverse(string(guide))"), "a link's text"],
  [ofTrips("string(guide)[3]"), "a link's text"],
  [ofTrips("upper(string(guide))"), "a link's text"],
  [ofTrips('padleft("", 9, string(guide))'), "a link's text"],
  [`${ofTrips("reverse(story)")} WHERE seen`, "a link's text"],
  ['LIST kind - 1 FROM "Trips"', "Dataview says: Every row"],
])("%s is left out", async (source, words) => {
  expect(await render(source)).toEqual({ kind: "left-out", reason: expect.stringContaining(words) });
});

test("the stand-in gives every recorded answer", async () => {
  const standIn = dataviewOver(notes);
  for (const [source, recorded] of Object.entries(answers)) {
    // Without SORT, the order is that of the engine's index.
    const rowsOf = ({ value }) => {
      const rows = value?.values.map((row) => JSON.stringify(row));
      return source.includes("SORT") ? rows : rows?.sort();
    };
    expect(rowsOf(toRecord(await standIn(source, "Home.md"))), source).toEqual(rowsOf(recorded));
  }
});
