import configYml from "../../starter/_config.yml?raw";
import dataWordsYml from "../../starter/_data/words.yml?raw";
import includesArticleHtml from "../../starter/_includes/article.html?raw";
import includesCardsHtml from "../../starter/_includes/cards.html?raw";
import includesDateHtml from "../../starter/_includes/date.html?raw";
import includesFolderHtml from "../../starter/_includes/folder.html?raw";
import includesHeadHtml from "../../starter/_includes/head.html?raw";
import includesRailHtml from "../../starter/_includes/rail.html?raw";
import includesSiteHtml from "../../starter/_includes/site.html?raw";
import layoutsDefaultHtml from "../../starter/_layouts/default.html?raw";
import layoutsListHtml from "../../starter/_layouts/list.html?raw";
import layoutsPageHtml from "../../starter/_layouts/page.html?raw";
import layoutsPostHtml from "../../starter/_layouts/post.html?raw";
import pages404Html from "../../starter/_pages/404.html?raw";
import pagesArchiveHtml from "../../starter/_pages/archive.html?raw";
import pagesFeedXml from "../../starter/_pages/feed.xml?raw";
import pagesGraphHtml from "../../starter/_pages/graph.html?raw";
import pagesNotesHtml from "../../starter/_pages/notes.html?raw";
import pagesSearchJson from "../../starter/_pages/search.json?raw";
import pagesSitemapXml from "../../starter/_pages/sitemap.xml?raw";
import pagesTagsHtml from "../../starter/_pages/tags.html?raw";
import pagesTextJson from "../../starter/_pages/text.json?raw";
import assetsIconsSvg from "../../starter/assets/icons.svg?raw";
import assetsNoteCss from "../../starter/assets/note.css?raw";
import assetsPartsCss from "../../starter/assets/parts.css?raw";
import assetsScriptsArticleJs from "../../starter/assets/scripts/article.js?raw";
import assetsScriptsGraphLayoutJs from "../../starter/assets/scripts/graph-layout.js?raw";
import assetsScriptsGraphJs from "../../starter/assets/scripts/graph.js?raw";
import assetsScriptsMatchingJs from "../../starter/assets/scripts/matching.js?raw";
import assetsScriptsMathJs from "../../starter/assets/scripts/math.js?raw";
import assetsScriptsMenuJs from "../../starter/assets/scripts/menu.js?raw";
import assetsScriptsPageJs from "../../starter/assets/scripts/page.js?raw";
import assetsScriptsPreviewsJs from "../../starter/assets/scripts/previews.js?raw";
import assetsScriptsSearchJs from "../../starter/assets/scripts/search.js?raw";
import assetsScriptsShadeJs from "../../starter/assets/scripts/shade.js?raw";
import assetsSiteCss from "../../starter/assets/site.css?raw";
import assetsSiteJs from "../../starter/assets/site.js?raw";
import indexHtml from "../../starter/index.html?raw";

/** Every file of `starter/`, by its path in the site. */
export const THEME = {
  "_config.yml": configYml,
  "_data/words.yml": dataWordsYml,
  "_includes/article.html": includesArticleHtml,
  "_includes/cards.html": includesCardsHtml,
  "_includes/date.html": includesDateHtml,
  "_includes/folder.html": includesFolderHtml,
  "_includes/head.html": includesHeadHtml,
  "_includes/rail.html": includesRailHtml,
  "_includes/site.html": includesSiteHtml,
  "_layouts/default.html": layoutsDefaultHtml,
  "_layouts/list.html": layoutsListHtml,
  "_layouts/page.html": layoutsPageHtml,
  "_layouts/post.html": layoutsPostHtml,
  "_pages/404.html": pages404Html,
  "_pages/archive.html": pagesArchiveHtml,
  "_pages/feed.xml": pagesFeedXml,
  "_pages/graph.html": pagesGraphHtml,
  "_pages/notes.html": pagesNotesHtml,
  "_pages/search.json": pagesSearchJson,
  "_pages/sitemap.xml": pagesSitemapXml,
  "_pages/tags.html": pagesTagsHtml,
  "_pages/text.json": pagesTextJson,
  "assets/icons.svg": assetsIconsSvg,
  "assets/note.css": assetsNoteCss,
  "assets/parts.css": assetsPartsCss,
  "assets/scripts/article.js": assetsScriptsArticleJs,
  "assets/scripts/graph-layout.js": assetsScriptsGraphLayoutJs,
  "assets/scripts/graph.js": assetsScriptsGraphJs,
  "assets/scripts/matching.js": assetsScriptsMatchingJs,
  "assets/scripts/math.js": assetsScriptsMathJs,
  "assets/scripts/menu.js": assetsScriptsMenuJs,
  "assets/scripts/page.js": assetsScriptsPageJs,
  "assets/scripts/previews.js": assetsScriptsPreviewsJs,
  "assets/scripts/search.js": assetsScriptsSearchJs,
  "assets/scripts/shade.js": assetsScriptsShadeJs,
  "assets/site.css": assetsSiteCss,
  "assets/site.js": assetsSiteJs,
  "index.html": indexHtml,
};
