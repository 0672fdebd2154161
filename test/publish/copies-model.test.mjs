// Several copies of one vault edit and publish, while sync delivers single files at random.
// MODEL_SEEDS=400 tries more stories.
import { expect, test } from "vitest";
import { diceOf } from "../support/dice.mjs";
import { deviceMemory, MemoryRepository, TestSite } from "../support/site.mjs";

const NOTES = ["Alder", "Birch", "Cedar", "Elm"];
const FILES = [...NOTES.map((name) => `${name}.md`), "Part.md", "a.gif"];

class Story {
  repository = new MemoryRepository();
  /** Every version of every file has a word of its own, and later versions have higher numbers. */
  words = 0;
  /** The latest version of each file, wherever it was written. A deleted file's text is null. */
  latest = new Map();
  /** For each note's page and each file, the words that the page has shown of it, in order. */
  shown = new Map();
  /** For each note, the version that the copy had which last took its page down. */
  takenDownAt = new Map();
  log = [];

  constructor(dice) {
    this.dice = dice;
    this.copies = Array.from({ length: 3 }, () => this.newCopy(deviceMemory()));
    for (const file of FILES.slice(1)) this.write(this.copies[0], file, "true");
    for (const copy of this.copies) for (const file of FILES) this.deliver(copy, file);
  }

  newCopy(memory) {
    const copy = new TestSite({}, {}, { repository: this.repository, memory });
    return Object.assign(copy, { versions: new Map(), seen: new Set() });
  }

  /** An edit is made only to the latest version: one made before sync cannot be told from one made after it. */
  write(copy, file, publish = this.dice.pick(["true", "true", "true", "false", null])) {
    const number = ++this.words;
    const word = `${file.split(".")[0]}_${number}_`;
    const rest = this.dice.pick(["", "![[Part]]", "![[a.gif]]", `[[${this.dice.pick(NOTES)}]]`]);
    const text = { "a.gif": `GIF89a ${word}`, "Part.md": `---\npublish: embed\n---\n${word}\n` }[file];
    const note = publish && `---\npublish: ${publish}\n---\n${word}\n\n${rest}\n`;
    this.latest.set(file, { number, text: text ?? note });
    return this.deliver(copy, file);
  }

  deliver(copy, file, version = this.latest.get(file)) {
    if (!version) return undefined;
    copy.versions.set(file, version);
    copy.vault.write({ [file]: version.text });
    if (version.text?.includes("publish: true")) copy.seen.add(file);
    return `${file}: ${JSON.stringify(version.text)}`;
  }

  /** A job checks out what one of the devices last pushed. */
  jobFrom(device) {
    const job = this.newCopy(deviceMemory({ isDurable: false }));
    for (const [file, version] of device.versions) this.deliver(job, file, version);
    job.seen = device.seen;
    return job;
  }

  /** The words on a note's page, with its image's. Nothing if it has no page. */
  wordsOnPage(name) {
    const { files } = this.copies[0];
    const text = files[`notes/${name.toLowerCase()}.md`];
    return text && `${text} ${files[/media\/[^)>]+/.exec(text)?.[0]] ?? ""}`.match(/\w+_\d+_/g);
  }

  async publish(copy) {
    const before = NOTES.map((name) => this.wordsOnPage(name));
    await copy.publish({ allowDeletions: true });
    for (const [at, name] of NOTES.entries()) {
      const [was, is] = [before[at], this.wordsOnPage(name)];
      const { number, text = null } = copy.versions.get(`${name}.md`) ?? {};
      if (was && !is) {
        // A private note always takes its page down.
        if (text === null) expect(copy.seen, `it deleted ${name}, which it never saw`).toContain(`${name}.md`);
        this.takenDownAt.set(name, { number, copy });
      }
      const takedown = !was && is && this.takenDownAt.get(name);
      if (takedown) expect(number, `it brought ${name} back`).toBeGreaterThan(takedown.number);
      for (const word of is ?? []) {
        const key = `${name} ${word.split("_")[0]}`;
        const earlier = this.shown.get(key) ?? [];
        const wasReplaced = was?.some((other) => other.split("_")[0] === word.split("_")[0] && other !== word);
        const isNewer = (other) => Number(other.split("_")[1]) > Number(word.split("_")[1]);
        if (wasReplaced && earlier.some(isNewer)) expect(earlier, `it restored ${word} on ${name}`).not.toContain(word);
        this.shown.set(key, [...earlier, word]);
      }
      if (!is) for (const source of ["Part", "a"]) this.shown.delete(`${name} ${source}`);
    }
    return copy.problems.join();
  }

  /** Once sync has caught up, the site is the vault, or a warning names each note that is not. */
  async expectSiteToMatchVault() {
    for (const copy of this.copies) for (const file of FILES) this.deliver(copy, file);
    for (const copy of this.copies) await this.publish(copy);
    for (const copy of this.copies) {
      await this.publish(copy);
      expect(copy.report.outcome).toBe("unchanged");
    }
    const problems = JSON.stringify(this.copies[0].report.problems.filter(({ code }) => code === "behind-site"));
    for (const name of NOTES) {
      const text = this.latest.get(`${name}.md`)?.text;
      const wanted = text?.includes("publish: true") ? /\w+_\d+_/.exec(text)[0] : undefined;
      if (this.wordsOnPage(name)?.[0] !== wanted) expect(problems.toLowerCase()).toContain(name.toLowerCase());
    }
  }
}

const seeds = Array.from({ length: Number(process.env.MODEL_SEEDS ?? 30) }, (_, n) => n + 1);

test.each(seeds)("no copy undoes another's work (seed %i)", async (seed) => {
  const story = new Story(diceOf(seed));
  const { pick, below } = story.dice;
  try {
    for (let step = 0; step < 80; step++) {
      const at = below(3);
      const copy = story.copies[at];
      const sync = () => story.deliver(copy, pick(FILES));
      const publish = () => story.publish(copy);
      const events = {
        sync,
        syncAgain: sync,
        publish,
        publishAgain: publish,
        edit: () => story.write(copy, pick(FILES)),
      };
      if (seed % 2 === 0) events.job = () => story.publish(story.jobFrom(story.copies[0]));
      const [name, event] = pick(Object.entries(events));
      story.log.push(`${at} ${name}`);
      story.log.push(`${story.log.pop()} ${await event()}`);
    }
    await story.expectSiteToMatchVault();
  } catch (error) {
    error.message += `\n\nAfter:\n${story.log.join("\n")}`;
    throw error;
  }
});
