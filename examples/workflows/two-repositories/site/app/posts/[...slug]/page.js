// A route that reads .md files, as plain Markdown.
import fs from "node:fs";
import { evaluate } from "@mdx-js/mdx";
import matter from "gray-matter";
import * as runtime from "react/jsx-runtime";

export const generateStaticParams = () =>
  fs.readdirSync("content/posts").flatMap((name) => (name.endsWith(".md") ? { slug: [name.slice(0, -3)] } : []));

export default async function Post({ params }) {
  const { content } = matter.read(`content/posts/${(await params).slug}.md`);
  return runtime.jsx((await evaluate(content, { ...runtime, format: "md" })).default, {});
}
