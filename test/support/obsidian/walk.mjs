import { isDeepStrictEqual } from "node:util";
import { onTestFinished, vi } from "vitest";
import { diceOf } from "../dice.mjs";
import { restart, siteOf } from "./author.mjs";
import { click, fill, launch, textsOf } from "./jsdom.mjs";
import { sendToLoopback } from "./network.mjs";
import { gitHubForTest, publishingTo } from "./site.mjs";

const FOLDERS = ["Blog", "Family", "Trips"];
const isEncrypted = ({ audience }) => audience.startsWith("password");
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const all = (selector) => [...document.querySelectorAll(selector)];
const press = (selector, label) => {
  const button = all(`${selector} button:enabled`).findLast((each) =>
    label.test(each.getAttribute("aria-label") ?? each.textContent),
  );
  button?.click();
  return button !== undefined;
};

/** An author, their vault and their site, with a record of what may be on that site. */
class World {
  /** Each is `{ id, path, isMarked, word, embeds, audience }`. Its text holds `word`, which changes with each edit. */
  notes = [];
  /** Each word that has been in a selected note at a moment when the author could have sent it. */
  publicWords = new Set();
  exclude = [];
  /** The head of the branch when the open undo dialog was made. */
  undoHead;
  faults = [];
  isHostFailing = false;
  #words = 0;
  #pending = 0;

  async start(seed) {
    this.pick = diceOf(seed).pick;
    this.hub = await gitHubForTest();
    this.notes = Array.from({ length: 6 }, (_, id) => ({
      id,
      path: `${FOLDERS[id % 3]}/N${id}.md`,
      isMarked: id !== 3,
      embeds: { 0: 1, 2: 5 }[id],
      audience: { 4: "publish-unlisted: true\n", 5: "password: tern orchid basalt lantern\n" }[id] ?? "",
    }));
    const notes = Object.fromEntries(this.notes.map((note) => [note.path, this.rewrite(note)]));
    const transport = async (request) => {
      this.#pending++;
      const reply = this.isHostFailing
        ? { status: 401, headers: {}, bytes: new TextEncoder().encode("{}") }
        : sendToLoopback(request);
      return Promise.resolve(reply).finally(() => this.#pending--);
    };
    this.obsidian = await launch({
      notes,
      transport,
      ...publishingTo(this.hub, { url: undefined, encryptPages: true }),
    });
    vi.spyOn(console, "error").mockImplementation((error) => this.faults.push(`It failed: ${error?.stack ?? error}`));
    for (const name of ["importKey", "deriveBits", "sign", "encrypt"]) {
      const real = crypto.subtle[name].bind(crypto.subtle);
      vi.spyOn(crypto.subtle, name).mockImplementation(
        (...given) => (this.#pending++, real(...given).finally(() => this.#pending--)),
      );
    }
    onTestFinished(() => vi.restoreAllMocks());
    this.site = siteOf(this.obsidian);
    await this.settle();
  }

  rewrite(note) {
    note.word = `word${++this.#words}x`;
    const embed = note.embeds === undefined ? "" : `![[N${note.embeds}]]\n\n`;
    return `---\npublish: ${note.isMarked}\n${note.audience}---\nid${note.id}x ${note.word}\n\n${embed}%% hidden${this.#words}x %%\n`;
  }

  isSelected({ path }) {
    return (
      /publish: true/.test(this.obsidian.read(path)) && !this.exclude.some((folder) => path.startsWith(`${folder}/`))
    );
  }

  notePublicWords() {
    for (const note of this.notes) if (this.isSelected(note) && !isEncrypted(note)) this.publicWords.add(note.word);
  }

  /** Waits until no request is under way and the screen has stopped changing. */
  async settle(quietMs = 60) {
    // Rests are counted, not timed, so that a busy machine does not look like a quiet plugin.
    for (let seen, rests = 0; rests * 10 < quietMs; await sleep(10), rests++) {
      const now = `${this.obsidian.requests.length} ${document.body.textContent}`;
      const isBusy =
        this.#pending > 0 ||
        (all(".modal").length === 0 && all(".notice .pressroom-progress").length > 0) ||
        /One moment…/.test(now);
      if (now !== seen || isBusy) [seen, rests] = [now, 0];
    }
  }

  siteText() {
    const head = this.hub.head();
    if (this.read?.head !== head) this.read = { head, text: [...this.hub.files().values()].join("\n") };
    return this.read.text;
  }
}

async function editSettings(world, ...labels) {
  world.obsidian.openSettings();
  for (const label of ["Blog", "Which notes", ...labels]) await click(label);
  await world.settle();
  world.obsidian.closeSettings();
}

async function openView(world) {
  world.obsidian.run("open-view");
  await world.settle(750); // The view follows an edit after a pause.
}

async function runOnNote(world, command) {
  await world.obsidian.open(world.pick(world.notes).path);
  world.obsidian.run(command);
}

/** What can happen while a dialog is open too: sync, other programs, the host. */
const ANY_TIME = {
  edit(world, note = world.pick(world.notes)) {
    note.isMarked = /publish: true/.test(world.obsidian.read(note.path));
    world.obsidian.write(note.path, world.rewrite(note));
  },
  flip(world, note = world.pick(world.notes)) {
    note.isMarked = !/publish: true/.test(world.obsidian.read(note.path));
    world.obsidian.write(note.path, world.rewrite(note));
  },
  move(world, note = world.pick(world.notes)) {
    const path = `${world.pick(FOLDERS)}/N${note.id}.md`;
    if (path !== note.path) world.obsidian.rename(note.path, (note.path = path));
  },
  async syncExclusion(world) {
    world.exclude = [...new Set([...world.exclude, world.pick(FOLDERS.slice(1))])];
    await world.obsidian.syncSettings(
      JSON.stringify({ version: 1, sites: [{ ...siteOf(world.obsidian), select: { exclude: world.exclude } }] }),
    );
  },
  host(world) {
    world.isHostFailing = !world.isHostFailing && world.pick([true, false]);
  },
  async script(world) {
    // A publish waits for one whose dialog is open.
    if (textsOf(".modal").every((text) => /Undo|Where should|Which repo|look right/.test(text)))
      await world.obsidian.terminal("pressroom:publish", "yes");
  },
  async restart(world) {
    await restart(world.obsidian);
  },
};

const WITHOUT_DIALOG = {
  publishAll: (world) => world.obsidian.run("publish-all"),
  publishNote: (world) => runOnNote(world, "publish-note"),
  unpublish: (world) => runOnNote(world, "unpublish-note"),
  undo(world) {
    world.undoHead = world.hub.head();
    world.obsidian.run("undo-publish");
  },
  async folderMenu(world) {
    world.obsidian.showMenu(world.pick(world.notes).path.split("/")[0]);
    await click("Publish marked notes");
  },
  async exclude(world) {
    const folder = world.pick(world.notes).path.split("/")[0];
    if (folder === "Blog" || world.exclude.includes(folder)) return;
    world.exclude = [...world.exclude, folder];
    await editSettings(world, 'Add to "Never publish from"', folder);
  },
  async setUpAgain(world) {
    world.obsidian.openSettings();
    for (const label of ["Blog", "Set up again"]) await click(label);
    await fill("2. Paste the token", world.hub.token);
    world.obsidian.closeSettings();
    if (world.pick([true, false])) await ANY_TIME.syncExclusion(world);
  },
  async untickAndSend(world) {
    for (const note of world.notes.slice(0, 2)) ANY_TIME.edit(world, note);
    await openView(world);
    const note = world.pick(world.notes.slice(0, 3));
    const box = () =>
      all(".pressroom-row")
        .find((row) => row.textContent.includes(note.path))
        ?.querySelector("input");
    if (!box()?.checked || box().closest(".is-removed")) return;
    box().click();
    for (let turn = world.pick([0, 2]); turn > 0; turn--) await click("History");
    await world.settle();
    const wasOut = world.siteText().includes(note.word);
    world.notePublicWords();
    press(".pressroom-footer", /./);
    await world.settle();
    if (!wasOut && world.siteText().includes(note.word))
      world.faults.push(`${note.path} was unticked, and its edit went out`);
    if (box()?.checked === false) box().click();
  },
  async lookAtStatus(world) {
    await world.obsidian.open(world.pick(world.notes).path);
    await world.settle(750);
    const { path } = world.obsidian.place();
    const note = world.notes.find((each) => each.path === path);
    const hasPage = [...world.hub.files()].some(([file, text]) =>
      isEncrypted(note)
        ? file.includes("/shared/")
        : file.endsWith(`/n${note.id}.md`) && text.includes(`id${note.id}x`),
    );
    const [status] = textsOf(".pressroom-status");
    if (/^(Not published|Not published yet|Taken down)$/.test(status) ? hasPage : status.startsWith("Live") && !hasPage)
      world.faults.push(`The status bar says "${status}" of ${path}`);
  },
};

const IN_DIALOG = {
  async agree(world) {
    const [dialog] = textsOf(".modal").slice(-1);
    const [head, before] = [world.hub.head(), world.siteText()];
    all(".modal").at(-1).querySelector(".modal-button-container button").click();
    await world.settle();
    if (world.hub.head() === head) return;
    if (dialog.startsWith("Undo") && head !== world.undoHead)
      world.faults.push("Undo took back a publish that it did not list");
    const unlisted =
      /^(First publish|The list has|Review what|Remove \d)/.test(dialog) &&
      world.notes.find(
        ({ id, word, path }) =>
          !before.includes(word) &&
          world.siteText().includes(word) &&
          !dialog.includes(path) &&
          !(id === 1 && dialog.includes("N0")),
      );
    if (unlisted) world.faults.push(`${unlisted.path} went out, and was not in the list`);
  },
  cancel: () => press(".modal", /^(Cancel|Close)$/),
};

function check(world) {
  const { obsidian, site, exclude, faults } = world;
  for (const word of world.siteText().match(/(word|hidden)\d+x/g) ?? [])
    if (!world.publicWords.has(word)) faults.push(`The private ${word} is on the site`);
  const { select, ...rest } = siteOf(obsidian);
  const isSame = isDeepStrictEqual(
    [{ ...rest, tokenSecret: site.tokenSecret }, select?.exclude ?? []],
    [site, exclude],
  );
  if (!isSame) faults.push(`A setting changed by itself: ${obsidian.storedSettings()}`);
}

/** Takes random steps, and gives what went wrong at the first that broke a promise, after the steps that led there. */
export async function walk(seed, length) {
  const world = new World();
  await world.start(seed);
  const steps = [];
  while (steps.length < length && world.faults.length === 0) {
    const hasDialog = all(".modal").length > 0;
    const own = Object.entries(hasDialog ? { ...IN_DIALOG, agreeToo: IN_DIALOG.agree } : WITHOUT_DIALOG);
    const [name, step] = world.pick(world.pick([own, own, Object.entries(ANY_TIME)]));
    steps.push(name);
    const head = world.hub.head();
    await step(world);
    await world.settle();
    // Only text that is selected when a commit is made may be in it.
    if (world.hub.head() !== head) world.notePublicWords();
    check(world);
  }
  return world.faults.length > 0 ? [steps.join(" "), ...world.faults] : [];
}
