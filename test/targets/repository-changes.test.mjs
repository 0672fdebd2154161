import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { measureText } from "../../src/base/hash";
import { failOnce, isWrite, LEDGER, newWork, problemOf, publishTo, SITE, startSite, testTime } from "./support.mjs";

const FILES = { "a.md": "A", [LEDGER]: "1" };
const MANY = Object.fromEntries(Array.from({ length: 401 }, (_, n) => [`${n}.md`, "A"]));
const REVIEW = "pressroom-review/blog";
const SOMEONE = ["-c", "user.name=Someone", "-c", "user.email=someone@example.com"];
const git = (hub, args, input) =>
  execFileSync("git", ["--git-dir", hub.gitDir, ...SOMEONE, ...args], { input, encoding: "latin1" }).trim();
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe.each(["github", "git"])("on %s", (kind) => {
  test.each([
    ["the default branch", { branch: "master" }, "master"],
    ["another branch", {}, "pages"],
  ])("%s is not made anew after a rename", async (_, options, branch) => {
    const { hub, publish } = await startSite(kind, { ...options, target: { branch } });
    expect(codesOf(await publish(FILES))).toEqual([]);
    git(hub, ["branch", "-m", branch, "live"]);
    expect(await problemOf(publish({ "a.md": null }))).toMatchObject({
      code: "branch-not-found",
      message: expect.stringContaining("set the site's branch to “live”"),
    });
    expect(hub.branches()).not.toContain(branch);
  });

  test("a branch that was merged and deleted is started again, with a warning", async () => {
    const { publish, texts } = await startSite(kind, { files: FILES, target: { branch: "notes" } });
    expect(codesOf(await publish({ "a.md": "B" }))).toEqual(["branch-left-behind"]);
    expect([texts("notes")["a.md"], codesOf(await publish({ "a.md": "C" }))]).toEqual(["B", []]);
  });

  test("a file that should be in LFS gets a warning, by git's rules for .gitattributes", async () => {
    const files = {
      ".gitattributes": [
        "# *.gif filter=lfs",
        "*.[pP]ng filter=lfs -text",
        "/films/** filter=lfs",
        "my[[:space:]]*.pdf filter=lfs",
        "[z-a] filter=lfs",
        "icons/*.png !filter",
      ].join("\r\n"),
      "free/.gitattributes": "* -filter\n",
    };
    const { publish } = await startSite(kind, { files });
    const all = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
    expect(codesOf(await publish(all("a.gif", "icons/a.png", "free/b/a.png", "b/films/a.mp4", "apng")))).toEqual([]);
    expect((await publish(all("b/a.png", "films/b/a.mp4", "my cv.pdf", "icons/b/a.Png"))).warnings).toMatchObject([
      { code: "lfs-not-used", message: expect.stringContaining("b/a.png and 3 other files") },
    ]);
  });

  test.each([403, 503])("a %i with retry-after is waited out, whatever it says", async (status) => {
    const { hub, publish } = await startSite(kind);
    const { work, waits } = testTime();
    failOnce(hub, isWrite, { status, headers: { "retry-after": "9" }, body: { message: "Not now." } });
    await publish(FILES, { work });
    expect([waits, hub.commitCount()]).toEqual([[9000], 2]);
  });
});

describe("Pressroom's own branches on GitHub", () => {
  test("the review branch goes once its pull request is closed, even with nothing to publish", async () => {
    const { hub, publish } = await startSite("github", { target: { pullRequest: true } });
    await publish(FILES);
    await publish(FILES);
    expect(hub.branches()).toEqual(["main", REVIEW]);
    hub.pulls[0].state = "closed";
    expect([codesOf(await publish({})), hub.branches()]).toEqual([[], ["main"]]);
  });

  test("after pull requests are turned off, an open one is named and a closed one's branch goes", async () => {
    const { hub, publish, settings } = await startSite("github", { target: { pullRequest: true } });
    await publish(FILES);
    settings.pullRequest = false;
    expect((await publish({})).warnings).toMatchObject([{ message: expect.stringMatching(/pull\/1$/) }]);
    hub.pulls[0].state = "closed";
    expect([codesOf(await publish({})), hub.branches()]).toEqual([[], ["main"]]);
  });

  test("an upload branch that cannot be deleted is named by every publish", async () => {
    const { hub, publish } = await startSite("github");
    const refusal = { status: 422, body: { message: "Repository rule violations found" } };
    hub.intercept(({ method }) => (method === "DELETE" ? refusal : undefined));
    for (const files of [MANY, {}]) {
      const { warnings } = await publish(files);
      expect(warnings).toMatchObject([
        { code: "branch-left-behind", message: expect.stringContaining(hub.branches()[1]) },
      ]);
    }
  });

  test("the upload branch starts at a commit that asks for no build", async () => {
    const { hub, publish } = await startSite("github");
    await publish(MANY);
    const created = hub.requests.find(({ path }) => path.endsWith("/git/refs"));
    expect(hub.commit(created.body.sha).message).toMatch(/^\[skip ci]/);
    expect([hub.commit().message, hub.commitCount()]).toEqual(["Publish notes\n\nDetails.", 2]);
  });
});

test.each([
  [{ commit: null }, [{ type: "FORBIDDEN", path: ["createCommitOnBranch", "commit"], message: "No." }]],
  [null, [{ type: "NEW_KIND", path: ["createCommitOnBranch"], message: "Odd." }]],
  [{ commit: null }, undefined],
  [null, undefined],
])(
  "a commit that landed is found after GraphQL answers %j with the errors %j",
  async (createCommitOnBranch, errors) => {
    const { hub, publish } = await startSite("github");
    failOnce(hub, isWrite, { after: { status: 200, body: { data: { createCommitOnBranch }, errors } } });
    expect([(await publish(FILES)).commit.id, hub.commitCount()]).toEqual([hub.head(), 2]);
  },
);

describe("a git host", () => {
  test("keeps files whose names have a backslash, are not UTF-8, or mean something on Windows", async () => {
    const { hub, publish } = await startSite("git");
    const blob = git(hub, ["rev-parse", "main:README.md"]);
    const listing = ["a\\b.png", "caf\xe9", "caf\xe8", "...", "notes.md"].map(
      (name) => `100755 blob ${blob}\t${name}\0`,
    );
    const tree = git(hub, ["mktree", "-z"], Buffer.from(listing.join(""), "latin1"));
    hub.rewind("main", git(hub, ["commit-tree", tree, "-m", "Odd names"]));
    await publish({ "notes/a.md": "A" });
    expect(git(hub, ["diff", "--name-status", "main~", "main"])).toBe("A\tnotes/a.md");
    git(hub, ["fsck", "--strict"]);
  });

  test.each([1, 2])("is read again when its history is amended before fetch %i", async (fetch) => {
    const { hub, open } = await startSite("git", { files: FILES });
    git(hub, ["config", "uploadpack.allowAnySHA1InWant", "false"]);
    git(hub, ["config", "uploadpack.allowReachableSHA1InWant", "true"]);
    const tree = git(hub, ["rev-parse", `${hub.push({ [LEDGER]: "2" })}^{tree}`]);
    hub.rewind("main", hub.commit().parents[0]);
    const amend = () => {
      hub.rewind("main", git(hub, ["commit-tree", tree, "-m", "Amended"]));
      git(hub, ["prune", "--expire=now"]);
    };
    failOnce(hub, (_, number) => number === fetch + 1, amend);
    expect((await open().read(SITE, newWork())).ledgers.get(SITE)).toBe("2");
  });
});

test("line ends that git has changed in a folder are no edit, in either direction", async () => {
  const written = { "a.md": "One\nTwo\n", "b.csv": "1\r\n2\r\n", "c.csv": "3\r\n", "edited.md": "Old\n" };
  const blobs = Object.values(written).map((text) => measureText(text).blob);
  const ledger = JSON.stringify(blobs, null, 1);
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const onDisk = { "a.md": crlf(written["a.md"]), "b.csv": "1\n2\n", "edited.md": "New\r\n", [LEDGER]: crlf(ledger) };
  const { open, root } = await startSite("folder", { files: { ...written, ...onDisk } });
  const snapshot = await open().read(SITE, newWork());
  const found = await snapshot.look([...Object.keys(written), LEDGER], newWork());
  expect([...found.values()]).toEqual([...blobs.slice(0, 3), measureText("New\r\n").blob, measureText(ledger).blob]);
  expect([snapshot.ledgers.get(SITE), String(await snapshot.read("b.csv"))]).toEqual([ledger, written["b.csv"]]);
  await publishTo(open(), { "a.md": null, [LEDGER]: "[]" });
  expect(fs.existsSync(`${root}/a.md`)).toBe(false);
});
