import fs from "node:fs";
import path from "node:path";
// Unlike Node's zlib, it gives the same bytes on every machine, so that a release can be built again and compared.
import { deflateSync } from "fflate";

const FOLDER = "starter";

/**
 * An esbuild plugin. `import text from "../../starter/file?raw"` gives that file's text, as it does in Vitest. The
 * bundle holds the texts deflated together, at half their size, and inflates them when the first is imported.
 */
export const packedStarter = {
  name: "packed-starter",
  setup(bundler) {
    const files = fs
      .readdirSync(FOLDER, { recursive: true })
      .filter((name) => !path.basename(name).startsWith(".") && fs.statSync(path.join(FOLDER, name)).isFile())
      .map((name) => name.replaceAll(path.sep, "/"))
      .sort();

    bundler.onLoad({ filter: /[\\/]starter[\\/]/ }, ({ path: file, suffix }) => {
      if (suffix !== "?raw") return undefined;
      const at = files.findIndex((name) => path.resolve(FOLDER, name) === file);
      if (at < 0) throw new Error(`${file} is not one of the starter's files.`);
      return { contents: `import texts from "packed-starter"; export default texts[${at}];` };
    });

    bundler.onResolve({ filter: /^packed-starter$/ }, () => ({ path: FOLDER, namespace: "packed" }));
    bundler.onLoad({ filter: /./, namespace: "packed" }, () => {
      const texts = files.map((name) => fs.readFileSync(path.join(FOLDER, name), "utf8"));
      const packed = Buffer.from(deflateSync(Buffer.from(JSON.stringify(texts)), { level: 9 })).toString("base64");
      return {
        contents: `import { inflateSync } from "fflate";
          const bytes = Uint8Array.from(atob("${packed}"), (character) => character.charCodeAt(0));
          export default JSON.parse(new TextDecoder().decode(inflateSync(bytes)));`,
        resolveDir: ".",
      };
    });
  },
};
