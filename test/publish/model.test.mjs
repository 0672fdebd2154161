// Random things happen to a vault and to its site. After each, the design's promises must hold.
// MODEL_SEEDS=400 tries more stories.
import path from "node:path";
import { expect, test } from "vitest";
import { diceOf } from "../support/dice.mjs";
import { authorOf } from "../targets/author.mjs";
import { failOnce, SERVER_ERROR, startSite } from "../targets/support.mjs";

const NAMES = ["Alder", "Birch", "Cedar", "Deep/Elm", "Deep/Fir", "Deep/Down/Gorse", "Hazel"].map(
  (name) => `${name}.md`,
);
const PUBLISH_VALUES = ["true", "true", "true", "true", "false", "embed", "true\nbroken: ["];
const FAULTS = [SERVER_ERROR, { after: SERVER_ERROR }, "drop", { after: "drop" }];

const isPage = (file) => /^notes\/.*\.md$/.test(file);
const differing = (a, b) =>
  Object.keys({ ...a, ...b })
    .filter((file) => a[file] !== b[file])
    .sort();

class Story {
  /** Every version of a note has a word of its own, so the site shows which versions have left the vault. */
  words = 0;
  /** The words that the author has asked to publish. */
  released = new Set();
  /** What other people wrote on the site, and must find there still. */
  byHand = { "README.md": "By hand" };
  deletedByHand = new Set();
  log = [];

  constructor(site, dice) {
    Object.assign(this, { site, dice, author: authorOf(site, {}) });
    for (const name of NAMES.slice(0, 5)) this.write(name);
    for (const image of ["a.gif", "b.gif"]) this.author.files.set(image, `GIF89a ${image}`);
  }

  get notes() {
    return [...this.author.files.keys()].filter((name) => name.endsWith(".md"));
  }

  write(note) {
    const { pick } = this.dice;
    const other = () => path.basename(pick(NAMES), ".md");
    const parts = [
      `word${++this.words}x`,
      `%%hidden ![[c.gif]]%%`,
      `[[${other()}]]`,
      pick(["", "", `![[${other()}]]`]),
      pick(["", "![[a.gif]]", "![[b.gif]]"]),
    ];
    this.author.files.set(note, `---\npublish: ${pick(PUBLISH_VALUES)}\n---\n${parts.join("\n\n")}\n`);
    this.author.files.set("c.gif", "GIF89a hidden");
    return this.author.files.get(note);
  }

  /** A note's word may go out, and so may those of the notes that it embeds, unless they are private. */
  release(note, isEmbedded = false, seen = new Set()) {
    const text = this.author.files.get(note);
    if (seen.has(note) || !(isEmbedded ? /^publish: (true|embed)\n---/m : /^publish: true\n---/m).test(text)) return;
    this.released.add(/word\d+x/.exec(text)[0]);
    for (const [, name] of text.matchAll(/!\[\[(\w+)]]/g)) {
      const embedded = this.notes.find((other) => path.basename(other, ".md") === name);
      if (embedded) this.release(embedded, true, new Set(seen).add(note));
    }
  }

  pushByHand(file, text) {
    this.site.push({ [file]: text });
    if (text === null) delete this.byHand[file];
    else this.byHand[file] = text;
    this.deletedByHand[text === null ? "add" : "delete"](file);
    return `${file}: ${text}`;
  }

  /** Each gives a line for the log. */
  events() {
    const { pick, below } = this.dice;
    const { files } = this.author;
    const note = pick(this.notes);
    const free = pick(NAMES.filter((name) => !files.has(name)));
    const page = pick(Object.keys(this.site.texts()).filter(isPage).sort());
    const edit = () => `${note}: ${this.write(note)}`;
    const publishAll = () => this.publish({ publish: "all", allowDeletions: true }, this.notes);
    const publishOne = () => this.publish({ publish: [note] }, [note]);
    return {
      ...{ edit, editAgain: edit, publishAll, publishAllAgain: publishAll, publishOne, publishOneAgain: publishOne },
      create: () => free && `${free}: ${this.write(free)}`,
      rename: () => free && files.set(free, files.get(note)).delete(note) && `${note} → ${free}`,
      remove: () => this.notes.length > 2 && files.delete(note) && note,
      repaint: () => void files.set(pick(["a.gif", "b.gif"]), `GIF89a ${below(1000)}`),
      unpublish: () => this.publish({ publish: [], unpublish: [note] }, []),
      outsidePush: () =>
        page &&
        pick([
          () => this.pushByHand(page, `Edited by hand ${below(1000)}`),
          () => this.pushByHand(page, null),
          () => this.pushByHand(pick(["notes/hazel.md", "notes/about.md"]), "Written by hand"),
        ])(),
    };
  }

  /** A passing fault, an outage, or someone who pushes just before the commit. */
  stageTrouble() {
    const { hub } = this.site;
    const { pick, below } = this.dice;
    const [kind, at, fault] = [below(6), 1 + below(5), pick(FAULTS)];
    hub?.intercept(undefined);
    if (!hub || kind > 3) return {};
    if (kind === 0) hub.intercept(({ write }) => (write ? SERVER_ERROR : undefined));
    else if (kind > 1) failOnce(hub, (_, number) => number === at, fault);
    else
      return {
        race: failOnce(
          hub,
          ({ write }) => write,
          () => void this.pushByHand("theme.css", `${below(1e6)}`),
        ),
      };
    return { isOutage: kind === 0 };
  }

  async publish(request, notes) {
    const { site, author } = this;
    this.log.push(JSON.stringify(request));
    for (const note of notes) this.release(note);
    const [before, commits] = [site.texts(), site.hub?.commitCount()];
    const { race, isOutage } = this.stageTrouble();
    const report = await author.publish(request);
    site.hub?.intercept(undefined);
    const after = site.texts();
    const changed = differing(before, after).filter((file) => file !== "theme.css");
    for (const file of changed) this.deletedByHand.delete(file);

    // All or nothing, and the report says which.
    expect(changed.length > 0).toBe(report.outcome === "published");
    if (!isOutage) expect(report.problems.filter(({ code }) => code.startsWith("target-"))).toEqual([]);
    if (site.hub) {
      expect(site.hub.commitCount() - commits).toBe(Number(changed.length > 0) + Number(race?.hasHappened ?? false));
      expect(report.commit?.id).toBe(changed.length > 0 ? site.hub.head() : undefined);
    }
    if (report.outcome === "stopped") return;
    const reported = [...report.created, ...report.updated, ...report.deleted].sort();
    expect(reported).toEqual(changed.filter((file) => !file.startsWith(".pressroom/")));

    // The links work: those just sent, and after a full publish without an error, all of them.
    const isWhole = request.publish === "all" && report.problems.every(({ severity }) => severity !== "error");
    for (const file of (isWhole ? Object.keys(after) : changed).filter((file) => isPage(file) && file in after)) {
      for (const [, address] of after[file].matchAll(/]\(<?([^)#>]+)/g)) {
        const linked = path.posix.join(path.posix.dirname(file), decodeURI(address));
        expect(linked in after || this.deletedByHand.has(linked), `${file} links to ${linked}`).toBe(true);
      }
    }
    if (isWhole) await this.expectSiteToMatchVault(after);
  }

  async expectSiteToMatchVault(texts) {
    const wordsIn = (all) => new Set(all.join().match(/word\d+x/g));
    const saying = (pattern) => wordsIn([...this.author.files.values()].filter((text) => pattern.test(text)));
    const live = wordsIn(Object.values(texts));
    const stale = [...live].filter((word) => !saying(/^publish: (true|embed)/m).has(word));
    expect(stale, "old or private text is still live").toEqual([]);
    if (Object.keys(this.byHand).every((file) => !isPage(file))) {
      expect(
        [...saying(/^publish: true\n---/m)].filter((word) => !live.has(word)),
        "text is missing",
      ).toEqual([]);
    }
    expect(await this.author.planAfresh()).toMatchObject({ created: [], updated: [], deleted: [] });
  }

  expectNothingLeakedOrLost() {
    const texts = this.site.texts();
    const all = Object.values(texts).join("\n");
    expect(
      (all.match(/word\d+x/g) ?? []).filter((word) => !this.released.has(word)),
      "text leaked",
    ).toEqual([]);
    expect(all).not.toMatch(/hidden|Deep\//);
    expect(texts).toMatchObject(this.byHand);
  }
}

const seeds = (kind, from, number) => Array.from({ length: number }, (_, n) => [kind, from + n]);

test.each([
  ...seeds("folder", 1, Number(process.env.MODEL_SEEDS ?? 16)),
  ...seeds("github", 1001, 2),
  ...seeds("git", 2001, 1),
])("the promises hold on a %s target (seed %i)", async (kind, seed) => {
  const story = new Story(await startSite(kind), diceOf(seed));
  story.log.push(JSON.stringify([...story.author.files]));
  try {
    for (let step = 0; step < 40; step++) {
      const [name, event] = story.dice.pick(Object.entries(story.events()));
      const line = await event();
      if (line) story.log.push(`${name} ${JSON.stringify(line)}`);
      story.expectNothingLeakedOrLost();
    }
  } catch (error) {
    error.message += `\n\nAfter:\n${story.log.join("\n")}`;
    throw error;
  }
});
