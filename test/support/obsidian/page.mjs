// The test host's entry in Chromium. `test/support/chromium.mjs` bundles and serves it.
import { extendDom } from "./dom.mjs";
import { Obsidian } from "./driver.mjs";

Object.assign(window, extendDom(window));

/** Obsidian has all of Node. A page has not, so the folder and git targets are tested under jsdom. */
const requireOther = () => ({});

/** As much of Node's `Buffer` as gray-matter uses. */
window.Buffer = { from: (text) => new TextEncoder().encode(text), isBuffer: () => false };

/** By way of the page's own server, as Obsidian's requests go by way of its main process. */
async function transport({ bytes, ...request }) {
  const relayed = await fetch("/relay", { method: "POST", headers: { request: JSON.stringify(request) }, body: bytes });
  const { error, ...reply } = JSON.parse(relayed.headers.get("reply"));
  if (error) throw new Error(error);
  return { ...reply, bytes: new Uint8Array(await relayed.arrayBuffer()) };
}

window.openVault = async () => {
  const { files, ...world } = await (await fetch("/world.json")).json();
  const decoded = files.map(({ base64, ...file }) => ({ ...file, content: Uint8Array.fromBase64(base64) }));
  window.obsidian = new Obsidian({ ...world, files: decoded, transport, requireOther });
};
