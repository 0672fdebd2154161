import { expect, test } from "vitest";
import { published, TestSite } from "../support/site.mjs";

const walk = (last) => published(`Over the stile.\n\nAlong the brook.\n\n${last}`);
const part = (text) => `---\npublish: embed\n---\n${text}`;

async function twoCopies(notes) {
  const laptop = new TestSite(notes);
  const desktop = new TestSite(notes, {}, { repository: laptop.repository });
  for (const copy of [laptop, desktop]) await copy.publish();
  return { laptop, desktop };
}

test("a note that is moved and edited keeps its page, which a copy without the edit leaves alone", async () => {
  const { laptop, desktop } = await twoCopies({ "Walk.md": walk("Home.") });
  laptop.vault.write({ "Walk.md": null, "Trips/Walk.md": walk("Mind the bull.") });
  await laptop.publish();
  expect(laptop.files["notes/walk.md"]).toContain("moved");
  desktop.vault.write({ "Walk.md": null, "Trips/Walk.md": walk("Home.") });
  expect([(await desktop.publish()).outcome, desktop.problems]).toEqual([
    "unchanged",
    ["warning behind-site Trips/Walk.md"],
  ]);
});

test("another note from the same template does not inherit a deleted note's page", async () => {
  const { laptop } = await twoCopies({ "Walk.md": walk("Home.") });
  laptop.vault.write({ "Walk.md": null, "Ride.md": walk("Away.") });
  expect((await laptop.publish()).deleted).toEqual(["notes/walk.md"]);
});

test("an embedded note that has moved is not taken for a private one", async () => {
  const { laptop, desktop } = await twoCopies({ "Walk.md": published("![[Part]]"), "Part.md": part("Ash.") });
  laptop.vault.write({ "Part.md": null, "Parts/Part.md": part("Birch.") });
  await laptop.publish();
  await desktop.publish();
  expect([desktop.problems, desktop.files["notes/walk.md"]]).toEqual([
    ["warning behind-site Walk.md"],
    expect.stringContaining("Birch."),
  ]);
});
