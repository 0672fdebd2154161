import config from "../../starter/_config.yml?raw";
import articleInclude from "../../starter/_includes/article.html?raw";
import cardsInclude from "../../starter/_includes/cards.html?raw";
import dateInclude from "../../starter/_includes/date.html?raw";
import folderInclude from "../../starter/_includes/folder.html?raw";
import headInclude from "../../starter/_includes/head.html?raw";
import railInclude from "../../starter/_includes/rail.html?raw";
import siteInclude from "../../starter/_includes/site.html?raw";
import defaultLayout from "../../starter/_layouts/default.html?raw";
import pageLayout from "../../starter/_layouts/page.html?raw";
import postLayout from "../../starter/_layouts/post.html?raw";
import notFoundPage from "../../starter/_pages/404.html?raw";
import feedPage from "../../starter/_pages/feed.xml?raw";
import notesPage from "../../starter/_pages/notes.html?raw";
import searchPage from "../../starter/_pages/search.json?raw";
import sitemapPage from "../../starter/_pages/sitemap.xml?raw";
import tagsPage from "../../starter/_pages/tags.html?raw";
import iconsSvg from "../../starter/assets/icons.svg?raw";
import noteCss from "../../starter/assets/note.css?raw";
import siteCss from "../../starter/assets/site.css?raw";
import siteJs from "../../starter/assets/site.js?raw";
import indexPage from "../../starter/index.html?raw";

/** Every file of `starter/`, by its path in the site. */
export const THEME = {
  "_config.yml": config,
  "_includes/article.html": articleInclude,
  "_includes/cards.html": cardsInclude,
  "_includes/date.html": dateInclude,
  "_includes/folder.html": folderInclude,
  "_includes/head.html": headInclude,
  "_includes/rail.html": railInclude,
  "_includes/site.html": siteInclude,
  "_layouts/default.html": defaultLayout,
  "_layouts/page.html": pageLayout,
  "_layouts/post.html": postLayout,
  "_pages/404.html": notFoundPage,
  "_pages/feed.xml": feedPage,
  "_pages/notes.html": notesPage,
  "_pages/search.json": searchPage,
  "_pages/sitemap.xml": sitemapPage,
  "_pages/tags.html": tagsPage,
  "assets/icons.svg": iconsSvg,
  "assets/note.css": noteCss,
  "assets/site.css": siteCss,
  "assets/site.js": siteJs,
  "index.html": indexPage,
};
