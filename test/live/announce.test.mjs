import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { postText } from "../../src/live/post-text";
import { note, scratch, vaultWith } from "../support/cli.mjs";
import { gitHubForTest } from "../support/obsidian/site.mjs";
import { MASTODON_TOKEN, startHost, startMastodon } from "./support.mjs";

/** A site whose page Old was live before announcements were turned on. */
async function announcing(more = {}, hub = undefined) {
  const [host, mastodon] = [await startHost(), await startMastodon()];
  const site = { url: host.url, ...more };
  const author = vaultWith({ "Old.md": note("Old.") }, [site]);
  const env = { PRESSROOM_MASTODON_TOKEN: MASTODON_TOKEN, PRESSROOM_TOKEN: hub?.token ?? "" };
  const run = (args, others) => author.run(args, { env: { ...env, ...others } });
  await run(["publish"]);
  author.saveSites([{ ...site, announce: { mastodon: { server: mastodon.origin } } }]);
  const deploy = () => void (host.files = hub ? Object.fromEntries(hub.files()) : author.site());
  async function publish(changes, ...args) {
    author.write(changes);
    expect((await run(["publish", ...args])).status).toBe(0);
    deploy();
  }
  /** Gives the exit status and the problems' codes. */
  async function announce(args = [], others = {}) {
    const { status, sites } = await run(["announce", "--json", ...args], others);
    return [status, ...sites[0].problems.map(({ code }) => code)];
  }
  const announceElsewhere = () => (mastodon.keys.clear(), announce([], { XDG_STATE_HOME: scratch() }));
  return { host, mastodon, author, run, deploy, publish, announce, announceElsewhere };
}

test("a new page gets one post once it is served, and an edit or a rename gets none", async () => {
  const { host, mastodon, author, run, deploy, publish, announce, announceElsewhere } = await announcing();
  author.write({ "New.md": note("New."), "Old.md": note("Mended.") });
  expect((await run(["status"])).stdout.match(/.*to be announced/g)).toEqual([expect.stringContaining("New.md")]);
  expect((await run(["publish", "--json"])).sites[0].toAnnounce).toEqual(["New.md"]);
  expect(mastodon.requests).toEqual([]);
  expect(await announce()).toEqual([0, "not-announced"]);
  deploy();
  expect((await run(["announce", "--dry-run"])).stdout).toContain(`would post New ${host.url}notes/new.md`);
  expect(mastodon.posts).toEqual([]);
  author.write({ "New.md": note("New.", "title: Not sent yet\n") });
  expect(await announce()).toEqual([0]);

  await publish({ "New.md": note("Edited.") });
  await publish({ "New.md": null, "Newer.md": note("Edited."), "Old.md": null, "Older.md": note("Mended.") });
  expect(await announceElsewhere()).toEqual([0]);
  expect(mastodon.texts()).toEqual([`New\n\n${host.url}notes/new.md`]);
  expect(JSON.stringify(host.requests)).not.toContain(MASTODON_TOKEN);
});

test("no post for a page that opts out, is guarded, is back from a takedown or took over a post", async () => {
  const { mastodon, author, publish, announce } = await announcing({ features: ["passwords"] });
  fs.writeFileSync(path.join(author.home, "blog/notes/copied.md"), "By hand.");
  fs.writeFileSync(path.join(author.home, "blog/notes/Other Name.md"), "---\ntitle: Other name\n---\nBy hand.\n");
  const notes = {
    "Quiet.md": note("a", "publish-announce: false\n"),
    "Guarded.md": note("b", "password: open\n"),
    "Copied.md": note("c"),
    "Other name.md": note("By hand."),
    "Moved.md": note("d", "publish-former-urls: /was/\n"),
    "Second thoughts.md": note("e"),
    "Old.md": "Private for now.",
  };
  await publish(notes, "--overwrite", "--allow-deletions");
  await publish({ "Old.md": note("Old."), "Guarded.md": note("b") });
  author.write({ "Second thoughts.md": note("e", "publish-announce: no\n") });
  expect(await announce(["--allow-many"])).toEqual([0]);
  expect(mastodon.requests).toEqual([]);
  expect(author.site()["notes/quiet.md"]).not.toContain("announce");
});

test("no post for pages that are adopted after the ledger was lost", async () => {
  const { mastodon, author, publish, announce } = await announcing();
  fs.rmSync(path.join(author.home, "blog/.pressroom"), { recursive: true });
  await publish({});
  expect(await announce()).toEqual([0]);
  expect(mastodon.requests).toEqual([]);
});

test("no post for an undo, nor for publishing again after one", async () => {
  const hub = await gitHubForTest();
  const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl };
  const { mastodon, run, deploy, publish, announce, announceElsewhere } = await announcing({ target }, hub);
  await publish({ "New.md": note("New."), "Old.md": null }, "--allow-deletions");
  await announce();
  expect((await run(["rollback"])).status).toBe(0);
  deploy();
  expect(await announceElsewhere()).toEqual([0]);
  await publish({}, "--allow-deletions");
  expect(await announceElsewhere()).toEqual([0]);
  expect(mastodon.posts).toHaveLength(1);
});

test("never twice: after a lost answer, on a busy account, at a new address, or once the post is deleted", async () => {
  const { mastodon, author, publish, announce, announceElsewhere } = await announcing();
  await publish({ "窯 (1).md": note("New.") });
  mastodon.losesAnswer = true;
  expect(await announce()).toEqual([1, "announce-failed"]);
  mastodon.losesAnswer = false;
  mastodon.keys.clear();
  for (let n = 0; n < 250; n++) mastodon.add("Chatter");
  expect(await announce()).toEqual([0]);

  const moved = await startHost();
  moved.files = author.site();
  author.saveSites([{ url: moved.url, announce: { mastodon: { server: mastodon.origin } } }]);
  expect(await announceElsewhere()).toEqual([0]);
  expect(mastodon.posts).toHaveLength(251);
  mastodon.posts.length = 0;
  expect(await announce()).toEqual([0]);
  expect(mastodon.posts).toEqual([]);
});

test("two devices at the same moment make one post", async () => {
  const { mastodon, publish, announceElsewhere } = await announcing();
  await publish({ "New.md": note("New.") });
  await Promise.all([announceElsewhere(), announceElsewhere()]);
  expect(mastodon.posts).toHaveLength(1);
});

test("a page that was sent over a week ago is no longer announced", async () => {
  const { mastodon, author, publish, announce } = await announcing();
  await publish({ "New.md": note("New.") });
  const ledger = path.join(author.home, "blog/.pressroom/blog.json");
  fs.writeFileSync(ledger, fs.readFileSync(ledger, "utf8").replace(/"day":"[^"]+"/, '"day":"2020-01-01"'));
  expect(await announce()).toEqual([0]);
  expect(mastodon.requests).toEqual([]);
});

test("more than three at once need a yes", async () => {
  const { mastodon, publish, announce } = await announcing();
  await publish(Object.fromEntries([..."ABCDE"].map((name) => [`${name}.md`, note(name)])));
  expect(await announce()).toEqual([1, "too-many-posts"]);
  expect(await announce(["C"])).toEqual([0]);
  expect(mastodon.texts()).toEqual([expect.stringMatching(/^C/)]);
  expect(await announce(["--allow-many"])).toEqual([0]);
  expect(mastodon.posts).toHaveLength(5);
});

test("each refusal is reported without the token, and the post follows later, within the server's length", async () => {
  const { mastodon, run, publish, announce } = await announcing();
  await publish({ "New.md": note("New.", `title: ${"Thanks @stranger@far.example, see http://a.bc ".repeat(9)}\n`) });
  expect(await announce([], { PRESSROOM_MASTODON_TOKEN: "" })).toEqual([1, "no-token"]);
  expect(await announce([], { PRESSROOM_MASTODON_TOKEN_BLOG: "wrong" })).toEqual([1, "token-refused"]);
  mastodon.canRead = false;
  expect((await run(["announce"])).stdout).toContain("read:statuses");
  Object.assign(mastodon, { canRead: true, failure: [429, { error: `Slow down, ${MASTODON_TOKEN}` }] });
  expect((await run(["announce"])).stdout).toContain("answered 429: Slow down, ….");
  Object.assign(mastodon, { failure: undefined, limit: 140 });
  expect(await announce()).toEqual([0]);
  expect(mastodon.posts).toMatchObject([{ mentions: [], text: expect.stringMatching(/^Thanks.*…\n\nhttp/) }]);
});

test("one Mastodon token is not shown to two servers", async () => {
  const [one, two] = [await startMastodon(), await startMastodon()];
  const sites = [one, two].map(({ origin }, n) => ({ id: `s${n}`, announce: { mastodon: { server: origin } } }));
  const result = await vaultWith({}, sites).run(["announce"], { env: { PRESSROOM_MASTODON_TOKEN: MASTODON_TOKEN } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("more than one host") });
});

test("a title is cut between whole characters, and the link keeps its last sign", () => {
  expect(postText("👩‍🚀".repeat(9), "https://a.example/b(1)", { characters: 38, perLink: 23 })).toBe(
    "👩‍🚀👩‍🚀…\n\nhttps://a.example/b%281%29",
  );
});
