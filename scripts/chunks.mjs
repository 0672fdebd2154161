import path from "node:path";

const IMPORT = /^(?:import|import .* from|\} from) "\.\/(.+)";$/gm;
const IMPORT_OF_NO_NAME = /^import "\.\/(.+)";$/gm;

/** An esbuild plugin that reads `./name` from the output files of an earlier pass. */
export function fromMemory(files) {
  const texts = withoutRepeatedImports(new Map(files.map((file) => [path.basename(file.path), file.text])));
  return {
    name: "from-memory",
    setup(bundler) {
      bundler.onResolve({ filter: /^\.\// }, (asked) => ({ path: path.basename(asked.path), namespace: "chunk" }));
      bundler.onLoad({ filter: /./, namespace: "chunk" }, (asked) => ({ contents: texts.get(asked.path) }));
    },
  };
}

/** A chunk imports all that it needs, even what its other imports load, and each import becomes a call. */
function withoutRepeatedImports(texts) {
  const imports = new Map([...texts].map(([name, text]) => [name, [...text.matchAll(IMPORT)].map(([, from]) => from)]));
  function trimmed(name, text) {
    const loadedByOthers = new Set(imports.get(name).flatMap((from) => imports.get(from)));
    // The set grows as it is visited.
    for (const from of loadedByOthers) for (const next of imports.get(from)) loadedByOthers.add(next);
    if (loadedByOthers.has(name)) throw new Error(`${name} is in a circle of imports.`);
    return text.replace(IMPORT_OF_NO_NAME, (line, from) => (loadedByOthers.has(from) ? "" : line));
  }
  return new Map([...texts].map(([name, text]) => [name, trimmed(name, text)]));
}
