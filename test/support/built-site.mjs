// Builds a Jekyll site as GitHub Pages would, with no code of the site's own, and serves the result on loopback.
import { execFile } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { promisify } from "node:util";

const TYPES = { html: "text/html", css: "text/css", js: "text/javascript", svg: "image/svg+xml", xml: "text/xml" };

export async function buildJekyll(source, destination) {
  const flags = ["--safe", "--disable-disk-cache", "--strict_front_matter", "--destination", destination];
  const env = { ...process.env, LC_ALL: "C.UTF-8", TZ: "UTC" };
  await promisify(execFile)(process.env.PRESSROOM_JEKYLL ?? "jekyll", ["build", ...flags], { cwd: source, env });
}

/** `base` has both slashes. What is not there gets the site's 404 page. */
export async function serveFolder(folder, base = "/") {
  const server = http.createServer((request, response) => {
    const asked = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname);
    const file = path.join(folder, path.normalize(`/${asked.slice(base.length)}`).replace(/[\\/]$/, "/index.html"));
    const isThere = asked.startsWith(base) && fs.statSync(file, { throwIfNoEntry: false })?.isFile();
    const sent = isThere ? file : path.join(folder, "404.html");
    response.writeHead(isThere ? 200 : 404, { "content-type": TYPES[path.extname(sent).slice(1)] ?? "" });
    response.end(fs.readFileSync(sent));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
