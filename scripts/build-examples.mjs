// Publishes each example workflow into a stock site of its generator, builds that, and checks that every page is served.
// node scripts/build-examples.mjs <folder of stock sites>. Each has a `build` script that writes the site into _out.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const [stock, ...only] = process.argv.slice(2);
const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-examples-"));
const run = (program, args, cwd) =>
  spawnSync(program, args, { cwd, encoding: "utf8", env: { ...process.env, XDG_STATE_HOME: home } });

function faultIn(name) {
  const example = path.join("examples/workflows", name);
  const root = path.join(home, name);
  const { sites } = JSON.parse(fs.readFileSync(`${example}/data.json`, "utf8"));
  const { generator } = sites[0];
  if (!fs.existsSync(path.join(stock, generator, "build")))
    return console.log(`${name}: ${generator} has no build here`);
  for (const folder of [path.join(stock, generator), `${example}/site`])
    if (fs.existsSync(folder)) fs.cpSync(folder, root, { recursive: true });
  // The stock sites are served below /blog/. An example's other hosts are not asked.
  const local = sites.map((site) => ({
    ...site,
    url: "https://example.com/blog/",
    target: { kind: "folder", path: root },
    announce: undefined,
    media: { ...site.media, bucket: undefined, copyFrom: { ...site.media?.copyFrom, hosts: undefined } },
  }));
  fs.writeFileSync(`${root}.json`, JSON.stringify({ sites: local }));
  const published = run(process.execPath, [
    "dist/pressroom.cjs",
    "publish",
    "--json",
    "--vault",
    `${example}/vault`,
    "--config",
    `${root}.json`,
  ]);
  if (!published.stdout) return published.stderr;
  const built = run("bash", ["build"], root);
  if (built.status !== 0) return (built.stdout + built.stderr).slice(-1500);
  const urls = JSON.parse(published.stdout).sites.flatMap(({ pages }) => pages.map(({ url }) => url));
  const isServed = (url) =>
    ["", ".html", "/index.html"].some((ending) =>
      fs
        .statSync(path.join(root, "_out", decodeURIComponent(new URL(url).pathname).slice("/blog".length) + ending), {
          throwIfNoEntry: false,
        })
        ?.isFile(),
    );
  const missing = urls.filter((url) => !isServed(url));
  if (urls.length === 0 || missing.length > 0) return `not served: ${missing.join(" ") || "any page"}`;
  return console.log(`${name}: ${generator} serves its ${urls.length} pages`);
}

for (const name of only.length > 0 ? only : fs.readdirSync("examples/workflows")) {
  const fault = faultIn(name);
  if (fault) console.error(`${name}: ${fault}`);
  if (fault) process.exitCode = 1;
}
fs.rmSync(home, { recursive: true });
