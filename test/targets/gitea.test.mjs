import { expect, test } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { testWith } from "../support/generators.mjs";
import { EMAIL, startGitea } from "../support/gitea.mjs";
import { click, fill, launch, see } from "../support/obsidian/jsdom.mjs";
import { gitHubForTest, publishingTo } from "../support/obsidian/site.mjs";
import { problemOf, startSite } from "./support.mjs";

testWith("gitea")(
  "a team publishes to Gitea by pull request, again and again, under each author's name",
  async () => {
    const { api, url, token } = await startGitea();
    await api("POST", "/branch_protections", { rule_name: "main" });
    const target = { kind: "git", url, pullRequest: true };
    const author = vaultWith({ "A.md": note("One.") }, [{ target }]);
    const env = { PRESSROOM_TOKEN: token, GIT_AUTHOR_NAME: "First author", GIT_AUTHOR_EMAIL: EMAIL };
    const run = async (notes, command = "publish") => {
      author.write(notes);
      const { sites, stderr } = await author.run([command, "--json"], { env });
      expect([stderr, sites[0].problems]).toEqual(["", []]);
      return sites[0];
    };
    const pages = async (ref) => (await api("GET", `/contents/notes?ref=${ref}`)).map(({ name }) => name);
    const branches = async () => (await api("GET", "/branches")).map(({ name }) => name);

    const first = await run({});
    expect(first.pullRequestUrl).toMatch(/author\/site\/pulls\/1$/);
    expect(await api("GET", `/git/commits/${first.commit}`)).toMatchObject({
      author: { login: "author" },
      commit: { author: { name: "First author", email: EMAIL } },
    });
    expect((await run({ "B.md": note("Two.") })).pullRequestUrl).toBe(first.pullRequestUrl);
    expect((await api("GET", "/pulls/1")).body).toMatch(/notes\/a\.md[^]*notes\/b\.md/);
    expect((await run({})).outcome).toBe("unchanged");
    await run({ "Slip.md": note("Oops.") });
    expect((await run({ "Slip.md": null }, "rollback")).deleted).toEqual(["notes/slip.md"]);

    await api("POST", "/pulls/1/merge", { Do: "squash" });
    expect((await run({ "C.md": note("Three.") })).pullRequestUrl).toMatch(/pulls\/2$/);
    expect(await api("GET", "/pulls/2/commits")).toHaveLength(1);
    await api("PATCH", "/pulls/2", { state: "closed" });
    expect((await run({ "C.md": note("Three, mended.") })).pullRequestUrl).toMatch(/pulls\/3$/);

    // A colleague's pull request, from the plugin, is open beside it.
    const hub = await gitHubForTest();
    const colleague = publishingTo(hub, { id: "wiki", name: "Wiki", target, url: undefined });
    const obsidian = await launch({ notes: { "D.md": note("Four.") }, ...colleague, secrets: { "blog-token": token } });
    obsidian.openSettings();
    for (const page of ["Wiki", "Advanced", "Destination"]) await click(page);
    await fill("Your name", "Second author");
    await fill("Your email address", "second@example.com");
    obsidian.run("publish-all");
    await click("Publish");
    await see(".notice", /Sent for review/);
    expect(await api("GET", "/pulls/4/commits")).toMatchObject([
      { commit: { author: { name: "Second author", email: "second@example.com" } } },
    ]);
    expect(obsidian.storedSettings()).not.toContain("second@");

    await api("POST", "/pulls/3/merge", { Do: "merge" });
    await api("POST", "/pulls/4/merge", { Do: "squash" });
    expect(await pages("main")).toEqual(["a.md", "b.md", "c.md", "d.md"]);
    expect((await run({})).outcome).toBe("unchanged");
    expect(await branches()).not.toContain("pressroom-review/blog");
  },
  300_000,
);

test("a git host with no API for pull requests is refused, and gets no notes", async () => {
  const site = await startSite("git", { target: { pullRequest: true } });
  expect((await problemOf(site.publish({ "a.md": "A" }))).message).toMatch(/offers.*pull requests.*Gitea or Forgejo/);
  expect(site.hub.requests.filter(({ write }) => write)).toEqual([]);
});
