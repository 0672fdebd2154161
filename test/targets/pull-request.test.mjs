import { expect, test } from "vitest";
import { nextToUndo } from "../../src/publish/deliver/last-publish";
import { testConnection } from "../../src/targets/browse";
import { failOnce, isWrite, LEDGER, newWork, problemOf, SERVER_ERROR, SITE, startSite } from "./support.mjs";

const REVIEW = "pressroom-review/blog";
const ONE = { "a.md": "A", [LEDGER]: "1" };
const TWO = { "b.md": "B", [LEDGER]: "2" };

async function reviewedSite() {
  const site = await startSite("github", { target: { pullRequest: true, dispatch: {} } });
  site.hub.protect("main");
  return site;
}

const states = (hub) => hub.pulls.map(({ state }) => state);

test("publishes share one pull request, which lists their pages and keeps what people wrote in it", async () => {
  const { hub, publish, texts } = await reviewedSite();
  const first = await publish(ONE, { urls: ["/a/"] });
  hub.pulls[0].body = `Looks good.\r\n\r\n${hub.pulls[0].body.replaceAll("\n", "\r\n")}`;
  const second = await publish(TWO, { urls: ["/a/", "/`@b`/<!-- /pressroom -->"] });
  expect([first, second].map(({ commit }) => commit.pullRequestUrl)).toEqual(
    Array(2).fill(`${hub.apiUrl}/owner/site/pull/1`),
  );
  expect(hub.pulls).toMatchObject([{ head: REVIEW, base: "main", body: expect.stringMatching(/^Looks good/) }]);
  expect(hub.pulls[0].body.match(/^- .*/gm)).toEqual(["- `/%60@b%60/%3C!-- /pressroom -->`", "- `/a/`"]);
  expect([texts(REVIEW), hub.commitCount("main")]).toEqual([{ "README.md": "By hand", ...ONE, ...TWO }, 1]);
  expect(hub.dispatches).toEqual([]);
});

test("an undo that was squashed is still known as one, so the next does not bring the pages back", async () => {
  const { hub, open, publish } = await reviewedSite();
  const steps = [[ONE], [TWO], [{ ...ONE, "b.md": null }, { headline: "Undo: Publish notes" }]];
  for (const [at, step] of steps.entries()) {
    await publish(...step);
    hub.mergePull(at + 1, { squash: true });
  }
  expect(nextToUndo(await open().history(SITE, newWork())).headline).toBe("Publish notes (#1)");
});

test("a pull request stops calling itself an undo once it holds a publish, and keeps a title that someone gave it", async () => {
  const { hub, publish } = await reviewedSite();
  await publish(ONE, { headline: "Undo: Publish notes" });
  await publish(TWO);
  expect(hub.pulls[0].title).toBe("Publish notes");
  hub.pulls[0].title = "Spring notes";
  await publish(ONE);
  expect(hub.pulls[0].title).toBe("Spring notes");
});

test("a list of pages too long for GitHub is cut", async () => {
  const { hub, publish } = await reviewedSite();
  await publish(ONE, { urls: Array.from({ length: 9000 }, (_, n) => `/notes/${n}/`) });
  expect((await publish(TWO)).warnings).toEqual([]);
  expect(hub.pulls[0].body).toContain("…and more");
});

test.each([
  ["merged", (hub) => hub.mergePull(1), ONE],
  ["squashed", (hub) => hub.mergePull(1, { squash: true }), ONE],
  ["closed", (hub) => (hub.pulls[0].state = "closed"), {}],
])("starts afresh once its pull request is %s", async (_, end, kept) => {
  const { hub, publish, texts } = await reviewedSite();
  await publish(ONE, { urls: ["/a/"] });
  end(hub);
  await publish(TWO, { urls: ["/b/"] });
  expect([states(hub), hub.commit(REVIEW).parents]).toEqual([["closed", "open"], [hub.head("main")]]);
  expect(texts(REVIEW)).toEqual({ "README.md": "By hand", ...kept, ...TWO });
  expect(hub.pulls[1].body).not.toContain("/a/");
});

test("a commit that just misses the merge gets a pull request of its own", async () => {
  const { hub, publish, texts } = await reviewedSite();
  await publish(ONE);
  failOnce(hub, isWrite, () => hub.mergePull(1, { squash: true }));
  expect((await publish(TWO)).commit.pullRequestUrl).toMatch(/pull\/2$/);
  hub.mergePull(2);
  expect(texts("main")).toEqual({ "README.md": "By hand", ...ONE, ...TWO });
});

test("leaves alone a fork's pull request from a branch of the same name", async () => {
  const { hub, publish } = await reviewedSite();
  const theirs = {
    number: 1,
    head: REVIEW,
    base: "main",
    state: "open",
    body: "Theirs",
    title: "Theirs",
    isFromFork: true,
  };
  hub.pulls.push({ ...theirs });
  await publish(ONE);
  expect(hub.pulls).toEqual([theirs, expect.objectContaining({ state: "open" })]);
});

test("does not close its pull request when someone has aimed it at another branch", async () => {
  const { hub, publish } = await reviewedSite();
  await publish(ONE);
  hub.pulls[0].base = "next";
  expect((await problemOf(publish(TWO))).message).toMatch(/Merge or close it first: .*pull\/1/);
  expect(states(hub)).toEqual(["open"]);
});

test("a token that may not open pull requests fails the connection test, and leaves no notes on a branch", async () => {
  const { hub, publish, settings, world } = await reviewedSite();
  expect([await testConnection(settings, world, newWork()), hub.pulls]).toEqual([undefined, []]);
  const forbidden = { status: 403, body: { message: "Resource not accessible by personal access token" } };
  hub.intercept(({ path }) => (path.endsWith("/pulls") ? forbidden : undefined));
  expect((await testConnection(settings, world, newWork())).message).toContain("“Pull requests”");
  expect((await problemOf(publish(ONE))).message).toContain("“Pull requests”");
  expect(hub.branches()).toEqual(["main"]);
});

test("a description that cannot be updated is only a warning", async () => {
  const { hub, publish } = await reviewedSite();
  await publish(ONE);
  hub.intercept(({ method }) => (method === "PATCH" ? SERVER_ERROR : undefined));
  expect((await publish(TWO)).warnings).toMatchObject([{ code: "pull-request-not-updated" }]);
});

test.each([SERVER_ERROR, { after: "drop" }])(
  "is one commit in one pull request, whichever request fails with %j",
  async (fault) => {
    for (let failing = 1, staged; staged?.hasHappened !== false; failing++) {
      const { hub, publish } = await reviewedSite();
      staged = failOnce(hub, (_, number) => number === failing, fault);
      const { commit } = await publish(ONE);
      expect(commit).toMatchObject({ id: hub.head(REVIEW), pullRequestUrl: expect.stringMatching(/pull\/1$/) });
      expect([states(hub), hub.commitCount(REVIEW)]).toEqual([["open"], 2]);
    }
  },
);
