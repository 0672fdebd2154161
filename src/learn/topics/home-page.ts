import { type Topic, unknown } from "../finding";

/** Quartz has none of its own, and every page links to it. */
export const homePage: Topic = ({ generator, files }) =>
  generator === "quartz" && !files.includes("content/index.md")
    ? unknown('Your site has no home page yet. Give one note the property "permalink: /".')
    : [];
