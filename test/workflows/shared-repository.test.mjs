import { expect, test } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { published, TestSite } from "../support/site.mjs";

/** Two vaults that publish to one repository. The colleague's is published first. */
async function team(theirNotes, myNotes, settings = {}) {
  const theirs = new TestSite(theirNotes, { id: "theirs", ...settings });
  await theirs.publish();
  const mine = new TestSite(myNotes, { id: "mine", ...settings });
  mine.repository = theirs.repository;
  await mine.publish();
  return { theirs, mine };
}

test("a link that names nothing in the vault leads to a colleague's page of that title", async () => {
  const { mine } = await team(
    { "Kiln.md": published("## Glaze\nHot.", "title: Kiln rules\n") },
    { "Mine.md": published("[[kiln rules#Glaze|How]] and [[Kiln rules#Gone|what]]", 'see: "[[Kiln rules]]"\n') },
  );
  expect(mine.page("Mine.md").body).toBe("[How](kiln.md#glaze) and [what](kiln.md)\n");
  expect(mine.page("Mine.md").text).toContain("see: kiln.md");
  expect(mine.problems).toEqual(["warning missing-heading Mine.md:5"]);
});

test.each([
  ["names a private note", { "Budget.md": published("") }, { "Diary/Budget.md": "Private." }, "[[Budget]]"],
  [
    "names one in another folder",
    { "B.md": published("", "title: Old/Budget\n") },
    { "Budget.md": "" },
    "[[Old/Budget]]",
  ],
  ["fits two pages", { "A/Budget.md": published("A"), "B/Budget.md": published("B") }, {}, "[[Budget]]"],
  ["names a guarded page", { "Budget.md": published("", "password: x\n") }, {}, "[[Budget]]"],
  ["is an embed", { "Budget.md": published("") }, {}, "![[Budget]]"],
])("but not if it %s", async (_, theirNotes, myNotes, link) => {
  const { mine } = await team(theirNotes, { ...myNotes, "Mine.md": published(link) }, { features: ["passwords"] });
  expect(mine.page("Mine.md").body).not.toContain("](");
});

test("the link follows the colleague's page as it comes, moves and goes", async () => {
  const { theirs, mine } = await team({ "Other.md": published("") }, { "Mine.md": published("[[Kiln]]") });
  const after = async (kiln) => {
    theirs.vault.write({ "Kiln.md": kiln });
    await theirs.publish();
    await mine.publish();
    return [mine.page("Mine.md").body.trim(), ...mine.problems];
  };
  expect(await after(published("Hot."))).toEqual(["[Kiln](kiln.md)"]);
  expect(await after(published("Hot.", "slug: oven\n"))).toEqual(["[Kiln](oven.md)"]);
  expect(await after(null)).toEqual(["Kiln", "warning broken-link Mine.md:4"]);
});

test("a page that was deleted by hand, or whose ledger leads off the site, gets no link", async () => {
  const { mine } = await team(
    { "A.md": published("A"), "B.md": published("B") },
    { "Mine.md": published("[[A]] [[B]]") },
  );
  const ledger = ".pressroom/theirs.json";
  mine.repository.files.delete("notes/a.md");
  mine.repository.files.set(
    ledger,
    Buffer.from(mine.files[ledger].replace('"url":"notes/b.md"', '"url":"/example.org"')),
  );
  await mine.publish();
  expect(mine.page("Mine.md").body).toBe("A B\n");
});

test("a conflict with a colleague's page advises only what settles it", async () => {
  const target = { kind: "folder", path: "../wiki" };
  const { run, write } = vaultWith({ "A/Plan.md": note("Theirs."), "B/Plan.md": "" }, [
    { id: "theirs", target, route: "{name}", select: { within: ["A"] } },
    { id: "mine", target, select: { within: ["B"] } },
  ]);
  await run(["publish", "--site", "theirs"]);
  write({ "B/Plan.md": published("Mine.", "permalink: plan\n") });
  const { stdout } = await run(["publish", "--site", "mine"]);
  expect(stdout).toContain("Give the note another permalink.");
  expect(stdout).not.toContain("overwrite");
  write({ "B/Plan.md": published("Mine.", "permalink: my-plan\n") });
  expect((await run(["publish", "--site", "mine"])).status).toBe(0);
});
