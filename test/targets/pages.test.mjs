import { expect, test } from "vitest";
import { newRepositoryUrl } from "../../src/targets/browse";
import { failOnce, isWrite, newWork, problemOf, startSite } from "./support.mjs";

const PUBLIC = { isPrivate: false, pagesUrl: "https://notes.example/" };
const ALLOWED = { ...PUBLIC, pagesPermission: "write" };

test.each([undefined, { after: "drop" }])("turns Pages on for the site's branch, with the fault %j", async (fault) => {
  const { hub, open, publish } = await startSite("github", { ...ALLOWED, target: { branch: "live" } });
  const settingsUrl = `${hub.apiUrl}/owner/site/settings/pages`;
  await publish({ "index.md": "Home" });
  expect([await open().pages(newWork()), await open().isPrivate(newWork())]).toEqual([
    { kind: "off", settingsUrl },
    false,
  ]);
  failOnce(hub, isWrite, fault);
  const on = { kind: "on", settingsUrl, url: "https://notes.example/", source: { branch: "live", folder: "/" } };
  expect([await open().enablePages(newWork()), await open().pages(newWork())]).toEqual([on, on]);
});

test("a token with only Contents gets the choices to make, and sees when they are made", async () => {
  const { hub, open } = await startSite("github", PUBLIC);
  expect(await open().enablePages(newWork())).toMatchObject({
    kind: "not-allowed",
    advice: expect.stringContaining("“Deploy from a branch”, then “main” and “/ (root)”"),
  });
  hub.turnOnPages();
  expect(await open().pages(newWork())).toMatchObject({ kind: "on", url: "https://notes.example/" });
});

test("Pages that the token may not read is still known to be on", async () => {
  const { hub, open } = await startSite("github", { plan: "pro" });
  hub.turnOnPages();
  expect(await open().pages(newWork())).toEqual({ kind: "on", settingsUrl: expect.any(String) });
});

test("a site that a workflow builds is left as it is", async () => {
  const { hub, open } = await startSite("github", ALLOWED);
  hub.turnOnPages({ build_type: "workflow" });
  expect(await open().enablePages(newWork())).toMatchObject({ kind: "on", source: undefined });
  expect(hub.requests.filter(isWrite)).toEqual([]);
});

test("a private repository on the free plan is told to go public", async () => {
  const { open } = await startSite("github", { pagesPermission: "write" });
  expect([await open().isPrivate(newWork()), (await open().enablePages(newWork())).kind]).toEqual([
    true,
    "needs-public",
  ]);
});

test.each([
  [{ files: null }, "target-failed", /branch must exist/],
  [{ target: { repo: "owner/stie" } }, "repository-not-found", /owner\/stie/],
])("any other failure (%j) is a refusal", async (options, code, message) => {
  const { open } = await startSite("github", { ...ALLOWED, ...options });
  expect(await problemOf(open().enablePages(newWork()))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("links to the form for a new repository", () => {
  expect(newRepositoryUrl("my notes")).toBe("https://github.com/new?name=my+notes&visibility=public");
});
