import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { sharpEncoder } from "../../../src/cli/sharp-encoder";
import { isListedHost, stemOfCopy } from "../../../src/media/outside-address";
import { outsideOf } from "../../../src/outside/outside";
import { KEY, startBucket } from "../../bucket/support.mjs";
import { note, pressroom, readTree, scratch, SETTINGS_FILE, writeTree } from "../../support/cli.mjs";
import { image, photo, SECRET } from "../../support/images.mjs";
import { click, launch, see } from "../../support/obsidian/jsdom.mjs";
import { png, published, TestSite } from "../../support/site.mjs";

/** Each answer is a body, or a function that answers. */
async function imageHost(answers) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push(request);
    const answer = answers[request.url.split("?")[0]];
    if (typeof answer === "function") answer(response);
    else response.writeHead(answer ? 200 : 404).end(answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, origin: `http://${host}`, answers, requests, asked: () => requests.map(({ url }) => url) };
}

const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();
const mediaOf = (site) => Object.keys(site.files).filter((file) => file.startsWith("media/"));
const holds = (site, bytes) => [...site.repository.files.values()].some((file) => file.equals(bytes));

function copyingFrom({ host }, notes, media = {}) {
  const settings = { media: { copyFrom: { hosts: [host] }, ...media } };
  return new TestSite(notes, settings, { outside: outsideOf(scratch()), encodeImage: sharpEncoder });
}

describe("a listed host", () => {
  test("gives an image once, cleaned and typed by its content, wherever a page shows it", async () => {
    const web = await imageHost({ "/kiln.png": await photo("jpeg") });
    const address = `http://me:${SECRET}@${web.host}/kiln.png?X-Amz-Signature=${SECRET}`;
    const body = `![A|20](${address}) <img src="${address}&amp;Expires=2"> ![B][b]\n\n[b]: ${address}`;
    const site = copyingFrom(web, {
      "A.md": published(body, `cover: ${address}\n`),
      "B.md": published(`![](${address})`),
    });
    await site.publish();
    expect(site.problems).toEqual([]);
    expect(mediaOf(site)).toEqual([expect.stringMatching(/^media\/kiln-[\da-f]{12}\.jpg$/)]);
    expect(site.page("A.md").text.split(mediaOf(site)[0])).toHaveLength(5);
    expect(site.everything).not.toContain(SECRET);
    expect(web.requests.map(({ headers }) => [headers.authorization, headers.cookie])).toEqual([
      [undefined, undefined],
    ]);
  });

  test("is asked only for text that is going out", async () => {
    const web = await imageHost({ "/a.png": png(1) });
    const at = (name) => `![](${web.origin}/${name}.png)`;
    const site = copyingFrom(web, {
      "A.md": published(`${at("a")} %%${at("comment")}%% \`${at("code")}\` [link](${web.origin}/link.png)`),
      "Other.md": published(at("other")),
      "Guarded.md": published(at("guarded"), "password: x\n"),
      "Diary.md": at("diary"),
    });
    expect((await site.publisher.check(site.settings)).pages).toHaveLength(2);
    expect(web.asked()).toEqual([]);
    await site.publish({ publish: ["A.md", "Guarded.md"] });
    site.vault.write({ "A.md": published(at("typed")) });
    await site.publisher.recall(site.settings, { publish: "all" });
    expect(web.asked()).toEqual(["/a.png"]);
    expect(holds(site, png(1))).toBe(true);
  });

  test("is not needed again after a new signature, new options or a new device", async () => {
    const web = await imageHost({ "/a.png": await image("png") });
    const site = copyingFrom(web, { "A.md": published(`![](${web.origin}/a.png?token=1)`) }, { widths: [10] });
    await site.publish();
    const before = [mediaOf(site), site.page("A.md").text];
    expect(before[0]).toHaveLength(2);
    site.restart();
    site.configure({ media: { ...site.settings.media, webp: true } });
    site.vault.write({ "A.md": published(`![](${web.origin}/a.png?token=2)`) });
    await site.publish();
    expect([mediaOf(site), site.page("A.md").text]).toEqual(before);
    expect(web.asked()).toHaveLength(1);
  });

  test("a copy that was changed on the site is not given up when its source has gone", async () => {
    const web = await imageHost({ "/a.png": png(1) });
    const site = copyingFrom(web, { "A.md": published(`![](${web.origin}/a.png)`) });
    await site.publish();
    site.repository.write({ [mediaOf(site)[0]]: png(2) });
    delete web.answers["/a.png"];
    site.restart();
    await site.publish();
    expect(site.problems).toEqual(["error unreadable-file A.md:4"]);
    expect(site.page("A.md").body).toContain(mediaOf(site)[0]);
  });

  test.each([
    ["answers 404", undefined],
    ["no JPEG", "<html>Sign in</html>"],
    ["no JPEG", '<svg xmlns="http://www.w3.org/2000/svg"/>'],
    ["more than 5 times", redirectTo("/a.png")],
    ["over 30 MB", (response) => response.writeHead(200, { "content-length": 4e7 }).write("x")],
    ["over 30 MB", (response) => (response.write(Buffer.alloc(32e6)), response.end())],
    [
      "aborted",
      (response) => response.writeHead(200, { "content-length": 999 }).write(png(1), () => response.destroy()),
    ],
  ])("after %j, the page lacks the image until a later publish gets it", async (reason, answer) => {
    const web = await imageHost({ "/a.png": answer, "/b.png": png(1) });
    const site = copyingFrom(web, { "A.md": published(`![](${web.origin}/a.png?sig=${SECRET})`) });
    await site.publish();
    expect(site.problems).toEqual(["warning image-not-copied A.md:4"]);
    expect(site.report.problems[0].message).toContain(reason);
    expect(site.everything + site.report.problems[0].message).not.toContain(SECRET);
    web.answers["/a.png"] = redirectTo("/b.png");
    await site.publish();
    expect([site.problems, holds(site, png(1))]).toEqual([[], true]);
  });

  test("leads to no other host, by a note or by a redirect", async () => {
    const other = await imageHost({ "/b.png": png(1) });
    const web = await imageHost({ "/a.png": redirectTo(`${other.origin}/b.png`) });
    const site = copyingFrom(web, { "A.md": published(`![](${web.origin}/a.png) ![](${other.origin}/b.png)`) });
    await site.publish();
    expect(site.report.problems[0].message).toContain(`redirects to ${other.host}`);
    expect([other.asked(), site.page("A.md").body.trim()]).toEqual([[], `![](${other.origin}/b.png)`]);
  });

  test("a cancel ends the wait for it", async () => {
    const controller = new AbortController();
    const web = await imageHost({ "/a.png": () => controller.abort() });
    const site = copyingFrom(web, { "A.md": published(`![](${web.origin}/a.png)`) });
    await site.publish({}, { signal: controller.signal });
    expect([site.problems, site.files]).toEqual([["error cancelled"], {}]);
  });
});

test.each([
  ["/a.png?X-Amz-Date=1&w=2", "/a.png?w=2&X-Amz-Date=2", true],
  ["/a.png?ex=1&is=1&hm=1", "/a.png?ex=2&is=2&hm=2", true],
  ["/file?id=1&signature=1", "/file?id=1&signature=2", true],
  ["/a.png?w=1", "/a.png?w=2", false],
  ["/file?token=1", "/file?token=2", false],
  ["/one/a.png", "/two/a.png", false],
])("%s and %s are one image: %s", (a, b, isSame) => {
  const [first, second] = [a, b].map((each) => stemOfCopy(new URL(each, "https://files.example")));
  expect(first === second).toBe(isSame);
});

test("a host is listed by its whole name, or below a star", () => {
  const hosts = ["files.example", "a.cdn.example", "myfiles.example", "files.example.test", "mycdn.example"];
  const listed = hosts.filter((host) => isListedHost(new URL(`https://${host}`), ["Files.example", "*.cdn.example"]));
  expect(listed).toEqual(["files.example", "a.cdn.example"]);
});

describe("a listed folder", () => {
  function besideVault(files, notes, folders = ["../img"], more = {}) {
    const root = scratch({ "vault/Home.md": "", ...files });
    const outside = outsideOf(path.join(root, "vault"));
    return { root, site: new TestSite(notes(root), { media: { copyFrom: { folders } }, ...more }, { outside }) };
  }

  test("gives its images by name or by path, after the vault's own, and follows their changes", async () => {
    const files = {
      "img/a.png": png(1),
      "img/sub/b c.png": png(2),
      "img/d.png": png(3),
      "img/own.png": png(4),
      "img/e.png": png(7),
    };
    const { root, site } = besideVault(files, (folder) => ({
      "A.md": published(
        `![](../img/sub/b%20c.png) ![](file://${folder}/img/d.png) ![](${folder}/img/e.png) ![[own.png]]`,
        "image: a.png\n",
      ),
      "Deep/own.png": png(5),
    }));
    await site.publish();
    expect([site.problems, [1, 2, 3, 4, 5, 7].filter((seed) => holds(site, png(seed)))]).toEqual([[], [1, 2, 3, 5, 7]]);
    expect(site.everything).not.toContain(root);
    writeTree(root, { "img/a.png": png(6, 9) });
    await site.publish();
    expect([holds(site, png(1)), holds(site, png(6, 9))]).toEqual([false, true]);
  });

  test("gives nothing beside it, behind a link, in the vault, or that is no image", async () => {
    const files = {
      "site/a.png": SECRET,
      "site/notes.txt": SECRET,
      "vault/Private/p.png": png(1),
      "site/.hidden/h.png": png(1),
    };
    const elsewhere = path.join(scratch({ "k.png": png(1) }), "k.png");
    const body = (root) =>
      `![[link.png]] ![[notes.txt]] ![[h.png]] ![](${elsewhere}) ![](file://${root}/vault/Private/p.png)`;
    const { root, site } = besideVault(
      files,
      (folder) => ({ "A.md": published(body(folder)), "B.md": published("![[a.png]]") }),
      [".."],
    );
    fs.symlinkSync(elsewhere, path.join(root, "site/link.png"));
    await site.publish();
    expect(mediaOf(site)).toEqual([]);
    expect(site.problems).toContain("error unreadable-file B.md:4");
  });

  test("that is not on this computer takes no image off the site", async () => {
    const { root, site } = besideVault({ "img/a.png": png(1) }, () => ({ "A.md": published("![[a.png]]") }));
    await site.publish();
    fs.rmSync(path.join(root, "img"), { recursive: true });
    await site.publish();
    expect([site.problems, holds(site, png(1))]).toEqual([["warning not-synced A.md:4"], true]);
  });
});

test("the built plugin copies from a host and a folder, and asks nothing to check", async () => {
  const web = await imageHost({ "/a.png": png(1) });
  const root = scratch({ "vault/Home.md": "", "img/b.png": png(2) });
  const media = { copyFrom: { hosts: [web.host], folders: ["../img"] } };
  const obsidian = await launch({
    folder: path.join(root, "vault"),
    notes: { "A.md": note(`![](${web.origin}/a.png) ![[b.png]]`) },
    settings: { sites: [{ id: "blog", generator: "markdown", target: { kind: "folder", path: "../site" }, media }] },
  });
  obsidian.run("check-notes");
  await see(".notice", /no problems/i);
  expect(web.asked()).toEqual([]);
  obsidian.run("publish-all");
  await click("Publish");
  await see(".notice", "1 page created");
  const sent = fs.readdirSync(path.join(root, "site/media")).sort();
  expect(sent.map((name) => fs.readFileSync(path.join(root, "site/media", name)))).toEqual([png(1), png(2)]);
  expect(readTree(path.join(root, "site"))["notes/a.md"]).toContain(
    `![](../media/${sent[0]}) ![](../media/${sent[1]})`,
  );
  expect(web.asked()).toEqual(["/a.png"]);
});

test("a copy, its widths and a card move to a bucket, with no second fetch", async () => {
  const [web, bucket] = [await imageHost({ "/a.png": await image("png") }), await startBucket()];
  const [cwd, target] = [scratch({ "A.md": note(`![](${web.origin}/a.png)`) }), { kind: "folder", path: scratch() }];
  const env = { XDG_STATE_HOME: scratch(), PRESSROOM_BUCKET_KEY: KEY, PRESSROOM_BUCKET_SECRET: KEY };
  async function publish(more) {
    const media = { copyFrom: { hosts: [web.host] }, widths: [10], ...more };
    writeTree(cwd, {
      [SETTINGS_FILE]: JSON.stringify({ sites: [{ id: "a", generator: "markdown", target, cards: {}, media }] }),
    });
    expect((await pressroom(["publish"], { cwd, env })).status).toBe(0);
  }
  await publish();
  await publish({ bucket: bucket.settings });
  await publish({ bucket: bucket.settings });
  expect([bucket.names(), web.asked()]).toEqual([["a-10w.png", "a.png", "card.png"], ["/a.png"]]);
  expect(Object.keys(readTree(target.path)).filter((file) => file.endsWith(".png"))).toEqual([]);
});
