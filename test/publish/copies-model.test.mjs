// Several copies of one vault edit and publish, while sync delivers single files at random. The oracle knows only
// words: each text is a word of its own. MODEL_SEEDS=2000 tries more stories.
import { expect, test } from "vitest";

import { decrypted } from "../support/encrypted.mjs";
import { diceOf } from "../support/dice.mjs";
import { RepositoryWithHistory } from "../support/repository-with-history.mjs";
import { deviceMemory, TestSite } from "../support/site.mjs";

const PASSWORD = "tern orchid basalt lantern";
const PARAGRAPHS = ["first", "second", "third"];
const note = (name, rest, marks = ["true", "true", "false"]) => ({
  path: `${name}.md`,
  slots: PARAGRAPHS,
  marks,
  text: ({ mark, words, audience = "" }) =>
    `---\npublish: ${mark}\nkind: ${name}\n${audience}---\n${PARAGRAPHS.map((slot) => `${words[slot]}\n\n${name}${slot}stays`).join("\n\n")}\n\n${rest}\n`,
});

/** Each file has slots, and each slot holds one word. Sync merges edits slot by slot, and the later one wins. */
const FILES = {
  alder: note("Alder", "![[Part]]"),
  birch: note("Birch", "![[a.gif]]\n\nSee [[Alder]]."),
  cedar: note("Cedar", "![[Rows.base]]\n\n![[Part]]"),
  elm: note("Elm", ""),
  part: note("Part", "", ["embed", "embed", "false"]),
  image: { path: "a.gif", slots: ["pixels"], text: ({ words }) => `GIF89a ${words.pixels}` },
  base: {
    path: "Rows.base",
    slots: ["heading"],
    text: ({ words }) =>
      `filters: 'kind == "Elm"'\nproperties:\n  kind:\n    displayName: ${words.heading}\nviews:\n  - type: table\n    name: All\n    order: [file.name, kind]\n`,
  },
  settings: { slots: ["author", "domain"] },
};
const NAMES = Object.keys(FILES);
const NOTES = NAMES.filter((name) => FILES[name].marks);

class Story {
  repository = new RepositoryWithHistory();
  count = 0;
  /** Each file once sync has merged every edit. */
  latest = {};
  /** The words that have left the site. */
  withdrawn = new Set();
  log = [];

  /** `audiences` has more properties for some notes. */
  constructor(dice, audiences) {
    this.dice = dice;
    this.audiences = audiences;
    for (const name of NAMES) {
      const { path, slots, marks } = FILES[name];
      this.latest[name] = {
        path,
        mark: marks?.[0],
        markedAt: 0,
        audience: audiences[name],
        words: Object.fromEntries(slots.map((slot) => [slot, this.word(name, slot)])),
      };
    }
    this.copies = Array.from({ length: 3 }, () => this.newCopy(deviceMemory(), this.latest));
  }

  word = (name, slot) => `w${name}X${slot}X${++this.count}X`;

  newCopy(memory, files) {
    const copy = Object.assign(new TestSite({}, { encryptPages: true }, { repository: this.repository, memory }), {
      has: {},
      seen: new Set(),
      wrote: new Set(),
    });
    for (const name of NAMES) this.put(copy, name, files[name]);
    return copy;
  }

  put(copy, name, file) {
    const { author, domain } = file.words;
    if (name === "settings") copy.configure({ defaults: { author }, extraFiles: { CNAME: domain } });
    else copy.vault.write({ [copy.has[name]?.path ?? file.path]: null, [file.path]: FILES[name].text(file) });
    copy.has[name] = file;
    for (const word of Object.values(file.words)) copy.seen.add(word);
    return `${name} ${JSON.stringify(file)}`;
  }

  /** The copy changes what it has, which may be out of date. */
  change(copy, name, { words, ...rest }) {
    const changed = (file) => ({ ...file, ...rest, words: { ...file.words, ...words } });
    this.latest[name] = changed(this.latest[name]);
    for (const word of Object.values(words ?? {})) copy.wrote.add(word);
    return this.put(copy, name, changed(copy.has[name]));
  }

  edit(copy) {
    const name = this.dice.pick(NAMES);
    const slot = this.dice.pick(FILES[name].slots);
    return this.change(copy, name, { words: { [slot]: this.word(name, slot) } });
  }

  mark(copy) {
    const name = this.dice.pick(NOTES);
    const mark = this.dice.pick(FILES[name].marks);
    return mark === copy.has[name].mark ? "" : this.change(copy, name, { mark, markedAt: ++this.count });
  }

  move(copy) {
    const name = this.dice.pick(NOTES);
    return this.change(copy, name, { path: `Folder${++this.count}/${FILES[name].path}` });
  }

  get live() {
    const files = [...this.repository.files].filter(([path]) => !path.startsWith(".pressroom/"));
    if (this.audiences.alder) expect([...this.repository.files].join()).not.toMatch(/walderX|Alderfirst/);
    const texts = files.map(([path, bytes]) =>
      path.includes("/shared/") ? decrypted(`${bytes}`, PASSWORD) : `${bytes}`,
    );
    return new Set(texts.flatMap((text) => text.match(/w[a-z]+X[a-z]+X\d+X/g) ?? []));
  }

  /** `send` publishes all notes, in some way. */
  async publish(copy, send = () => copy.publish({ allowDeletions: true })) {
    const before = this.live;
    await send();
    const after = this.live;
    const fileOf = (word) => /w([a-z]+)X([a-z]+)/.exec(word).slice(1);
    const isPrivateHere = (name) => copy.has[name].mark === "false";
    /** The notes whose pages show a file's words. */
    const shownBy = (name) =>
      ({ part: ["part", "alder", "cedar"], image: ["birch"], base: ["cedar", "elm"], settings: NOTES })[name] ?? [name];
    for (const word of [...before].filter((each) => !after.has(each))) {
      const [name, slot] = fileOf(word);
      const own = copy.has[name].words[slot];
      const isRewrite =
        own !== word &&
        (copy.wrote.has(own) || Number(/\d+/.exec(own)) > Number(/\d+/.exec(word)) || !this.withdrawn.has(own));
      const isMeant = isRewrite || shownBy(name).some(isPrivateHere);
      if (!isMeant) expect(copy.problems, `${word} was lost without a word`).not.toEqual([]);
      this.withdrawn.add(word);
    }
    for (const word of [...after].filter((each) => !before.has(each) && this.withdrawn.has(each))) {
      const [name, slot] = fileOf(word);

      // Two rewrites of one line cannot be told apart, so the one that sync has kept may come back.
      const isLatest = this.latest[name].words[slot] === word;
      const isMarkedAgain = shownBy(name).some((each) => copy.has[each].markedAt > 0);
      expect(isMarkedAgain || (isLatest && this.latest[name].mark !== "false"), `${word} came back`).toBe(true);
      this.withdrawn.delete(word);
    }
    for (const name of NOTES.filter(isPrivateHere)) {
      const isLeft = [...after].some((word) => fileOf(word)[0] === name);
      if (isLeft)
        expect(copy.problems.join(), `${name} is private, and stays live without an error`).toContain("error");
    }
    return copy.problems.join();
  }

  /** A publish that is taken back by its own copy, so that its words may go out again. */
  async takeBack(copy, how) {
    const withdrawn = new Set(this.withdrawn);
    const before = this.live;
    this.repository.openPullRequest();
    await this.publish(copy);
    if (copy.report.outcome !== "published") return "";
    if (how === "close") this.repository.closePullRequest();
    else expect((await copy.publisher.undo(copy.settings)).outcome).toBe("published");
    expect(this.live).toEqual(before);
    this.withdrawn = withdrawn;
    return copy.problems.join();
  }

  /** Once sync has caught up, the site is what a first publish would make it, or else a warning says that it is not. */
  async settle({ mayBeBehind }) {
    for (const copy of this.copies) for (const name of NAMES) this.put(copy, name, this.latest[name]);
    for (const copy of [...this.copies, ...this.copies, ...this.copies]) await this.publish(copy);
    for (const copy of this.copies) expect((await copy.publish({ allowDeletions: true })).outcome).toBe("unchanged");
    if (mayBeBehind && this.copies.every(({ problems }) => problems.join().includes("behind-site"))) return;
    expect(
      this.copies.flatMap(({ problems }) => problems.filter((problem) => /behind-site|error/.test(problem))),
    ).toEqual([]);
    const fresh = new Story(this.dice, this.audiences);
    await fresh.newCopy(deviceMemory(), this.latest).publish();
    expect(this.live).toEqual(fresh.live);
  }
}

const seeds = Array.from(
  { length: Number(process.env.MODEL_SEEDS ?? 40) },
  (_, n) => n + Number(process.env.FIRST_SEED ?? 1),
);

test.each(seeds)("no copy undoes another's work (seed %i)", async (seed) => {
  const story = new Story(
    diceOf(seed),
    seed % 5 === 0 ? { alder: `password: ${PASSWORD}\n`, birch: "publish-unlisted: true\n" } : {},
  );
  const { pick, below } = story.dice;
  const hasJobs = seed % 4 === 0;
  try {
    for (const copy of story.copies) await story.publish(copy);
    for (let step = 0; step < 50; step++) {
      const at = below(3);
      const copy = story.copies[at];
      const events = {
        sync: (name = pick(NAMES)) => story.put(copy, name, story.latest[name]),
        publish: () => story.publish(copy),
        edit: () => story.edit(copy),
        mark: () => story.mark(copy),
        move: () => story.move(copy),
        undo: () => story.takeBack(copy, "undo"),
        close: () => story.takeBack(copy, "close"),
        job: () => story.publish(story.newCopy(deviceMemory({ isDurable: false }), story.copies[0].has)),
      };
      const names = ["sync", "sync", "sync", "sync", "publish", "publish", "publish", "edit", "edit", "mark"];
      const name = pick([...names, ...[["job"], [], ["move"], ["undo", "close"]][seed % 4]]);
      story.log.push(`${at} ${name}`);
      story.log.push(`${story.log.pop()} ${await events[name]()}`);
    }
    story.log.push("- publish once all has synced");
    await story.settle({ mayBeBehind: hasJobs });
  } catch (error) {
    error.message += `\n\nAfter:\n${story.log.join("\n")}\n.`;
    throw error;
  }
});
