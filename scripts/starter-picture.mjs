// Makes docs/images/starter.png: the example vault on the starter site. It needs Jekyll, Chromium and `npm run build`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildJekyll, serveFolder } from "../test/support/built-site.mjs";
import { startChromium } from "../test/support/chromium.mjs";

const SHOWN = `---
publish: true
date: 2025-03-08
tags: [press, type]
---
Printing by hand is slow, and that is the point of it. Every letter is picked from [[The type case|the case]], so ==each word has to earn its place==.

> [!tip] Begin with one line
> A name on a card teaches most of what [[A first poster|a poster]] will, and wastes less paper.

## Before the ink

- [x] Measure the line in [[Points and picas|picas]]
- [x] [[Setting type|Set the type]], and make it snug
- [ ] [[Locking up|Lock up]] the forme

## At the press

Roll the [[Mixing ink|ink]] out thin, and pull a proof on scrap. Read it twice, the second time from the end.

> [!warning]- If the print is grey
> Add packing before you add ink.

## Afterwards

Clean the rollers first, since they spoil soonest.
`;

const home = fs.mkdtempSync(path.join(os.tmpdir(), "pressroom-"));
const [vault, site, out] = ["vault", "site", "out"].map((name) => path.join(home, name));
const env = { ...process.env, XDG_STATE_HOME: home };
const pressroom = (...args) =>
  execFileSync(process.execPath, ["dist/pressroom.cjs", ...args, "--vault", vault], { env });

// The calendar is invalid on purpose.
fs.cpSync("examples/vault", vault, { recursive: true, filter: (file) => !/\.obsidian|A calendar/.test(file) });
fs.writeFileSync(path.join(vault, "Printing/A day at the press.md"), SHOWN);
pressroom("init", "--starter", "--folder", site, "--name", "The Kitchen Press");
pressroom("publish");
await buildJekyll(site, out);

const server = await serveFolder(out);
const browser = await startChromium();
try {
  const shot = async (url, width, height, colorScheme) => {
    const page = await browser.newPage({ viewport: { width, height }, colorScheme, deviceScaleFactor: 2 });
    await page.goto(server.url + url, { waitUntil: "networkidle" });
    return `data:image/png;base64,${(await page.screenshot()).toString("base64")}`;
  };
  const frame = await browser.newPage({ viewport: { width: 1640, height: 880 }, deviceScaleFactor: 1.25 });
  await frame.setContent(`
    <style>
      body { margin: 0; height: 880px; display: flex; gap: 32px; place-content: center; align-items: center; background: #e9dfd0 }
      img { border-radius: 14px; box-shadow: 0 12px 36px #4a2c1440 }
    </style>
    <img width="1200" src="${await shot("printing/a-day-at-the-press/", 1260, 840, "light")}">
    <img width="328" style="border-radius: 28px" src="${await shot("printing/the-type-case/", 360, 760, "dark")}">`);
  await frame.screenshot({ path: "docs/images/starter.png" });
} finally {
  await browser.close();
  server.close();
  fs.rmSync(home, { recursive: true });
}
