// A bucket, through the built main.js and the built command line.
import { expect, test } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { click, fill, launch, see, textsOf, until } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, pageOn, pagesOn, publishingTo } from "../support/obsidian/site.mjs";
import { png } from "../support/site.mjs";
import { FAULTS, KEY, startBucket, statusesOfImagesIn } from "./support.mjs";

const NOTES = { "A.md": note("![[a.png]]"), "B.md": note("b"), "a.png": png(1), "c.png": png(2) };
const SECRETS = { accessKeySecret: "access", secretKeySecret: "secret" };

async function author({ isOn = true } = {}) {
  const [hub, bucket] = await Promise.all([gitHubForTest(), startBucket()]);
  const { settings, secrets } = publishingTo(
    hub,
    isOn ? { media: { bucket: { ...bucket.settings, ...SECRETS } } } : {},
  );
  const obsidian = await launch({ notes: NOTES, settings, secrets: { ...secrets, access: KEY, secret: KEY } });
  /** Runs a command, presses these buttons in turn, and gives the notice that it ends with. */
  async function run(command, ...answers) {
    const before = obsidian.notices().length;
    obsidian.run(command);
    for (const answer of answers) await click(answer);
    await until(() =>
      expect(obsidian.notices().length > before && textsOf(".notice .pressroom-progress").length === 0).toBe(true),
    );
    return obsidian.notices().slice(before).join("\n");
  }
  const images = () => statusesOfImagesIn([pageOn(hub, "notes/a.md")], bucket);
  return { hub, bucket, obsidian, run, images };
}

test("a bucket is set up in the settings, shows in the view, and serves the image for good", async () => {
  const { hub, bucket, obsidian, run } = await author({ isOn: false });
  obsidian.openSettings();
  for (const page of ["Blog", "Advanced", "Bucket"]) await click(page);
  await click("Use a bucket");
  const { endpoint, name, url } = bucket.settings;
  for (const row of Object.entries({ Endpoint: endpoint, "Bucket name": name, "Public address": url }))
    await fill(...row);
  await click("Save");
  await fill("Access key", "access");
  await fill("Secret key", "secret");
  await until(() =>
    expect(JSON.parse(obsidian.storedSettings()).sites[0].media.bucket).toEqual({ ...bucket.settings, ...SECRETS }),
  );

  obsidian.run("open-view");
  await see(".pressroom-state", /Bucket: 1 file to upload\./);
  await run("check-notes");
  expect(bucket.requests).toEqual([]);
  expect(await run("publish-all", "Publish")).toMatch(/2 pages created/);
  const answer = await fetch(/http:[^)]+/.exec(pageOn(hub, "notes/a.md"))[0]);
  expect(Buffer.from(await answer.arrayBuffer())).toEqual(png(1));
  expect(answer.headers.get("cache-control")).toMatch(/immutable/);
  expect([...hub.files()].flat().join()).not.toMatch(new RegExp(`${KEY}|media/`));
});

test.each([0, 1, 2].flatMap((at) => ["a refusal", "a lost answer"].map((fault) => [fault, at])))(
  "%s at request %i of a changed image leaves the page whole, and nothing behind in the end",
  async (fault, at) => {
    const { bucket, obsidian, run, images } = await author();
    await run("publish-all", "Publish");
    await obsidian.write("A.md", note("![[c.png]]"));
    bucket.requests.length = 0;
    bucket.faultFor = () => bucket.requests.length === at + 1 && FAULTS[fault];
    const notice = await run("publish-all");
    expect(bucket.requests[at].split(" ")[0]).toBe(["PUT", "HEAD", "DELETE"][at]);
    const refusals = [/held back.*may not write/, /held back.*public cannot read/, /1 page updated.*(warning|unused)/];
    expect(notice).toMatch(fault === "a refusal" ? refusals[at] : /^[^.]*1 page updated\.(?!.*warning)/);
    expect(await images()).toEqual([200]);
    await run("publish-all");
    expect([bucket.names(), await images()]).toEqual([["c.png"], [200]]);
  },
);

test("a device without the keys says where they go, and publishes the other notes", async () => {
  const { hub, bucket, obsidian, run } = await author();
  obsidian.app.secretStorage.setSecret("secret", "");
  expect(await run("publish-all", "Publish")).toMatch(/keys are missing.*settings/);
  expect([pagesOn(hub), bucket.requests]).toEqual([["notes/b.md"], []]);
});

test("the command line reports the objects, and sends a shared key to one host only", async () => {
  const [one, two] = await Promise.all([startBucket(), startBucket()]);
  const sites = [one, two].map(({ settings }, at) => ({ id: `s${at}`, media: { bucket: settings } }));
  const { run } = vaultWith(NOTES, sites);
  const env = { PRESSROOM_BUCKET_KEY: KEY, PRESSROOM_BUCKET_SECRET: KEY };
  expect(await run(["publish"], { env })).toMatchObject({ status: 2, stderr: expect.stringMatching(/BUCKET_KEY_S1/) });
  expect((await run(["status", "--site", "s0"])).stdout).toMatch(/Bucket: 1 file to upload\./);
  expect([one.requests, two.requests]).toEqual([[], []]);
  const own = { ...env, PRESSROOM_BUCKET_KEY_S1: KEY, PRESSROOM_BUCKET_SECRET_S1: KEY };
  const report = { created: ["notes/a.md", "notes/b.md"], uploaded: [expect.stringMatching(/^a-\w+\.png$/)] };
  expect((await run(["publish", "--json"], { env: own })).sites).toMatchObject([report, report]);
});
