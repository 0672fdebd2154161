import { describe, expect, test } from "vitest";
import { Work } from "../../src/base/work";
import { templateWarning } from "../../src/learn/publishers/digital-garden";
import { PUBLISHERS } from "../../src/learn/publishers/index";
import { findPublishers, takeOver, withoutTarget, withTakeOver } from "../../src/learn/publishers/take-over";
import { png, published, TestSite } from "../support/site.mjs";

const SECRET = "Wrenfallow";
const noteWith = (properties, body = SECRET) => `---\n${properties}\n---\n${body}\n`;

/** Takes over and publishes in memory. Nothing that is sent, stored or shown may hold SECRET. */
async function moveFrom(name, stored, notes = {}) {
  const publisher = PUBLISHERS.get(name);
  const text = typeof stored === "string" ? stored : JSON.stringify(stored);
  const site = new TestSite({ [`.obsidian/${publisher.settingsFile}`]: text, ...notes });
  expect(await findPublishers(site.vault)).toEqual([publisher]);
  const takenOver = await takeOver(publisher, site.vault, new Work(site.host.clock));
  site.configure(withoutTarget(takenOver).settings);
  const { pages } = await site.publish();
  expect(site.everything + JSON.stringify(takenOver)).not.toContain(SECRET);
  return { ...takenOver, site, paths: pages.map(({ path }) => path).sort(), said: takenOver.notCarriedOver.join("\n") };
}

describe("Enveloppe", () => {
  const shared = (body = SECRET) => noteWith("share: true", body);

  test("gives its repository, and only the id of its token", async () => {
    const api = { tiersForApi: "Enterprise", hostname: "https://git.example.com/" };
    const github = {
      user: "ann",
      repo: "site",
      api,
      tokenSecret: "its-id",
      automaticallyMergePR: false,
      workflow: { name: "ci.yml" },
    };
    const takenOver = await moveFrom("enveloppe", { github });
    expect(takenOver.settings).toMatchObject({
      target: {
        repo: "ann/site",
        branch: "main",
        apiUrl: "https://git.example.com/api/v3",
        pullRequest: true,
        dispatch: { workflow: "ci.yml" },
      },
      tokenSecret: "its-id",
    });
    expect(withoutTarget(takenOver).settings).not.toHaveProperty("tokenSecret");
  });

  test.each([
    [{ defaultName: "docs" }, "docs/oslo.md"],
    [{ behavior: "obsidian", defaultName: "docs", frontmatterTitle: { enable: true } }, "docs/trips/north.md"],
    [{ behavior: "yaml", rootFolder: "docs", yamlFolderKey: "kind" }, "docs/travel/oslo.md"],
    [{ behavior: "yaml", rootFolder: "docs", yamlFolderKey: "other", defaultName: "misc" }, "docs/misc/oslo.md"],
  ])("%o puts a page at %s", async (upload, path) => {
    const notes = { "Trips/Oslo.md": noteWith("share: 1\ntitle: North\nkind: travel", "Hello.") };
    expect((await moveFrom("enveloppe", { upload }, notes)).paths).toEqual([path]);
  });

  test("exclusions match anywhere in a path, and its trial folder stays out", async () => {
    const stored = {
      plugin: { excludedFolder: ["Draft", "/^\\d+-x/i", "Nowhere", ""] },
      github: { dryRun: { folderName: "trial/{{repo}}" } },
    };
    const paths = ["Blog/Old Drafts/A/B.md", "Blog/Drafty.md", "12-X/C.md", "trial/site/Post.md"];
    const { settings, paths: sent } = await moveFrom("enveloppe", stored, {
      "Post.md": shared("Hello."),
      ...Object.fromEntries(paths.map((path) => [path, shared()])),
    });
    expect(settings.select.exclude).toEqual(["12-X", "Blog/Drafty.md", "Blog/Old Drafts", "trial"]);
    expect(sent).toEqual(["notes/post.md"]);
  });

  test("a note that it filtered, passed over or sent elsewhere is excluded", async () => {
    const stored = {
      plugin: { shareAll: { enable: true, excludedFileName: "DRAFT" } },
      embed: { attachments: false },
      conversion: { censorText: [{ entry: `/${SECRET}\\d/g`, replace: "" }] },
    };
    const kept = {
      "Capital.md": noteWith("Share: true"),
      "DRAFT one.md": shared(),
      "Elsewhere.md": noteWith("share: true\nrepo: ann/private/main"),
      "Filtered.md": shared(`${SECRET}1`),
      "Other.mdx": shared(),
      "Part.md": noteWith("publish: embed", `${SECRET}2`),
      "Photo.md": shared("![[map.png]]"),
      "Unreadable.md": noteWith("share: true\n: ["),
    };
    const notes = { ...kept, "Post.md": shared("![[Part]]"), "Unmarked.md": `${SECRET}3`, "map.png": png(1) };
    const { paths, keptBack, said } = await moveFrom("enveloppe", stored, notes);
    expect(paths).toEqual(["notes/post.md"]);
    expect(keptBack.map(({ note }) => note)).toEqual(Object.keys(kept));
    expect(said).toMatch(/published every note[^]*text filters/);
  });

  test("a setting that does not fit is listed and left out", async () => {
    const { settings, said } = await moveFrom("enveloppe", { upload: { defaultName: "../outside" } });
    expect([settings.notesFolder, said]).toEqual([undefined, expect.stringContaining('"notesFolder"')]);
  });
});

describe("Quartz Syncer", () => {
  test("sends only its folder and its list of properties", async () => {
    const notes = {
      "Garden/Post.md": published("Hello.", `client: ${SECRET}\nlang: nb\nborn: 2020-01-02\n`),
      "Work/Note.md": published(SECRET),
    };
    const { paths, site } = await moveFrom(
      "quartz-syncer",
      { vaultPath: "Garden/", createdTimestampKey: "born, made" },
      notes,
    );
    expect(paths).toEqual(["content/post.md"]);
    expect(site.page("Garden/Post.md").text).toMatch(/lang: nb\ncreated: 2020-01-02/);
  });

  test.each([
    [`https://ann:${SECRET}@github.com/ann/site.git`, { kind: "github", repo: "ann/site", branch: "v4" }],
    [
      `https://${SECRET}@git.example.com/site.git?t=${SECRET}`,
      { kind: "git", url: "https://git.example.com/site.git", branch: "v4" },
    ],
    ["ssh://git.example.com/site.git", undefined],
  ])("the address %s loses its token", async (remoteUrl, target) => {
    const { settings } = await moveFrom("quartz-syncer", { git: { remoteUrl, auth: { secret: SECRET } } });
    expect(settings.target).toEqual(target);
  });

  test("a route gives way to the one that the site serves", () => {
    expect(withTakeOver({ route: "{year}/{slug}" }, { settings: { route: "{name}" } }).route).toBe("{year}/{slug}");
  });

  test("its folders give way to a site of another generator, but not what it kept back", async () => {
    const merged = withTakeOver(
      { generator: "hugo", notesFolder: "content/posts" },
      await moveFrom("quartz-syncer", {}),
    );
    expect(merged).toMatchObject({
      generator: "hugo",
      notesFolder: "content/posts",
      keepProperties: expect.arrayContaining(["title"]),
    });
  });
});

describe("Digital Garden", () => {
  test("keeps back properties, filtered notes, rewritten folders and its token", async () => {
    const stored = {
      githubToken: SECRET,
      pathRewriteRules: `Personal/Out:essays`,
      customFilters: [{ pattern: SECRET, flags: "g" }],
    };
    const notes = {
      "Personal/Out/Post.md": noteWith("dg-publish: true\nclient: Ombrelune", "Hello."),
      "Filtered.md": noteWith("dg-publish: true"),
      "Other.md": published(SECRET),
      "Odd.md": noteWith("dg-publish: sure"),
    };
    const { paths, site, said } = await moveFrom("digital-garden", stored, notes);
    expect(paths).toEqual(["notes/essays/post.md"]);
    expect(site.everything).not.toContain("Ombrelune");
    expect(said).toMatch(/do not fit[^]*need dg-publish: true here: Odd.md/);
  });

  test.each([{ pattern: "(" }, { unknown: "form" }])(
    "the filter %o cannot be tried, so it keeps back every note",
    async (filter) => {
      expect(
        (await moveFrom("digital-garden", { customFilters: [filter] }, { "A.md": noteWith("dg-publish: true") })).paths,
      ).toEqual([]);
    },
  );

  test("its template is recognised", () => {
    expect(templateWarning([".eleventy.js", "src/site/notes/Home.md"])).toContain("Digital Garden's template");
    expect(templateWarning([".eleventy.js", "src/notes/Home.md"])).toBeUndefined();
  });
});

test("Obsidian Publish: only publish: true selects, even in an excluded folder", async () => {
  const notes = {
    "Garden/Unticked.md": SECRET,
    "Work/Talk.md": published("![[a.txt]]", `client: ${SECRET}\n`),
    "Diary/a.txt": SECRET,
  };
  const { paths, settings } = await moveFrom(
    "obsidian-publish",
    { included: ["Garden"], excluded: ["Work", "Diary"] },
    notes,
  );
  expect([paths, settings.select.exclude]).toEqual([["notes/work/talk.md"], ["Diary"]]);
});

test.each([`{"githubToken": ${SECRET}`, { plugin: { excludedFolder: SECRET } }])(
  "damaged settings are refused, and not quoted",
  async (stored) => {
    const error = await moveFrom("enveloppe", stored).catch((caught) => caught);
    expect([error.problem.code, error.message.includes(SECRET), error.cause]).toEqual([
      "unreadable-file",
      false,
      undefined,
    ]);
  },
);
