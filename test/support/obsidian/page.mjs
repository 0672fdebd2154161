// The test host's entry in Chromium. `test/support/chromium.mjs` bundles and serves it.
import { extendDom } from "./dom.mjs";
import { Obsidian } from "./driver.mjs";

Object.assign(window, extendDom(window));

/** Obsidian has all of Node. A page has not, so the folder and git targets are tested under jsdom. */
const requireOther = () => ({});

/** As much of Node's `Buffer` as gray-matter uses. */
window.Buffer = { from: (text) => new TextEncoder().encode(text), isBuffer: () => false };

async function transport({ bytes, ...request }) {
  const { base64, ...reply } = await window.sendFromNode({ ...request, base64: bytes?.toBase64() });
  return { ...reply, bytes: Uint8Array.fromBase64(base64) };
}

window.openVault = async () => {
  const { files, ...world } = await (await fetch("/world.json")).json();
  const decoded = files.map(({ base64, ...file }) => ({ ...file, content: Uint8Array.fromBase64(base64) }));
  window.obsidian = new Obsidian({ ...world, files: decoded, transport, requireOther });
};
