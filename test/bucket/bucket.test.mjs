// The core and the client, against a bucket and the GitHub stand-in.
import { expect, test, vi } from "vitest";
import { openBucket } from "../../src/bucket/bucket";
import { sharpEncoder } from "../../src/cli/sharp-encoder";
import { Publisher } from "../../src/publish/publisher";
import { openTarget } from "../../src/targets/open";
import { gitHubForTest } from "../support/obsidian/site.mjs";
import { png, published, TestSite } from "../support/site.mjs";
import { FAULTS, KEY, s3Error, startBucket, statusesOfImagesIn } from "./support.mjs";

const NOTES = {
  "A.md": published("![[a.png]] %%![[hidden.png]]%%"),
  "B.md": published("![[b.png]]"),
  "C.md": published("[[A]]"),
  "a.png": png(1),
  "b.png": png(2),
  "hidden.png": png(3),
};

/** On GitHub if `hub` is given, else in memory. */
async function siteWith({ notes = NOTES, media, bucket, hub, pullRequest, repository, ...settings } = {}) {
  bucket ??= await startBucket();
  const target = hub && { target: { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl, pullRequest } };
  const site = new TestSite(
    notes,
    { ...settings, ...target, media: { bucket: bucket.settings, ...media } },
    { repository, encodeImage: sharpEncoder },
  );
  // A request's deadline is the only long sleep, and it never comes.
  site.host.clock.sleep = (ms, signal) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (ms < 60_000) resolve();
      else signal.addEventListener("abort", () => reject(signal.reason));
    });
  const keys = { accessKey: KEY, secretKey: KEY };
  site.publisher = new Publisher(
    site.host,
    ({ target }) => (hub ? openTarget(target, { token: hub.token, fetch }) : site.repository),
    site.memory,
    (settings) => openBucket(settings, { ...keys, keysAdvice: "Set them.", fetch }),
  );
  const pages = () => [...(hub ? hub.files() : site.repository.files)].filter(([path]) => path.endsWith(".md"));
  const images = () =>
    statusesOfImagesIn(
      pages().map(([, text]) => text),
      bucket,
    );
  const undo = async (options) => (site.report = await site.publisher.undo(site.settings, options));
  return { site, bucket, keys, images, undo };
}

const mediaFilesOf = (site) => Object.keys(site.files).filter((path) => path.endsWith(".png"));

test("an image goes to the bucket with its type and an immutable header, and leaves with its last page", async () => {
  const { site, bucket } = await siteWith({ notes: { ...NOTES, "D.md": published("![[a.png]]") } });
  const { uploaded, created } = await site.plan();
  await site.publisher.check(site.settings);
  expect([uploaded.length, created.length, bucket.requests]).toEqual([2, 4, []]);
  expect(await site.publish()).toMatchObject({ uploaded, created, problems: [] });
  expect([bucket.names(), mediaFilesOf(site)]).toEqual([["a.png", "b.png"], []]);
  const answer = await fetch(/http:[^)]+/.exec(site.page("A.md").body)[0]);
  expect(Buffer.from(await answer.arrayBuffer())).toEqual(png(1));
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    "content-type": "image/png",
    "cache-control": "public, max-age=31536000, immutable",
  });
  expect(site.files[".pressroom/test.json"]).toContain(`"bucket:`);

  bucket.requests.length = 0;
  expect((await site.publish()).outcome).toBe("unchanged");
  await site.publish({ publish: [], unpublish: ["A.md"] });
  expect(bucket.requests).toEqual([]);
  expect((await site.plan({ publish: [], unpublish: ["D.md"] })).deletedFromBucket).toEqual([uploaded[0]]);
  expect((await site.publish({ publish: [], unpublish: ["D.md"] })).deletedFromBucket).toEqual([uploaded[0]]);
  expect(bucket.names()).toEqual(["b.png"]);
});

test("a prefix, any script, a bundle, a cover and the manifest all get the whole address", async () => {
  const bucket = await startBucket();
  Object.assign(bucket.settings, { prefix: "/my (old) blog/", endpoint: `${bucket.settings.endpoint}/blog` });
  const notes = { "A.md": published("![[窯 é.png]]", 'image: "[[窯 é.png]]"\n'), "窯 é.png": png(1) };
  const settings = {
    generator: "hugo",
    bundle: true,
    url: "https://example.com/x/",
    addresses: { images: "relative" },
  };
  const { site, images } = await siteWith({ notes, bucket, ...settings, index: { media: "media.json" } });
  await site.publish();
  expect([site.problems, bucket.names(), await images()]).toEqual([[], ["my (old) blog/窯-é.png"], [200, 200]]);
  expect(await statusesOfImagesIn([site.files["media.json"]], bucket)).toEqual([200]);
});

test("turning it on and off moves the media in one publish, and a mirrored folder stays in the repository", async () => {
  const notes = { ...NOTES, "Data/m.png": png(4) };
  const media = { mirror: "Data", webp: true, thumbnailWidth: 4 };
  const { site, bucket, images } = await siteWith({ notes, media: { ...media, bucket: undefined } });
  await site.publish();
  const before = Object.keys(site.files);
  site.configure({ media: { ...media, bucket: bucket.settings } });
  await site.publish();
  expect([site.problems, site.report.deleted.length, await images()]).toEqual([[], 4, [200, 200]]);
  expect(bucket.names()).toEqual(["a-thumb.webp", "a.webp", "b-thumb.webp", "b.webp"]);
  expect(mediaFilesOf(site)).toEqual(["media/m.png"]);

  bucket.requests.length = 0;
  site.configure({ media });
  await site.publish();
  expect([Object.keys(site.files), site.problems]).toEqual([before, ["warning left-in-bucket"]]);
  expect([(await site.publish()).problems, bucket.requests, await images()]).toEqual([[], [], []]);
});

test("a converted image is not sent twice, and comes back after it was deleted", async () => {
  const { site, bucket, images } = await siteWith({ media: { webp: true } });
  await site.publish();
  site.configure({ name: "Compiled afresh" });
  expect((await site.publish()).outcome).toBe("unchanged");
  await site.publish({ publish: [], unpublish: ["A.md"] });
  expect(bucket.names()).toEqual(["b.webp"]);
  await site.publish();
  expect([site.problems, await images()]).toEqual([[], [200, 200]]);
});

test("a new public address is checked and deletes nothing, and a new prefix moves the objects", async () => {
  const { site, bucket, images } = await siteWith();
  await site.publish();
  site.configure({ media: { bucket: { ...bucket.settings, url: `${bucket.settings.endpoint}/wrong/` } } });
  await site.publish();
  expect(site.problems).toEqual(["error bucket-failed A.md", "error bucket-failed B.md"]);
  expect(await images()).toEqual([200, 200]);
  site.configure({ media: { bucket: { ...bucket.settings, prefix: "new" } } });
  await site.publish();
  expect([site.problems, bucket.names(), await images()]).toEqual([[], ["new/a.png", "new/b.png"], [200, 200]]);
});

test.each([
  [/does not know the bucket's access key/, ({ keys }) => (keys.accessKey = "Wrenfallow")],
  [/secret key does not fit/, ({ keys }) => (keys.secretKey = "Wrenfallow")],
  [/keys are missing.*Set them/, ({ keys }) => (keys.secretKey = undefined)],
  [/stray character/, ({ keys }) => (keys.accessKey = "Wren\nfallow")],
  [/no bucket named "other"/, ({ site }) => (site.settings.media.bucket.name = "other")],
  [/must start with https/, ({ site }) => (site.settings.media.bucket.url = "http://media.invalid/")],
  [/clock is too far off/, ({ bucket }) => (bucket.faultFor = () => s3Error(403, "RequestTimeTooSkewed"))],
  [/may not write/, ({ bucket }) => (bucket.faultFor = () => s3Error(403, "AccessDenied"))],
  [
    /400 AuthorizationHeaderMalformed/,
    ({ bucket }) => (bucket.faultFor = () => s3Error(400, "AuthorizationHeaderMalformed")),
  ],
  [
    /public cannot read/,
    ({ bucket }) => (bucket.faultFor = (_, { headers }) => !headers.authorization && s3Error(403, "AccessDenied")),
  ],
])("%s holds back the pages with images, and no other", async (sentence, spoil) => {
  const world = await siteWith();
  const { site, bucket } = world;
  spoil(world);
  const report = await site.publish();
  expect(site.problems).toEqual(["error bucket-failed A.md", "error bucket-failed B.md"]);
  expect(report.problems[0].message).toMatch(sentence);
  expect([report.pages.length, site.page("C.md").body.trim(), bucket.names()]).toEqual([1, "A", []]);
  expect(JSON.stringify(report) + site.everything).not.toMatch(/fallow/);
});

test("one image that fails holds its page alone, and a bucket that is down is soon given up", async () => {
  const many = Array.from({ length: 40 }, (_, n) => [
    [`N${n}.md`, published(`![[n${n}.png]]`)],
    [`n${n}.png`, png(10 + n)],
  ]);
  const { site, bucket } = await siteWith();
  bucket.faultFor = (line) => line.startsWith("PUT /blog/a-") && FAULTS["a refusal"];
  await site.publish();
  expect([site.problems, bucket.names()]).toEqual([["error bucket-failed A.md"], ["b.png"]]);
  site.vault.write({ ...Object.fromEntries(many.flat()), "B.md": "Private now." });
  bucket.requests.length = 0;
  bucket.faultFor = () => FAULTS["a refusal"];
  await site.publish();
  expect([site.report.deleted, site.report.pages.length]).toEqual([["notes/b.md"], 1]);
  expect(bucket.requests.length).toBeLessThan(10);
});

test.each(Object.keys(FAULTS).flatMap((fault) => ["PUT", "HEAD", "DELETE"].map((method) => [fault, method])))(
  "%s at every %s breaks no page, is reported, and the next publish makes up for it",
  async (fault, method) => {
    const { site, bucket, images } = await siteWith();
    await site.publish();
    site.vault.write({ "A.md": published("![[c.png]]"), "c.png": png(4) });
    bucket.faultFor = (line) => line.startsWith(method) && FAULTS[fault];
    await site.publish();
    bucket.faultFor = () => undefined;
    expect(site.problems).toEqual([method === "DELETE" ? "warning left-in-bucket" : "error bucket-failed A.md"]);
    expect(await images()).toEqual([200, 200]);
    await site.publish();
    expect([site.problems, bucket.names(), await images()]).toEqual([[], ["b.png", "c.png"], [200, 200]]);
  },
);

test("uploads that no commit came to list are reported, and deleted by the next publish", async () => {
  const hub = await gitHubForTest();
  const { site, bucket } = await siteWith({ hub });
  hub.blockSecret("notes");
  await site.publish();
  expect(site.report).toMatchObject({ outcome: "stopped", uploaded: [] });
  expect(site.problems).toEqual(["error push-protection", "warning left-in-bucket"]);
  site.vault.write({ "A.md": null, "B.md": null, "C.md": null });
  await site.publish();
  expect([site.problems, bucket.names()]).toEqual([[], []]);
});

test("the uploads of a publish that has not ended are left alone for an hour", async () => {
  const { site, bucket } = await siteWith();
  const stalled = await siteWith({ bucket });
  stalled.site.memory.write = site.memory.write;
  await new Promise((resolve) => {
    const read = stalled.site.repository.read.bind(stalled.site.repository);
    stalled.site.repository.read = async () => ({ ...(await read()), commit: () => new Promise(resolve) });
    stalled.site.publish();
  });
  await site.publish({ publish: ["C.md"] });
  expect([site.problems, bucket.names()]).toEqual([["warning left-in-bucket"], ["a.png", "b.png"]]);
  site.now += 3_600_000;
  await site.publish({ publish: ["C.md"] });
  expect([site.problems, bucket.names()]).toEqual([[], []]);
});

test("an object stays while another site lists it, or while a ledger cannot be read", async () => {
  const { site, bucket } = await siteWith();
  const notes = { "Theirs.md": published("![[a.png]]"), "a.png": png(1) };
  const other = await siteWith({ notes, bucket, id: "other", repository: site.repository });
  await site.publish();
  await other.site.publish();
  await site.publish({ publish: [], unpublish: ["A.md"] });
  expect([site.problems, bucket.names()]).toEqual([[], ["a.png", "b.png"]]);

  site.repository.write({ ".pressroom/third.json": "{" });
  await other.site.publish({ publish: [], unpublish: ["Theirs.md"] });
  expect([other.site.problems.at(-1), bucket.names()]).toEqual(["warning left-in-bucket", ["a.png", "b.png"]]);
  site.repository.write({ ".pressroom/third.json": null });
  await other.site.publish({ publish: [] });
  expect(bucket.names()).toEqual(["b.png"]);
});

test("an object stays if another site starts to use it between the commit and the deletion", async () => {
  const { site, bucket } = await siteWith();
  const notes = { "Theirs.md": published("![[a.png]]"), "a.png": png(1) };
  const other = await siteWith({ notes, bucket, id: "other", repository: site.repository });
  await site.publish();
  const snapshot = await site.repository.read();
  const commit = (change) => snapshot.commit(change).finally(() => other.site.publish());
  vi.spyOn(site.repository, "read").mockResolvedValueOnce({ ...snapshot, commit });
  await site.publish({ publish: [], unpublish: ["A.md"] });
  expect([site.report.deleted, other.site.report.created]).toEqual([["notes/a.md"], ["notes/theirs.md"]]);
  expect(bucket.names()).toEqual(["a.png", "b.png"]);
});

test("a ledger that names a key outside the bucket is refused", async () => {
  const { site, bucket } = await siteWith();
  await site.publish();
  const ledger = ".pressroom/test.json";
  site.repository.write({ [ledger]: site.files[ledger].replaceAll(/(bucket:\w+)\/a-/g, "$1/../other/a-") });
  bucket.requests.length = 0;
  await site.publish();
  expect([site.problems, bucket.requests]).toEqual([["error bad-ledger"], []]);
});

test("with pull requests, an object goes only once neither the site nor the open request uses it", async () => {
  const hub = await gitHubForTest();
  const { site, bucket, images } = await siteWith({ hub, pullRequest: true });
  await site.publish();
  hub.mergePull(1);
  site.vault.write({ "A.md": published("![[c.png]]"), "c.png": png(4) });
  await site.publish();
  expect([site.problems, bucket.names()]).toEqual([["warning left-in-bucket"], ["a.png", "b.png", "c.png"]]);
  hub.pulls[1].state = "closed";
  site.vault.write({ "A.md": published("![[d.png]]"), "d.png": png(5) });
  await site.publish();
  expect([bucket.names(), await images()]).toEqual([
    ["a.png", "b.png", "d.png"],
    [200, 200],
  ]);
  hub.mergePull(3);
  await site.publish();
  expect([site.problems, bucket.names(), await images()]).toEqual([[], ["b.png", "d.png"], [200, 200]]);
});

test("an undo sends deleted images again from the vault, and is refused if the vault has lost one", async () => {
  const hub = await gitHubForTest();
  const { site, bucket, images, undo } = await siteWith({ hub, media: { thumbnailWidth: 4 } });
  await site.publish();
  const before = bucket.names();
  site.vault.write({ "A.md": published("![[c.png]]"), "c.png": png(4), "a.png": null });
  await site.publish();
  expect(await undo()).toMatchObject({
    outcome: "stopped",
    problems: [{ message: expect.stringMatching(/no longer has/) }],
  });
  site.vault.write({ "Moved/a.png": png(1) });
  bucket.requests.length = 0;
  const { uploaded, deletedFromBucket } = await undo({ dryRun: true });
  expect([uploaded.length, deletedFromBucket.length, bucket.requests]).toEqual([2, 2, []]);
  bucket.faultFor = () => FAULTS["a refusal"];
  expect(await undo()).toMatchObject({ outcome: "stopped", problems: [{ code: "bucket-failed" }] });
  bucket.faultFor = () => undefined;
  expect(await undo()).toMatchObject({ outcome: "published", problems: [], uploaded, deletedFromBucket });
  expect([bucket.names(), await images()]).toEqual([before, [200, 200]]);
  await undo();
  expect([site.problems, bucket.names()]).toEqual([[], []]);
});
