import { astro } from "./astro";
import { docusaurus } from "./docusaurus";
import { eleventy } from "./eleventy";
import type { Generator } from "./generator";
import { hexo } from "./hexo";
import { hugo } from "./hugo";
import { jekyll } from "./jekyll";
import { markdown } from "./markdown";
import { mkdocs } from "./mkdocs";
import { next } from "./next";
import { nuxt } from "./nuxt";
import { quarto } from "./quarto";
import { quartz } from "./quartz";
import { vitepress } from "./vitepress";

export const generators = {
  markdown,
  hugo,
  jekyll,
  eleventy,
  astro,
  next,
  nuxt,
  quarto,
  quartz,
  mkdocs,
  vitepress,
  docusaurus,
  hexo,
} satisfies Record<string, Generator>;

export type GeneratorName = keyof typeof generators;

export const GENERATOR_NAMES = Object.keys(generators) as GeneratorName[];
