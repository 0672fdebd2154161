import { describe, expect, test, vi } from "vitest";
import { testConnection } from "../../src/targets/browse";
import { openTarget } from "../../src/targets/open";
import { failOnce, isWrite, newWork, problemOf, publishTo, startSite, testTime } from "./support.mjs";

const FILES = { "a.md": "A" };

describe.each(["github", "git"])("what %s refuses", (kind) => {
  test("a wrong token is tried once and never shown, even if the host repeats it", async () => {
    const { hub, open } = await startSite(kind);
    const refused = await problemOf(publishTo(open({ token: "marmot" }), FILES));
    expect([refused.code, hub.requests.length]).toEqual(["token-refused", 1]);
    hub.intercept(() => ({ status: 400, body: "Odd token: marmot\n\u001b[2J" }));
    expect((await problemOf(publishTo(open({ token: "marmot" }), FILES))).message).toContain("Odd token: … [2J");
    expect(hub.requests.map(({ url }) => url).join()).not.toContain("marmot");
  });

  test("a missing or malformed token makes no request", async () => {
    const { hub, settings, world } = await startSite(kind);
    const problemWith = (token) => testConnection(settings, { ...world, token }, newWork());
    expect((await problemWith(undefined)).code).toBe("no-token");
    expect((await problemWith(" ")).code).toBe("no-token");
    expect((await problemWith("mar\nmot")).message).toMatch(/^The token holds a space/);
    expect(hub.requests).toEqual([]);
    expect(await problemWith(" test-token\n")).toBeUndefined();
  });

  test.each(["http://example.invalid", "http://127.0.0.1.invalid", "http://localhost.invalid"])(
    "a target at %s cannot be opened, since the token would travel unencrypted",
    (address) => {
      const settings = kind === "git" ? { kind, url: `${address}/a.git` } : { kind, repo: "a/b", apiUrl: address };
      expect(() => openTarget(settings, { token: "marmot", fetch: vi.fn() })).toThrow(/unencrypted/);
    },
  );

  test("a wrong repository is named", async () => {
    const { hub, settings, world } = await startSite(kind);
    const wrong = {
      ...settings,
      ...(kind === "git" ? { url: `${hub.apiUrl}/owner/stie.git` } : { repo: "owner/stie" }),
    };
    const { code, message } = await testConnection(wrong, world, newWork());
    expect([code, message]).toEqual(["repository-not-found", expect.stringContaining("owner/stie")]);
  });

  test.each(["readOnly", "archived"])("a %s repository fails the connection test and the publish", async (state) => {
    const { settings, world, publish } = await startSite(kind, { [state]: true });
    expect((await testConnection(settings, world, newWork())).code).toBe("no-permission");
    expect((await problemOf(publish(FILES))).code).toBe("no-permission");
  });

  test.each([{}, { ruleset: true }])(
    "a protected branch (%j) is tried once and suggests a pull request",
    async (rule) => {
      const { hub, publish } = await startSite(kind);
      hub.protect("main", rule);
      const { code, message } = await problemOf(publish(FILES));
      expect([code, message]).toEqual([
        "branch-protected",
        expect.stringMatching(/(To publish through|open) a pull request/),
      ]);
      expect(hub.requests.filter(isWrite)).toHaveLength(1);
    },
  );
});

describe("GitHub's limits and odd answers", () => {
  const inAMinute = () => ({ "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(Date.now() / 1000 + 59.9) });
  const secondary = { status: 403, body: { message: "You have exceeded a secondary rate limit." } };
  const inGraphQL = (type, message) => ({ body: { errors: [{ type, message }] } });

  test.each([
    ["retry-after", () => ({ ...secondary, headers: { "retry-after": "7", ...inAMinute() } }), 7],
    [
      "the hourly reset",
      () => ({ status: 403, headers: inAMinute(), body: { message: "API rate limit exceeded" } }),
      60,
    ],
    ["a limit inside a 200", () => ({ ...inGraphQL("RATE_LIMITED", "No"), headers: inAMinute() }), 60],
  ])("waits for %s, and says so", async (_, fault, seconds) => {
    const { hub, publish } = await startSite("github");
    const { work, waits, progress } = testTime();
    failOnce(hub, isWrite, fault);
    await publish(FILES, { work });
    expect(waits).toEqual([seconds * 1000]);
    expect(progress).toContainEqual({ doing: `Waiting ${seconds} s for GitHub's rate limit` });
  });

  test("gives up on a limit that lasts", async () => {
    const { hub, publish } = await startSite("github");
    const { work, waits } = testTime();
    hub.intercept(() => secondary);
    expect((await problemOf(publish(FILES, { work }))).code).toBe("rate-limited");
    expect(waits).toEqual([60_000, 120_000, 240_000]);
    hub.intercept(() => ({ ...secondary, headers: { "retry-after": "1800" } }));
    expect((await problemOf(publish(FILES, { work }))).message).toMatch(/Try again in 30 minutes/);
    expect(waits).toHaveLength(3);
  });

  test.each([
    ["a close race, which looks like a refusal", inGraphQL("FORBIDDEN", "refs/heads/main is at 1a but expected 2b")],
    ["GraphQL's own timeout", inGraphQL(undefined, "Something went wrong while executing your query.")],
    ["JSON that is cut short", { after: { headers: { "content-type": "application/json" }, body: '{"data":{"cre' } }],
    ["a proxy's page", { headers: { "content-type": "text/html" }, body: "<h1>Sign in</h1>" }],
  ])("rides out %s", async (_, fault) => {
    const { hub, publish } = await startSite("github");
    failOnce(hub, isWrite, fault);
    expect([(await publish(FILES)).commit.id, hub.commitCount()]).toEqual([hub.head(), 2]);
  });

  test("push protection is told apart from a protected branch", async () => {
    const { hub, publish } = await startSite("github");
    hub.blockSecret("hunter2");
    expect((await problemOf(publish({ "a.md": "It is hunter2." }))).code).toBe("push-protection");
  });

  test("a wrong API address is not blamed on the token", async () => {
    const { hub, publish } = await startSite("github");
    hub.intercept(() => ({ status: 404, body: "Not found" }));
    expect((await problemOf(publish(FILES))).message).toMatch(/API is not at .*graphql\. Check “apiUrl”/);
  });

  test("a missing permission is named", async () => {
    const { publish } = await startSite("github", { readOnly: true });
    expect((await problemOf(publish(FILES))).message).toMatch(/owner\/site.*“Contents” set to “Read and write”/);
  });

  test("a timeout ends a request that cannot be aborted", async () => {
    const { open, hub } = await startSite("github");
    const { work, expire } = testTime();
    const deaf = vi.fn((url, options) => fetch(url, { ...options, signal: undefined }));
    deaf.mockImplementationOnce(() => new Promise(() => setImmediate(expire)));
    expect((await publishTo(open({ fetch: deaf }), FILES, { work })).commit.id).toBe(hub.head());
  });
});
