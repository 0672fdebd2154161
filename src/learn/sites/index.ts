import type { GeneratorName } from "../../generators/index";
import type { SiteKind } from "../site-model";
import { astroSites } from "./astro";
import { docusaurusSites } from "./docusaurus";
import { eleventySites } from "./eleventy";
import { hexoSites } from "./hexo";
import { hugoSites } from "./hugo";
import { jekyllSites } from "./jekyll";
import { mkdocsSites } from "./mkdocs";
import { nextSites } from "./next";
import { nuxtSites } from "./nuxt";
import { quartoSites } from "./quarto";
import { quartzSites } from "./quartz";
import { vitepressSites } from "./vitepress";

export const SITE_KINDS: Readonly<Partial<Record<GeneratorName, SiteKind>>> = {
  hugo: hugoSites,
  jekyll: jekyllSites,
  eleventy: eleventySites,
  astro: astroSites,
  next: nextSites,
  nuxt: nuxtSites,
  quarto: quartoSites,
  quartz: quartzSites,
  mkdocs: mkdocsSites,
  vitepress: vitepressSites,
  docusaurus: docusaurusSites,
  hexo: hexoSites,
};
