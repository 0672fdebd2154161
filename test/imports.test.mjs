import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const files = fs
  .readdirSync("src", { recursive: true })
  .flatMap((name) => (name.endsWith(".ts") ? path.join("src", name) : []));
const sources = new Map(files.map((file) => [file, fs.readFileSync(file, "utf8")]));

/** Static, dynamic and for types alone. */
const importsOf = (file) =>
  Array.from(
    sources.get(file)?.matchAll(/\b(?:from |import\s*\(?\s*)"(\.[^"]+)"/g) ?? [],
    ([, to]) => `${path.join(path.dirname(file), to)}.ts`,
  );

test("no file imports itself by way of others, not even for a type or on demand", () => {
  const [done, cycles] = [new Set(), []];
  const visit = (file, way) => {
    if (way.includes(file)) cycles.push([...way.slice(way.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...way, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});

test("starting the plugin, or opening its view, evaluates nothing of set-up, import or the preview", () => {
  const start = "src/obsidian/start.ts";
  const evaluated = new Set(["src/main.ts", "src/obsidian/view/panel.ts", ...importsOf(start)]);
  for (const file of evaluated)
    for (const [, to] of sources.get(file)?.matchAll(/^import (?!type )[^;]*?"(\.[^"]+)";/gm) ?? [])
      evaluated.add(`${path.join(path.dirname(file), to)}.ts`);
  const seldomUsed = /^src.(learn|moving|preview(?!.generator-commands)|compile.encrypted.html)/;
  expect([...evaluated].filter((file) => seldomUsed.test(file))).toEqual([]);
});
