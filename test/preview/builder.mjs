/** A generator with Hugo's folders, served at /blog/. Its home page lists `content/posts`, and it fails on a cover. */
export const BUILDER = String.raw`const fs = require("fs"), path = require("path"), out = process.argv[2];
const write = (folder, html) => {
  fs.mkdirSync(path.join(out, folder), { recursive: true });
  fs.writeFileSync(path.join(out, folder, "index.html"), html);
};
let home = "";
for (const file of fs.readdirSync("content", { recursive: true }).filter((name) => name.endsWith(".md"))) {
  const [text, name] = [fs.readFileSync("content/" + file, "utf8"), file.slice(0, -3)];
  if (/cover: plain/.test(text)) console.error("Error: content/" + file + ": no cover"), process.exit(1);
  const link = "<a href=/blog/" + name + "/>Read</a>", topic = /^topic: (\w+)/m.exec(text);
  write(name, text.replace(/!\[.*?\]\((.*?)\)/g, '<img src="$1">'));
  if (topic) write("topics/" + topic[1], link);
  home += name.startsWith("posts/") ? link : "<!-- " + link + " -->";
}
write("", home);
if (fs.existsSync("static")) fs.cpSync("static", out, { recursive: true });`;

export const BUILD_COMMAND = `"${process.execPath}" build.cjs {out}`;
