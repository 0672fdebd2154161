// Runs the test host, with the built plugin in it, in the machine's own Chromium.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { readBuilt, startingFiles } from "./obsidian/files.mjs";
import { sendToLoopback } from "./obsidian/network.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

export const HOW_TO_GET_CHROMIUM =
  "Install Chromium (on Debian: apt-get install chromium), or set PRESSROOM_CHROMIUM to the path of Chromium or Chrome.";

export function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = folders.flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  return (process.env.PRESSROOM_CHROMIUM ? [process.env.PRESSROOM_CHROMIUM] : onPath).find((file) =>
    fs.existsSync(file),
  );
}

export async function startChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(`Chromium was not found. ${HOW_TO_GET_CHROMIUM}`);
  return chromium.launch({ executablePath, args: FLAGS });
}

let bundling;

async function bundleHost() {
  const entry = fileURLToPath(new URL("obsidian/page.mjs", import.meta.url));
  const { outputFiles } = await (bundling ??= build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    charset: "utf8",
  }));
  return outputFiles[0].text;
}

async function relay(request, response) {
  const { bytes, ...reply } = await buffer(request)
    .then((body) =>
      sendToLoopback({ ...JSON.parse(request.headers.request), bytes: body.length > 0 ? body : undefined }),
    )
    .catch((error) => ({ error: error.message }));
  response.writeHead(200, { reply: JSON.stringify(reply) }).end(bytes);
}

/** Serves the page on loopback. `strays` are the paths of any other requests that reach it. */
async function servePage(options) {
  const files = startingFiles(options).map(({ content, ...file }) => ({
    ...file,
    base64: Buffer.from(content).toString("base64"),
  }));
  const world = {
    files,
    secrets: options.secrets,
    source: readBuilt("main.js"),
    manifest: JSON.parse(readBuilt("manifest.json")),
  };
  const style = readBuilt("test/support/obsidian/theme.css") + readBuilt("styles.css");
  const served = {
    "/": [
      "text/html",
      `<!doctype html><link rel="icon" href="data:,"><style>${style}</style><body class="theme-light"><script src="/host.js"></script>`,
    ],
    "/host.js": ["text/javascript", await bundleHost()],
    "/world.json": ["application/json", JSON.stringify(world)],
  };
  const strays = [];
  const server = http.createServer((request, response) => {
    const { url } = request;
    if (url === "/relay") return relay(request, response);
    const [type, body] = served[url] ?? ["text/plain", void strays.push(url)];
    response.writeHead(body ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, strays, origin: `http://127.0.0.1:${server.address().port}` };
}

/**
 * Opens a vault (see `startingFiles`) in a new page, and starts the plugin unless `start` is false. `obsidian` has the
 * methods of the driver, and `errors` gathers whatever the page throws or logs as an error.
 */
export async function openInChromium(browser, { start = true, scale = 1, ...options }) {
  const { server, strays, origin } = await servePage(options);
  const page = await browser.newPage({
    viewport: { width: 1200, height: 760 },
    deviceScaleFactor: scale,
    locale: "en-GB",
  });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.stack));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(origin);
  await page.evaluate(() => window.openVault());
  const call = (method, ...details) =>
    page.evaluate(([name, rest]) => window.obsidian[name](...rest), [method, details]);
  const obsidian = new Proxy({}, { get: (_, method) => call.bind(undefined, method) });
  if (start) {
    await obsidian.loadPlugin();
    await obsidian.finishLayout();
  }
  return {
    page,
    obsidian,
    errors,
    strays,
    press: (name) => page.getByRole("button", { name, exact: true }).last().click(),
    /** The row of a form with this name. */
    row: (name) =>
      page
        .locator(".setting-item", { has: page.locator(".setting-item-name").getByText(name, { exact: true }) })
        .last(),
    async close() {
      await page.close();
      server.closeAllConnections();
      server.close();
    },
  };
}
