import { type Topic, unknown } from "../finding";

/** Next.js leaves it to the site's own code which files are posts. */
export const fileType: Topic = ({ generator, posts, configText }) =>
  generator === "next" &&
  posts.length > 0 &&
  !configText.includes("mdx") &&
  posts.every(({ path }) => path.endsWith(".md"))
    ? unknown(
        "Your posts are .md files, and Pressroom writes .mdx for Next.js. Make sure that the site reads those too.",
      )
    : [];
