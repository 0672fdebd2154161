// Edits source text by its syntax tree, for the build.
import { createRequire } from "node:module";

/** `import` would first scan all 9 MB of it for exports. */
export const ts = createRequire(import.meta.url)("typescript");

export function parse(source, fileName) {
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(fileName, source, options, true);
}

/** The node and all those inside it. */
export function nodesOf(root) {
  const nodes = [root];
  // The list grows as it is visited.
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** Makes changes of the form `{ from, to, text }`. One that lies inside another is skipped. */
export function spliced(source, changes) {
  let result = "";
  let done = 0;
  for (const { from, to, text } of changes.toSorted((a, b) => a.from - b.from)) {
    if (from < done) continue;
    result += source.slice(done, from) + text;
    done = to;
  }
  return result + source.slice(done);
}
