import { defineCollection } from "astro:content";
import { glob } from "astro/loaders";

const folder = (name) => defineCollection({ loader: glob({ base: `src/content/${name}`, pattern: "*.md" }) });

export const collections = { blog: folder("blog"), essays: folder("essays"), recipes: folder("recipes") };
