import type { SiteKind } from "../site-model";
import { menuAdvice } from "./shared";

export const vitepressSites: SiteKind = {
  config: /\.vitepress\/config(?:\/index)?\.m?[jt]s/,
  source: { setting: /\bsrcDir:\s*["']([\w./-]+)/, usual: "" },
  notesFolders: ["{source}"],
  assetsFolder: "{source}/public/media",
  features: {
    footnotes: /footnote/i,
    tasks: /task-?(lists|checkbox)/i,
    math: /\bmath:\s*true|katex|mathjax/i,
    mermaid: /mermaid/i,
  },
  url: ["hostname", "base"],
  date: "unused",
  title: "heading",
  topics: [
    ({ configPath }) => menuAdvice(configPath, '{ text: "My first note", link: "/my-first-note" } to its sidebar'),
  ],
};
