import fc from "fast-check";
import { expect, test } from "vitest";
import { Publisher } from "../../src/publish/publisher";
import { dataviewOver } from "../support/dataview.mjs";
import { deviceMemory, png, published, TestSite } from "../support/site.mjs";
import { body, NAMES, note, notes, seeded } from "./notes.mjs";

const path = fc.constantFrom(...NAMES, "Nowhere", "Deep/Birch").map((name) => `${name}.md`);
const image = fc.constantFrom("one.png", "two.png", "Wood/one.png");

const step = fc.oneof(
  fc.record({ write: fc.dictionary(path, fc.option(note), { minKeys: 1, maxKeys: 2 }) }),
  fc.record({
    write: fc.dictionary(
      path,
      body.map((text) => `---\npublish: 2025-06-17\n---\n${text}`),
      { minKeys: 1, maxKeys: 1 },
    ),
  }),
  fc.record({ write: fc.dictionary(image, fc.option(fc.nat(3).map((seed) => png(seed))), { minKeys: 1, maxKeys: 1 }) }),
  fc.record({
    write: fc.boolean().map((strictLineBreaks) => ({ ".obsidian/app.json": JSON.stringify({ strictLineBreaks }) })),
  }),
  fc.record({ rename: fc.tuple(path, path) }),
  fc.record({ days: fc.constant(1) }),
  fc.record({
    settings: fc.constantFrom(
      { generator: "hugo" },
      { embedUnpublished: true },
      { select: { exclude: ["Wood"] } },
      { route: "{year}/{name}" },
      { errors: ["missing-heading"] },
    ),
  }),
  fc.record({
    request: fc.oneof(
      fc.constant({}),
      path.map((one) => ({ publish: [one] })),
      path.map((one) => ({ publish: [], unpublish: [one] })),
    ),
  }),
);

/** `refusedNotes` counts from the start of the process. */
const shown = (plan) =>
  JSON.stringify({ ...plan, refusedNotes: 0, rows: plan.rows.map((row) => ({ ...row, outgoing: row.outgoing?.() })) });

/** The plan of the same device after a restart: it has no cache, and a copy of what the device remembers. */
function freshPlan(site) {
  const memory = deviceMemory();
  for (const [key, text] of site.memory.texts) memory.texts.set(key, text);
  return new Publisher(site.host, () => site.repository, memory).plan(site.settings, { publish: "all" });
}

test("a cached plan equals a fresh one after random edits, renames and settings changes", async () => {
  const property = fc.asyncProperty(notes, fc.array(step, { minLength: 4, maxLength: 12 }), async (vault, steps) => {
    const site = new TestSite(
      { ...vault, "one.png": png(1) },
      { defaults: { updated: "{updated}" }, index: { pages: "pages.json" } },
    );
    await site.publish();
    for (const { write = {}, rename, days = 0, settings, request } of steps) {
      site.now += days * 86_400_000;
      site.vault.write(write);
      if (rename) site.vault.write({ [rename[0]]: null, [rename[1]]: site.vault.bytesOf(rename[0]) ?? null });
      site.configure(settings);
      if (request) await site.publish({ ...request, allowDeletions: true });
      const fresh = await freshPlan(site);
      expect(shown(await site.plan())).toBe(shown(fresh));
    }
  });
  await fc.assert(property, seeded(60));
});

test("cached queries, bases and canvases equal fresh ones after random edits and publishes", async () => {
  const row = fc.constantFrom("A.md", "B.md", "Deep/B.md");
  const text = fc
    .tuple(
      fc.constantFrom("true", "true", "false"),
      fc.constantFrom("calm", "glad", '"[[B]]"'),
      fc.constantFrom("", "Words", "#trip", "%% #trip %%", "[[B]]", "[^1]: #trip", "mood:: low"),
    )
    .map(([publish, mood, words]) => `---\npublish: ${publish}\nmood: ${mood}\n---\n${words}`);
  const base = (filter) => `filters: '${filter}'\nviews:\n  - type: table\n    order: [file.name, mood]\n`;
  const change = fc.oneof(
    { weight: 4, arbitrary: fc.record({ write: fc.dictionary(row, fc.option(text), { minKeys: 1, maxKeys: 2 }) }) },
    fc.constantFrom('file.hasLink("B")', "mood").map((filter) => ({ write: { "Moods.base": base(filter) } })),
    row.map((one) => ({ request: { publish: [one] } })),
    row.map((one) => ({ request: { publish: [], unpublish: [one] } })),
  );
  const property = fc.asyncProperty(fc.array(change, { minLength: 6, maxLength: 10 }), async (changes) => {
    const vault = {
      "Query.md": published("```dataview\nTABLE mood FROM #trip\n```"),
      "Tagged.md": published(`\`\`\`base\n${base('file.hasTag("trip")')}\`\`\``),
      "Embeds.md": published("![[Moods.base]]\n\n![[Board.canvas]]"),
      "Moods.base": base('file.hasLink("B")'),
      "Board.canvas": JSON.stringify({
        nodes: [{ id: "a", type: "file", file: "A.md", x: 0, y: 0, width: 200, height: 80 }],
      }),
    };
    const indexed = () => Object.fromEntries(Object.entries(vault).filter(([, content]) => content !== null));
    const site = new TestSite(vault, {}, { dataview: () => dataviewOver(indexed()) });
    await site.publish();
    for (const { write = {}, request } of changes) {
      site.vault.write(write);
      Object.assign(vault, write);
      if (request) await site.publish({ ...request, allowDeletions: true });
      const fresh = await freshPlan(site);
      expect(shown(await site.plan())).toBe(shown(fresh));
    }
  });
  await fc.assert(property, seeded(12));
});

test("after one edit, only that note is read again", async () => {
  const site = new TestSite(
    { "A.md": "![[B]] ![[one.png]]", "B.md": "Old ![[one.png]]", "C.md": "[[A]]", "one.png": png(1) },
    { select: { folders: ["/"] } },
  );
  await site.publish();
  site.vault.reads.length = 0;
  site.vault.write({ "B.md": "New ![[one.png]]" });
  expect((await site.plan()).updated).toEqual(["notes/a.md", "notes/b.md"]);
  expect(site.vault.reads).toEqual(["B.md"]);
});

test("a note that the vault's index shows to be unmarked is never read, even when it is embedded", async () => {
  const site = new TestSite({ "Post.md": "---\npublish: true\n---\n![[Diary]] [[Diary]]", "Diary.md": "Private" });
  site.vault.cachedMetadata = (note) => ({ propertyNames: note === "Post.md" ? ["publish"] : [], tags: [] });
  await site.publish();
  expect(site.problems).toEqual(["warning private-embed Post.md:4"]);
  expect(site.vault.reads).toEqual(["Post.md"]);
});

test("a plan that is cancelled halfway leaves nothing stale for the next", async () => {
  const site = new TestSite({ "A.md": "![[B]]", "B.md": "Old" }, { select: { folders: ["/"] } });
  await site.publish();
  site.vault.write({ "B.md": "New" });
  // Time runs fast, so that the work rests, and sees the cancel, after every note.
  site.host.clock.now = () => (site.now += 100);
  for (let rests = 1; rests < 12; rests++) {
    const cancel = new AbortController();
    let left = rests;
    await site.publisher.plan(
      site.settings,
      { publish: "all" },
      { signal: cancel.signal, onProgress: () => --left === 0 && cancel.abort() },
    );
  }
  await site.publish();
  expect(site.page("A.md").body).toBe("New\n");
});
