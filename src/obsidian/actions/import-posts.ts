import { Setting } from "obsidian";
import { bareNameOf, folderOf, isNotePath, type RepoPath, tidyFolder, type VaultPath } from "../../base/paths";
import { count } from "../../base/problems";
import { Work } from "../../base/work";
import { titleOfPost } from "../../formats/post";
import { askingSite } from "../../live/ask-site";
import { importedNotes, importPosts, summariseImport, usualImportFolder } from "../../moving/import";
import { postsWithNotes, readSitePosts, type SitePost } from "../../moving/site-posts";
import type { Row } from "../../publish/report";
import { siteName } from "../../settings/settings";
import { fetchThroughObsidian } from "../host/fetch";
import { stopReasonOf } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { ask } from "../ui/dialog";
import { banner, button, drawInBatches, textRow } from "../ui/elements";
import { showProblems } from "../ui/problem-list";
import { ProgressNotice } from "../ui/progress-notice";
import { showReport } from "./report-notice";
import { oneSite } from "./sites";
import { existingPostsOf, takeOverPosts } from "./take-over-posts";

/** Lists the site's own posts, and makes notes of the chosen ones. */
export async function importFromSite(services: PluginServices): Promise<void> {
  const session = await oneSite(services);
  if (!session) return;
  const { site } = session;
  await new ProgressNotice(services, site).run("Reading the site's posts", async (notice) => {
    const work = new Work(services.host.clock, notice.options);
    const plan = await session.plan({ publish: "all" }, notice.options);
    if (stopReasonOf(plan)) {
      showReport(notice, plan, { summary: "Nothing was imported." });
      return;
    }
    let sitePosts = await readSitePosts(site, services.targetOf(site), work);
    const [withNotes, known] = [postsWithNotes(plan), await importedNotes(site, services.vault, work)];
    const offered = sitePosts.posts.filter(({ path }) => !withNotes.has(path) && !known.has(path));
    const rowsWithPosts = plan.rows.filter((row) => existingPostsOf(row).length > 0);
    const choice = await notice.hideDuring(choosePosts(services, session, offered, rowsWithPosts));
    if (!choice) return;
    if (choice.mayAskSite)
      sitePosts = await readSitePosts(site, services.targetOf(site), work, askingSite(fetchThroughObsidian, work));
    const posts = sitePosts.posts.filter(({ path }) => choice.paths.has(path));
    const imported = await importPosts(
      site,
      sitePosts,
      { posts, into: choice.into, create: (path, content) => create(services, path, content) },
      services.vault,
      work,
    );
    const summary = summariseImport(imported, choice.into);
    if (imported.problems.length === 0) notice.showResult(summary);
    else
      await notice.hideDuring(
        showProblems(
          services,
          `Imported, with ${count(imported.problems.length, "warning")}`,
          summary,
          imported.problems,
        ),
      );
  });
}

async function create({ app: { vault } }: PluginServices, path: VaultPath, content: Uint8Array): Promise<void> {
  if (folderOf(path) && !vault.getFolderByPath(folderOf(path))) await vault.createFolder(folderOf(path));
  await (isNotePath(path)
    ? vault.create(path, new TextDecoder().decode(content))
    : vault.createBinary(path, new Uint8Array(content).buffer));
}

async function choosePosts(
  services: PluginServices,
  session: SiteSession,
  posts: readonly SitePost[],
  rowsWithPosts: readonly Row[],
): Promise<{ paths: Set<RepoPath>; into: VaultPath; mayAskSite: boolean } | undefined> {
  const { site } = session;
  const choice = { paths: new Set(posts.map(({ path }) => path)), into: usualImportFolder(site), mayAskSite: false };
  const answer = await ask(services, {
    title: `Import posts from ${siteName(site)}`,
    text:
      posts.length > 0
        ? "Each becomes a note, with its images. The site is not changed, and a post keeps its file and its address when you edit its note. From the next publish on, deleting or unpublishing the note takes the post down."
        : "The site has no post that lacks a note.",
    draw: (content, close) => {
      if (rowsWithPosts.length > 0) {
        const words = banner(
          content,
          "info",
          `The vault has a note already for ${count(rowsWithPosts.length, "post")}.`,
        );
        button(words.createDiv("pressroom-actions"), "Review and take over", () => {
          close();
          services.inBackground(takeOverPosts(services, session, rowsWithPosts));
        });
      }
      if (posts.length === 0) return;
      textRow(
        content,
        "Folder for the notes",
        choice.into,
        "The top folder",
        (folder = "") => (choice.into = tidyFolder(folder)),
      );
      if (site.url)
        new Setting(content)
          .setName("Confirm addresses with the live site")
          .setDesc("Reads its sitemap or feed. No token is sent.")
          .addToggle((toggle) => toggle.onChange((on) => (choice.mayAskSite = on)));
      const drawList = (): void => {
        list.empty();
        drawInBatches(list, posts, (post) => {
          const label = list.createEl("label", "pressroom-plan-row");
          const box = label.createSpan().createEl("input", { type: "checkbox" });
          box.checked = choice.paths.has(post.path);
          box.addEventListener("change", () => choice.paths.delete(post.path) || choice.paths.add(post.path));
          box.parentElement?.appendText(` ${titleOfPost(post) ?? bareNameOf(post.path)}`);
          label.createSpan({ cls: "pressroom-muted", text: post.path });
        });
      };
      new Setting(content).setName(`All ${count(posts.length, "post")}`).addToggle((toggle) =>
        toggle.setValue(true).onChange((on) => {
          choice.paths = new Set(on ? posts.map(({ path }) => path) : []);
          drawList();
        }),
      );
      const list = content.createDiv("pressroom-plan");
      drawList();
    },
    check: () =>
      /(^|\/)\./.test(choice.into)
        ? "Choose a folder inside the vault."
        : choice.paths.size === 0
          ? "Tick a post first."
          : undefined,
    answers: posts.length > 0 ? ["Import"] : [],
  });
  return answer && choice;
}
