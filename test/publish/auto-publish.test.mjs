import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { problem } from "../../src/base/problems";
import { AutoPublisher } from "../../src/publish/auto-publish";
import { waitForPages } from "../../src/publish/pages-limit";

const clock = {
  now: () => Date.now(),
  sleep: (ms, signal) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(resolve, ms);
      signal?.addEventListener("abort", () => (clearTimeout(timer), reject(signal.reason)));
    }),
};
const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

const plan = (fields) => ({
  rows: [],
  created: [],
  updated: [],
  deleted: [],
  uploaded: [],
  deletedFromBucket: [],
  pages: [],
  problems: [],
  ...fields,
});
const EDITED = plan({ updated: ["notes/a.md"] });
const PUBLISHED = { ...EDITED, outcome: "published" };
const stopped = (code, fields) => plan({ outcome: "stopped", problems: [problem(code, code)], ...fields });

function start({ recalled = EDITED, report = PUBLISHED } = {}) {
  const site = {
    afterSeconds: 10,
    recall: vi.fn().mockResolvedValue(recalled),
    publish: vi.fn().mockResolvedValue(report),
    onNews: vi.fn(),
    onFailure: vi.fn(),
  };
  return { ...site, auto: new AutoPublisher(clock, site) };
}

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

test("catches up once at the start, asking for no overwrite and no deletions, and then keeps no timer", async () => {
  const { publish, recall, onNews } = start();
  recall.mockResolvedValue(undefined);
  await pass(10);
  expect(publish.mock.calls).toEqual([[{ publish: "all" }, { signal: expect.any(AbortSignal) }]]);
  expect(onNews.mock.calls).toEqual([[PUBLISHED]]);
  expect(vi.getTimerCount()).toBe(0);
});

test("waits for a pause in editing", async () => {
  const { auto, publish } = start();
  for (let edit = 0; edit < 5; edit++) {
    await pass(9);
    auto.changed();
  }
  await pass(9.9);
  expect(publish).not.toHaveBeenCalled();
  await pass(0.1);
  expect(publish).toHaveBeenCalledOnce();
});

test("an edit while it plans calls the publish off until the next pause", async () => {
  const { auto, publish, recall } = start();
  recall.mockImplementationOnce(async () => (auto.changed(), EDITED));
  await pass(19);
  expect(recall).toHaveBeenCalledOnce();
  expect(publish).not.toHaveBeenCalled();
  await pass(1);
  expect(publish).toHaveBeenCalledOnce();
});

test("an edit during a publish gets another, after the first has ended", async () => {
  const { auto, publish } = start();
  publish.mockImplementationOnce(() => clock.sleep(60_000).then(() => PUBLISHED));
  await pass(11);
  auto.changed();
  await pass(58);
  expect(publish).toHaveBeenCalledOnce();
  await pass(1);
  expect(publish).toHaveBeenCalledTimes(2);
});

test("makes no request when nothing public changed, and tells of a held-back note once", async () => {
  const { auto, publish, recall, onNews } = start({ recalled: plan() });
  await pass(10);
  expect(onNews).not.toHaveBeenCalled();
  for (const line of [3, 4]) {
    recall.mockResolvedValue(plan({ problems: [problem("schema", "No date.", { note: "A.md", line })] }));
    auto.changed();
    await pass(10);
  }
  expect(publish).not.toHaveBeenCalled();
  expect(onNews).toHaveBeenCalledOnce();
  expect(onNews.mock.calls[0][0]).toMatchObject({ outcome: "unchanged", problems: [{ code: "schema" }] });
});

const scheduled = (...times) => plan({ rows: times.map((dueAt) => ({ state: "scheduled", dueAt })) });
const DAY = 86_400_000;

test("publishes when the first scheduled note is due", async () => {
  const { publish, recall } = start({ recalled: scheduled(2 * DAY, DAY) });
  await pass(10);
  recall.mockResolvedValue(EDITED);
  await pass(86_400 - 11);
  expect(publish).not.toHaveBeenCalled();
  await pass(1);
  expect(publish).toHaveBeenCalledOnce();
});

test("publishes a note that fell due while the machine slept", async () => {
  const { publish, recall } = start({ recalled: scheduled(90 * DAY) });
  await pass(10);
  recall.mockResolvedValue(EDITED);
  vi.setSystemTime(91 * DAY);
  await pass(30);
  expect(publish).toHaveBeenCalledOnce();
});

test("a clock that is set back does not put a publish off", async () => {
  vi.setSystemTime(DAY);
  const { publish } = start();
  vi.setSystemTime(0);
  await pass(20);
  expect(publish).toHaveBeenCalledOnce();
});

test("offline, it backs off to ten minutes, says so once, and catches up", async () => {
  const { publish, onNews } = start();
  const attempts = [];
  publish.mockImplementation(async () => (attempts.push(Date.now() / 1000), stopped("target-unreachable")));
  await pass(2200);
  expect(attempts).toEqual([10, 25, 55, 115, 235, 475, 955, 1555, 2155]);
  expect(onNews).toHaveBeenCalledOnce();
  publish.mockResolvedValue(PUBLISHED);
  await pass(600);
  expect(onNews).toHaveBeenLastCalledWith(PUBLISHED);
  expect(vi.getTimerCount()).toBe(0);
});

test("tries at once when the network is back", async () => {
  const { auto, publish } = start({ report: stopped("target-unreachable") });
  await pass(11);
  auto.reconnected();
  await pass(0);
  expect(publish).toHaveBeenCalledTimes(2);
});

test("does not retry what only the author can mend", async () => {
  const { publish } = start({ report: stopped("token-refused") });
  await pass(3600);
  expect(publish).toHaveBeenCalledOnce();
});

test("a mass removal is told once, and not tried again until it is no longer one", async () => {
  const removal = { deleted: ["notes/a.md", "notes/b.md"], isMassRemoval: true };
  const { auto, publish, recall, onNews } = start({
    recalled: plan(removal),
    report: stopped("mass-removal", removal),
  });
  await pass(10);
  auto.changed();
  await pass(3600);
  expect(publish).toHaveBeenCalledOnce();
  expect(onNews).toHaveBeenCalledOnce();
  recall.mockResolvedValue(EDITED);
  auto.changed();
  await pass(10);
  expect(publish).toHaveBeenCalledTimes(2);
});

test("goes on after something throws", async () => {
  const { publish, recall, onFailure } = start();
  const error = new Error("The disk is away.");
  recall.mockRejectedValueOnce(error);
  await pass(25);
  expect(onFailure.mock.calls).toEqual([[error]]);
  expect(publish).toHaveBeenCalledOnce();
});

test("stopping leaves no timer, even when told of a change afterwards", async () => {
  const { auto, publish } = start();
  await auto.stop();
  auto.changed();
  expect(vi.getTimerCount()).toBe(0);
  await pass(60);
  expect(publish).not.toHaveBeenCalled();
});

test("stopping cancels a publish under way, which is no news", async () => {
  const { auto, publish, onNews } = start();
  publish.mockImplementation((_, { signal }) => clock.sleep(DAY, signal).catch(() => stopped("cancelled")));
  await pass(10);
  await auto.stop();
  expect(publish).toHaveBeenCalledOnce();
  expect(onNews).not.toHaveBeenCalled();
  expect(vi.getTimerCount()).toBe(0);
});

const FROM_A_BRANCH = { kind: "on", url: "http://127.0.0.1:9/", source: { branch: "main", folder: "/" } };

/** An edit each minute for three hours, after `earlier` publishes by hand. Gives the minutes of all publishes. */
async function editAllDay(pages, { earlier = 0, pullRequest } = {}) {
  const times = Array(earlier).fill(0);
  const target = { history: async () => times.map((time) => ({ time })), pages: async () => pages };
  const onWait = vi.fn();
  const auto = new AutoPublisher(clock, {
    afterSeconds: 10,
    recall: async () => EDITED,
    publish: async () => (times.push(Date.now()), PUBLISHED),
    waitForHost: () => waitForPages(target, { target: { kind: "github", pullRequest } }, Date.now()),
    onWait,
    onNews() {},
    onFailure: (error) => expect.unreachable(error),
  });
  for (let minute = 0; minute < 180; minute++) {
    auto.changed();
    await pass(60);
  }
  await pass(3600);
  return { minutes: times.map((time) => time / 60_000), onWait };
}

test.each([
  [FROM_A_BRANCH, 0, 12],
  [{ kind: "on" }, 0, 12],
  [FROM_A_BRANCH, 10, 60],
])("keeps within Pages' ten builds an hour, says so, and sends the last edit (%j, %i)", async (pages, earlier, gap) => {
  const { minutes, onWait } = await editAllDay(pages, { earlier });
  expect(minutes.filter((minute, at) => minutes[at + 10] - minute < 60)).toEqual([]);
  expect(minutes.filter((minute, at) => minutes[at + 1] - minute > gap + 1)).toEqual([]);
  expect(minutes.at(-1)).toBeGreaterThan(179);
  expect(onWait.mock.calls.length).toBeGreaterThan(0);
  expect(onWait.mock.calls.length).toBeLessThan(minutes.length);
});

test.each([
  ["without Pages", { kind: "off" }],
  ["that a workflow builds", { ...FROM_A_BRANCH, source: undefined }],
  ["that takes pull requests", FROM_A_BRANCH, { pullRequest: true }],
])("a site %s has no such limit", async (_, pages, options) => {
  expect((await editAllDay(pages, options)).minutes).toHaveLength(180);
});

test.each([
  ["what it remembers", { ...EDITED, takesDown: true }, EDITED],
  ["the site", EDITED, { ...EDITED, takesDown: true }],
])("a takedown that %s shows does not wait for the host", async (_, recalled, read) => {
  const publish = vi.fn().mockResolvedValue(PUBLISHED);
  const waitForHost = vi.fn().mockResolvedValue(0);
  const site = {
    afterSeconds: 10,
    recall: async () => recalled,
    plan: async () => read,
    publish,
    waitForHost,
    onNews() {},
  };
  const auto = new AutoPublisher(clock, site);
  await pass(11);
  waitForHost.mockResolvedValue(3_600_000);
  auto.changed();
  await pass(11);
  expect(publish).toHaveBeenCalledTimes(2);
});
