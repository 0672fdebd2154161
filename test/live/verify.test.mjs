import fs from "node:fs";
import { expect, test } from "vitest";
import { note, vaultWith } from "../support/cli.mjs";
import { HTML, startHost } from "./support.mjs";

const NOTES = { "Kiln.md": note("Hot. ![[plan.pdf]]"), "Glaze.md": note("Blue."), "plan.pdf": "%PDF-1.4" };

async function published(notes = NOTES) {
  const host = await startHost();
  const author = vaultWith(notes, [{ url: host.url }]);
  await author.run(["publish"]);
  host.files = author.site();
  async function verify() {
    const { status, sites } = await author.run(["verify", "--json"], { env: { PRESSROOM_TOKEN: "secret" } });
    return [status, ...sites[0].problems.map(({ code, note }) => `${code} ${note ?? "site"}`)];
  }
  return { host, author, verify };
}

test("a site that serves everything passes, and is shown no token", async () => {
  const { host, author, verify } = await published();
  expect(await verify()).toEqual([0]);
  expect(host.requests).toHaveLength(4);
  expect(JSON.stringify(host.requests)).not.toMatch(/secret|authorization|cookie/);
  expect((await author.run(["verify"])).stdout).toContain("The site serves 2 pages and 1 attachment.");
});

const isGlaze = ({ url }) => url.includes("glaze");
const isPdf = ({ url }) => /^\/media\/.*\.pdf$/.test(url);
const to = (location) => [302, { location }];
let visits = 0;
const softPage = ({ url }) => [200, HTML, `<title>Oops</title>Nothing at ${url}. Request ${visits++}`];
const login = () => [200, HTML, `<title>Sign in</title><input type="password" data-once="${visits++}">`];
const GLAZE_MISSING = [1, "not-served Glaze.md"];
const GLAZE_UNKNOWN = [0, "could-not-check Glaze.md"];
const ALL_UNKNOWN = [...GLAZE_UNKNOWN, "could-not-check Kiln.md"];

test.each([
  ["lacks a page", (request) => (isGlaze(request) ? [404] : undefined), GLAZE_MISSING],
  ["lacks an attachment", (request) => (isPdf(request) ? [404] : undefined), [1, "not-served Kiln.md"]],
  ["refuses HEAD", ({ method }) => (method === "HEAD" ? [404] : undefined), [0]],
  ["has a soft 404 and every page", (request, file) => (file ? undefined : softPage(request)), [0]],
  [
    "has a soft 404 for a page",
    (request, file) => (!file || isGlaze(request) ? softPage(request) : undefined),
    GLAZE_MISSING,
  ],
  [
    "has a soft 404 for an attachment",
    (request, file) => (!file || isPdf(request) ? softPage(request) : undefined),
    [1, "not-served Kiln.md"],
  ],
  [
    "sends what it lacks to its home page",
    (request, file) => (!file || isGlaze(request) ? to("/") : undefined),
    GLAZE_MISSING,
  ],
  [
    "adds a slash",
    (request) =>
      !isGlaze(request) ? undefined : request.url.endsWith("/") ? [200, HTML, "Glaze"] : to(`${request.url}/`),
    [0],
  ],
  ["redirects in a circle", (request) => (isGlaze(request) ? to(request.url) : undefined), GLAZE_UNKNOWN],
  ["guards a page with 401", (request) => (isGlaze(request) ? [401] : undefined), GLAZE_UNKNOWN],
  ["guards a page with a form", (request) => (isGlaze(request) ? login() : undefined), GLAZE_UNKNOWN],
  ["shows a login for everything", login, ALL_UNKNOWN],
  ["sends everything to a login", ({ url }) => to(`/login?next=${url}`), ALL_UNKNOWN],
  ["is failing", () => [503], ALL_UNKNOWN],
])("a host that %s", async (_, intercept, expected) => {
  const { host, verify } = await published();
  host.intercept = intercept;
  expect(await verify()).toEqual(expected);
});

test("a redirect to another host is reported, and not followed", async () => {
  const [{ host, verify }, other] = [await published(), await startHost()];
  host.intercept = (request) => (isGlaze(request) ? to(other.origin + request.url) : undefined);
  expect(await verify()).toEqual(GLAZE_UNKNOWN);
  expect(other.requests).toEqual([]);
});

test("a host that only the ledger names is not asked", async () => {
  const [{ author, verify }, other] = [await published(), await startHost()];
  const ledger = `${author.home}/blog/.pressroom/blog.json`;
  fs.writeFileSync(ledger, fs.readFileSync(ledger, "utf8").replace(/"url":"(?=media|notes\/glaze)/g, `$&${other.url}`));
  expect(await verify()).toEqual([0, "could-not-check Kiln.md", "could-not-check Glaze.md"]);
  expect(other.requests).toEqual([]);
});

test("an attachment that the build has renamed is found through its page", async () => {
  const { host, verify } = await published();
  const path = Object.keys(host.files).find((name) => name.endsWith(".pdf"));
  const built = path.replace("media/", "_astro/").replace(".pdf", ".Bx1.pdf");
  host.files = { ...host.files, [path]: undefined, [built]: "%PDF", "notes/kiln.md": `<a href="/${built}">Kiln</a>` };
  expect(await verify()).toEqual([0]);
});

test("a site that cannot be reached, or has no address, could not be checked", async () => {
  const { host, author, verify } = await published();
  host.close();
  expect(await verify()).toEqual([0, "could-not-check site"]);
  author.saveSites([{}]);
  expect(await verify()).toEqual([0, "could-not-check site"]);
});
