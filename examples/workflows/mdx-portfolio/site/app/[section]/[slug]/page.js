// Projects are MDX with the site's own components. A talk is Markdown at one address, and text for reveal.js at the other.
import fs from "node:fs";
import { evaluate } from "@mdx-js/mdx";
import matter from "gray-matter";
import * as runtime from "react/jsx-runtime";

const Gallery = ({ images }) => images.map((src) => runtime.jsx("img", { src, alt: "" }, src));

export const generateStaticParams = () =>
  ["projects", "talks", "slides"].flatMap((section) =>
    fs.readdirSync(`content/${section}`).map((name) => ({ section, slug: name.replace(/\.mdx$/, "") })),
  );

export default async function Page({ params }) {
  const { section, slug } = await params;
  const { content } = matter.read(`content/${section}/${slug}.mdx`);
  if (section === "slides") return runtime.jsx("textarea", { "data-template": true, defaultValue: content });
  const options = { ...runtime, format: section === "talks" ? "md" : "mdx" };
  const { default: Content } = await evaluate(content.replace(/^import .*/gm, ""), options);
  return runtime.jsx(Content, { components: { Gallery } });
}
