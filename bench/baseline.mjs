// What Pressroom is compared with. Alone: `node bench/baseline.mjs VAULT`.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: true });

export function eachNote(vault, use) {
  const names = fs.readdirSync(vault, { recursive: true }).filter((name) => name.endsWith(".md"));
  for (const name of names) use(fs.readFileSync(path.join(vault, name)));
}

export function renderAll(vault) {
  eachNote(vault, (bytes) => markdown.render(bytes.toString()));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) renderAll(process.argv[2]);
