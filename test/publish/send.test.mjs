import { describe, expect, test } from "vitest";
import { failOnce, isWrite, LEDGER, problemOf, SERVER_ERROR, startSite, testTime } from "../targets/support.mjs";

const FILES = { "notes/a.md": "A", [LEDGER]: "2" };
const BEFORE = { "README.md": "By hand", [LEDGER]: "1" };
const never = () => new Promise(() => undefined);

const FAULTS = {
  "an error before": () => SERVER_ERROR,
  "an error after": () => ({ after: SERVER_ERROR }),
  "a lost connection before": () => "drop",
  "a lost connection after": () => ({ after: "drop" }),
  "a timeout before": (time) => () => (time.expire(), never()),
  "a timeout after": (time) => ({ after: () => (time.expire(), never()) }),
  "a rate limit at": () => ({ status: 429, headers: { "retry-after": "7" }, body: { message: "Slow down" } }),
};

describe.each(["github", "git"])("sending to %s", (kind) => {
  test.each(Object.keys(FAULTS))("%s any one request still gives one commit, and names it", async (name) => {
    const site = await startSite(kind, { files: BEFORE });
    const { hub } = site;
    const start = hub.head();
    for (let failing = 1; ; failing++) {
      hub.rewind("main", start);
      const time = testTime();
      const fault = failOnce(hub, (_, number) => number === failing, FAULTS[name](time));
      const { commit, planned } = await site.publish(FILES, { work: time.work });
      expect([commit.id, hub.commit().parents, planned.change.writes.size]).toEqual([hub.head(), [start], 2]);
      expect(site.texts()).toEqual({ ...BEFORE, ...FILES });
      expect(time.deadlines.size).toBe(0);
      if (!fault.hasHappened) return expect(failing).toBeGreaterThan(3);
    }
  });

  test("names its own commit when others have built on it before the answer was missed", async () => {
    const { hub, publish } = await startSite(kind);
    let ours;
    const editThenDrop = () => {
      ours = hub.head();
      hub.push({ "notes/a.md": "Edited" });
      hub.push({ "theme.css": "" });
      return "drop";
    };
    failOnce(hub, isWrite, { after: editThenDrop });
    expect((await publish(FILES)).commit.id).toBe(ours);
    expect(hub.commitCount()).toBe(4);
  });

  test("does not take an unchanged ledger for proof that the commit landed", async () => {
    const site = await startSite(kind, { files: { [LEDGER]: "2" } });
    failOnce(site.hub, isWrite, "drop");
    await site.publish(FILES);
    expect(site.texts()).toEqual(FILES);
  });

  test("notices a commit that lands only after it has looked", async () => {
    const { hub, publish } = await startSite(kind);
    let writes = 0;
    hub.intercept((request) => {
      if (!request.write) return undefined;
      if (++writes === 1) return "drop";
      return void hub.push(FILES);
    });
    const { commit, planned } = await publish(FILES);
    expect([commit.id, hub.commitCount(), planned.change.writes.size]).toEqual([hub.head(), 2, 2]);
  });

  test("keeps a commit that someone else got in first", async () => {
    const site = await startSite(kind);
    failOnce(site.hub, isWrite, () => void site.push({ "theme.css": "x" }));
    await site.publish(FILES);
    expect(site.texts()).toEqual({ "README.md": "By hand", "theme.css": "x", ...FILES });
  });

  test("does not bring back a commit that someone took off the branch meanwhile", async () => {
    const site = await startSite(kind);
    const clean = site.hub.head();
    site.push({ "leak.txt": "Oops" });
    failOnce(site.hub, isWrite, () => site.hub.rewind("main", clean));
    await site.publish(FILES);
    expect(site.hub.commit().parents).toEqual([clean]);
  });

  test("gives up on a branch that never stands still", async () => {
    const site = await startSite(kind);
    site.hub.intercept((request) => void (request.write && site.push({ count: String(site.hub.requests.length) })));
    expect((await problemOf(site.publish(FILES))).message).toMatch(/keeps changing/);
    expect(site.hub.requests.filter(isWrite)).toHaveLength(5);
  });

  test("gives up on an outage, waiting longer each time", async () => {
    const { hub, publish } = await startSite(kind);
    const { work, waits } = testTime();
    hub.intercept((request) => (request.write ? SERVER_ERROR : undefined));
    const { code, message } = await problemOf(publish(FILES, { work }));
    expect([code, hub.commitCount(), waits]).toEqual(["target-unreachable", 1, [1000, 2000, 4000, 8000, 16_000]]);
    expect(message).not.toMatch(/could not learn/);
  });

  test("admits it when it cannot learn whether the commit landed", async () => {
    const { hub, publish } = await startSite(kind);
    hub.intercept((request) => (request.write ? { after: "drop" } : hub.requests.some(isWrite) ? "drop" : undefined));
    expect((await problemOf(publish(FILES))).message).toMatch(/could not learn whether it arrived/);
  });

  test("a cancel during a read ends it at once", async () => {
    const { hub, publish } = await startSite(kind);
    const cancel = new AbortController();
    hub.intercept(() => (cancel.abort(), never()));
    expect((await problemOf(publish(FILES, testTime(cancel.signal)))).code).toBe("cancelled");
    expect(hub.requests).toHaveLength(1);
  });

  test.each([
    ["is answered", undefined, true],
    ["lands unanswered", { after: "drop" }, true],
    ["is lost", "drop", false],
  ])("a cancel while the commit is on its way reports truly when it %s", async (_, fault, hasLanded) => {
    const { hub, publish } = await startSite(kind);
    const cancel = new AbortController();
    failOnce(hub, isWrite, () => (cancel.abort(), fault));
    const sending = publish(FILES, testTime(cancel.signal));
    if (hasLanded) expect((await sending).commit.id).toBe(hub.head());
    else expect((await problemOf(sending)).code).toBe("cancelled");
    expect(hub.commitCount()).toBe(hasLanded ? 2 : 1);
  });

  test("starts a missing branch from the default one", async () => {
    const site = await startSite(kind, { files: BEFORE, target: { branch: "content/live" } });
    await site.publish(FILES);
    await site.publish({ "b.md": "B" });
    expect([site.texts("main"), site.texts("content/live")]).toEqual([BEFORE, { ...BEFORE, ...FILES, "b.md": "B" }]);
  });

  test("uses the repository's own default branch, and follows a rename", async () => {
    const site = await startSite(kind, { branch: "trunk" });
    site.hub.rename("company/blog");
    await site.publish(FILES);
    expect([site.hub.branches(), site.hub.commit().message]).toEqual([["trunk"], "Publish notes\n\nDetails."]);
    expect(site.hub.requests.filter(({ status }) => status === 301).length).toBeLessThanOrEqual(1);
  });
});
