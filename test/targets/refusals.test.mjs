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
        expect.stringMatching(/(To publish through|open) a pull request|turn on “pullRequest”/),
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
    ["a service that is down", inGraphQL("SERVICE_UNAVAILABLE", "Try later.")],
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

  const MANY = Object.fromEntries(Array.from({ length: 401 }, (_, n) => [`${n}.md`, "A"]));
  const unprocessable = (message) => ({ status: 422, body: { message } });
  const movesBranch = ({ method }) => method === "PATCH";

  test.each([
    'Required status check "build" is expected.',
    "At least 1 approving review is required by reviewers with write access.",
    "You're not authorized to push to this branch.",
  ])("REST's bare “%s” is a protected branch", async (rule) => {
    const { hub, publish } = await startSite("github");
    failOnce(hub, movesBranch, unprocessable(rule));
    const { code, message } = await problemOf(publish(MANY));
    expect([code, message]).toEqual(["branch-protected", expect.stringContaining("turn on “pullRequest”")]);
  });

  test("rides out a branch that is locked by another write", async () => {
    const { hub, publish } = await startSite("github");
    const staged = failOnce(hub, movesBranch, unprocessable("Reference cannot be updated"));
    expect([(await publish(MANY)).commit.id, hub.commitCount(), staged.hasHappened]).toEqual([hub.head(), 2, true]);
  });

  test.each([
    ["create", (hub) => failOnce(hub, isWrite, unprocessable("Reference update failed"))],
    ["change", (hub) => failOnce(hub, ({ mutations }) => mutations[0], inGraphQL("REPOSITORY_RULE_VIOLATION", "No"))],
  ])("a rule that forbids Pressroom to %s its own branch is not met with “use a pull request”", async (_, stage) => {
    const { hub, publish } = await startSite("github", { target: { pullRequest: true } });
    stage(hub);
    const { code, message } = await problemOf(publish(FILES));
    expect([code, message]).toEqual(["branch-protected", expect.stringContaining("Exclude “pressroom-")]);
  });

  test("a file that GitHub never takes is named", async () => {
    const { hub, publish } = await startSite("github", { limits: { requestBytes: 1_000_000 } });
    const { message } = await problemOf(publish({ "film.mp4": Buffer.alloc(9_000_001) }));
    expect([message, hub.branches()]).toEqual([expect.stringContaining("film.mp4 may be too large"), ["main"]]);
  });

  test.each(["owner/timeout-blog", "owner/SAML-notes"])("the name %s is not read as the reason", async (repo) => {
    const { publish } = await startSite("github", { target: { repo } });
    expect((await problemOf(publish(FILES))).code).toBe("repository-not-found");
  });

  test("a token that may not even list pull requests is told which permission it lacks", async () => {
    const { hub, publish } = await startSite("github", { target: { pullRequest: true } });
    const message = "Resource not accessible by personal access token";
    hub.intercept(() => ({ body: { errors: [{ type: "FORBIDDEN", path: ["repository", "pullRequests"], message }] } }));
    expect((await problemOf(publish(FILES))).message).toContain("“Pull requests” set to");
  });

  test("a mistyped workflow is not blamed on a permission", async () => {
    const { publish } = await startSite("github", { target: { dispatch: { workflow: "biuld.yml" } } });
    expect((await publish(FILES)).warnings[0].message).toMatch(/biuld\.yml.*no such workflow/);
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
