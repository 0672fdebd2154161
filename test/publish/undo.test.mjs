import { describe, expect, test, vi } from "vitest";
import { openTarget } from "../../src/targets/open";
import { authorOf, published } from "../targets/author.mjs";
import { failOnce, LEDGER, newWork, SITE, startSite } from "../targets/support.mjs";

/** An undo puts the files back, and the ledger goes on counting. */
const filesOf = (site, branch) =>
  Object.fromEntries(Object.entries(site.texts(branch)).filter(([path]) => !path.startsWith(".pressroom/")));

const movesBranch = ({ path, method }) =>
  path.endsWith("git-receive-pack") || (method === "PATCH" && path.includes("/refs/"));

/** A site after two publishes: the second changes one page, removes one and adds one. */
async function twicePublished(kind, options) {
  const site = await startSite(kind, options);
  const author = authorOf(site, { "A.md": published("First"), "B.md": published("B"), "D.md": published("D") });
  await author.publish();
  const first = filesOf(site, options?.target?.pullRequest && "pressroom-review/blog");
  author.files.set("A.md", published("Second")).set("C.md", published("New")).delete("B.md");
  await author.publish();
  return { site, author, first };
}

describe.each(["github", "git"])("undo on %s", (kind) => {
  test("restores the site's files in a new commit, and touches nothing else", async () => {
    const { site, author, first } = await twicePublished(kind);
    const parent = site.push({ "theme.css": "x", "notes/d.md": "Edited" });
    const lists = { created: ["notes/b.md"], updated: ["notes/a.md"], deleted: ["notes/c.md"], problems: [] };
    expect(await author.undo({ dryRun: true })).toMatchObject({ ...lists, outcome: "unchanged" });
    expect(site.hub.head()).toBe(parent);

    const report = await author.undo();
    expect(report).toMatchObject({ ...lists, outcome: "published", commit: { id: site.hub.head() } });
    expect(report.pages.map(({ path }) => path)).toEqual(["notes/a.md", "notes/b.md", "notes/d.md"]);
    expect(site.hub.commit().parents).toEqual([parent]);
    expect(filesOf(site)).toEqual({ ...first, "theme.css": "x", "notes/d.md": "Edited" });
    expect(await author.publish()).toMatchObject({
      created: ["notes/c.md"],
      updated: ["notes/a.md"],
      problems: [{ code: "edited-on-site" }],
    });
  });

  test("does not call a mended ledger damaged, nor bring the damage back", async () => {
    const { site, author } = await twicePublished(kind);
    const whole = site.texts()[LEDGER];
    site.push({ [LEDGER]: "<<<<<<<" });
    const head = site.push({ [LEDGER]: whole });
    const { outcome, problems } = await author.undo();
    expect([outcome, site.hub.head()]).toEqual(["stopped", head]);
    expect(problems[0].message).toMatch(/^The ledger from before “Edit by hand” cannot be read/);
  });

  test("goes one publish further back each time, and lists them all", async () => {
    const { site, author } = await twicePublished(kind);
    site.push({ "theme.css": "x" });
    await author.undo();
    await author.undo();
    expect(filesOf(site)).toEqual({ "README.md": "By hand", "theme.css": "x" });
    expect(await author.undo()).toMatchObject({ outcome: "stopped", problems: [{ code: "nothing-to-undo" }] });
    const history = await site.open().history(SITE, newWork());
    expect(history.map(({ headline }) => headline.startsWith("Undo: "))).toEqual([true, true, false, false]);
    expect(history[0]).toMatchObject({
      commit: { id: site.hub.head() },
      time: Date.parse(site.hub.commit().author.date),
    });
  });

  test("leaves a file that was edited since, and says so", async () => {
    const { site, author, first } = await twicePublished(kind);
    const edits = { "notes/a.md": "Fixed", "notes/b.md": "Rewritten", "notes/c.md": "Fixed too" };
    site.push(edits);
    expect((await author.undo()).problems.map(({ code }) => code)).toEqual(Array(3).fill("conflict"));
    expect(filesOf(site)).toEqual({ ...first, ...edits });
    const takedown = await author.publish({ publish: [], unpublish: ["C.md"], overwrite: true });
    expect(takedown.deleted).toEqual(["notes/c.md"]);
  });

  test("passes over a commit that only reformatted the ledger", async () => {
    const { site, author, first } = await twicePublished(kind);
    site.push({ [LEDGER]: JSON.stringify(JSON.parse(site.texts()[LEDGER]), null, 2) });
    await author.undo();
    expect(filesOf(site)).toEqual(first);
  });

  test("brings back an edit that the publish overwrote", async () => {
    const { site, author } = await twicePublished(kind);
    site.push({ "notes/a.md": "Fixed" });
    author.files.set("A.md", published("Third"));
    await author.publish({ publish: "all", overwrite: true });
    await author.undo();
    expect(site.texts()["notes/a.md"]).toBe("Fixed");
  });

  test("keeps an image that another site has come to use", async () => {
    const site = await startSite(kind);
    const [one, other] = ["One", "Other"].map((id) =>
      authorOf(site, { [`${id}.md`]: published("![[dot.gif]]"), "dot.gif": "GIF89a" }, id),
    );
    await one.publish();
    await other.publish();
    expect((await one.undo()).deleted).toEqual(["notes/one.md"]);
  });

  test("goes back only once when its answer is lost", async () => {
    const { site, author, first } = await twicePublished(kind);
    const fault = failOnce(site.hub, movesBranch, { after: "drop" });
    expect((await author.undo()).commit.id).toBe(site.hub.head());
    expect([fault.hasHappened, filesOf(site)]).toEqual([true, first]);
  });

  test("does not take back a publish that got in meanwhile", async () => {
    const { site, author } = await twicePublished(kind);
    const elsewhere = authorOf(site, { ...Object.fromEntries(author.files), "E.md": published("E") });
    failOnce(site.hub, movesBranch, async () => void (await elsewhere.publish()));
    expect(await author.undo()).toMatchObject({ outcome: "stopped", problems: [{ code: "target-failed" }] });
    expect(filesOf(site)).toHaveProperty(["notes/e.md"]);
  });

  test("stops at a damaged ledger", async () => {
    const { site, author } = await twicePublished(kind);
    const head = site.push({ [LEDGER]: "{" });
    expect(await author.undo()).toMatchObject({ outcome: "stopped", problems: [{ code: "bad-ledger" }] });
    expect(site.hub.head()).toBe(head);
  });

  test("finds the last publish behind a merge", async () => {
    const { site, first } = await twicePublished("github", { target: { pullRequest: true } });
    site.push({ "theme.css": "x" });
    site.hub.mergePull(1);
    const settings = kind === "git" ? { kind, url: site.hub.gitUrl } : { ...site.settings, pullRequest: false };
    await authorOf({ settings, open: () => openTarget(settings, site.world) }, {}).undo();
    expect(filesOf(site)).toEqual({ ...first, "theme.css": "x" });
  });
});

test("with pull requests, an undo joins the open one", async () => {
  const { site, author, first } = await twicePublished("github", { target: { pullRequest: true } });
  const { commit } = await author.undo();
  expect([filesOf(site, commit.id), site.hub.commitCount("main"), site.hub.pulls.length]).toEqual([first, 1, 1]);
});

test("undos that were squashed into one commit each count", async () => {
  const { site, author, first } = await twicePublished("github");
  const second = site.texts();
  for (const text of ["Third", "Fourth"]) {
    author.files.set("A.md", published(text));
    await author.publish();
  }
  site.push(second);
  await author.undo();
  expect(filesOf(site)).toEqual(first);
});

test("an undo names the pages that it changes to whatever rebuilds the site", async () => {
  const { site, author } = await twicePublished("github", { target: { dispatch: {} } });
  await author.undo();
  const [, publish, undo] = site.hub.dispatches.map(({ client_payload }) => client_payload.urls.toSorted());
  expect([undo, undo.length]).toEqual([publish, 3]);
});

test("a folder refuses, and says what to do instead", async () => {
  const { site, author } = await twicePublished("folder");
  const before = filesOf(site);
  const { outcome, problems } = await author.undo();
  expect([outcome, problems[0].message, filesOf(site)]).toEqual([
    "stopped",
    expect.stringMatching(/keeps no history/),
    before,
  ]);
});

test("undo brings back an edit that was overwritten by an unchanged note", async () => {
  const { site, author } = await twicePublished("github");
  site.push({ "notes/a.md": "Fixed" });
  await author.publish({ publish: "all", overwrite: ["notes/a.md"] });
  expect((await author.undo()).updated).toEqual(["notes/a.md"]);
  expect(site.texts()["notes/a.md"]).toBe("Fixed");
});

test("undo keeps the image of a page that it leaves alone", async () => {
  const { site, author } = await twicePublished("github");
  author.files.set("A.md", published("![[dot.gif]]")).set("dot.gif", "GIF89a");
  const [image] = (await author.publish()).created;
  site.push({ "notes/a.md": `${site.texts()["notes/a.md"]}Fixed` });
  expect((await author.undo()).deleted).toEqual([]);
  expect(JSON.parse(site.texts()[LEDGER]).media).toHaveProperty([image]);
});

test("a dry run that an undo overtakes reads the site again", async () => {
  const { site, author } = await twicePublished("github");
  const before = await site.open().read(SITE, newWork());
  vi.spyOn(site, "open").mockReturnValueOnce({ read: () => author.undo().then(() => before) });
  const toSendAgain = { created: ["notes/c.md"], updated: ["notes/a.md"], deleted: ["notes/b.md"] };
  expect(await author.plan()).toMatchObject(toSendAgain);
  expect(await author.recall()).toMatchObject(toSendAgain);
});
