// Writes src/generators/shared/quarto-schema.json from an installed Quarto: node scripts/quarto-schema.mjs <its share/schema folder>
import fs from "node:fs";
import path from "node:path";
import { parseDocument } from "yaml";

const folder = process.argv[2];
// Quarto's own reader forgives indents that YAML does not.
const read = (name) =>
  parseDocument(
    fs.readFileSync(path.join(folder, name), "utf8").replace(/\[[^[\]]*\]/g, (list) => list.replaceAll("\n", " ")),
  ).toJS();
const definitions = new Map(read("definitions.yml").map((definition) => [definition.id, definition]));
const SIMPLE = { string: "text", boolean: "flag", number: "number", path: "file", object: "map" };

/** The kinds of value that a schema takes. A choice from a list starts with "=". */
function kindsOf(schema, depth = 0) {
  if (typeof schema === "string") return [SIMPLE[schema] ?? "any"];
  if (!schema || depth > 6) return ["any"];
  const inner = (each) => kindsOf(each, depth + 1);
  const asList = (kinds) => kinds.map((kind) => (kind === "map" || kind === "file" ? kind : "list"));
  if (schema.schema) return inner(schema.schema);
  if (schema.ref) return inner(definitions.get(schema.ref));
  if (schema.anyOf) return (schema.anyOf.schemas ?? schema.anyOf).flatMap(inner);
  if (schema.enum) return (Array.isArray(schema.enum) ? schema.enum : schema.enum.values).map((value) => `=${value}`);
  if (schema.arrayOf) return asList(inner(schema.arrayOf));
  if (schema.maybeArrayOf) return [...inner(schema.maybeArrayOf), ...asList(inner(schema.maybeArrayOf))];
  return [SIMPLE[Object.keys(schema).find((key) => key in SIMPLE)] ?? (schema.record ? "map" : "any")];
}

const properties = {};
for (const name of fs.readdirSync(folder).filter((each) => each.startsWith("document-"))) {
  for (const { name: property, schema } of read(name))
    properties[property] = [...new Set([...(properties[property] ?? []), ...kindsOf(schema)])];
}
const lines = Object.keys(properties)
  .sort()
  .map((name) => `  ${JSON.stringify(name)}: ${JSON.stringify(properties[name].join(" "))}`);
fs.writeFileSync("src/generators/shared/quarto-schema.json", `{\n${lines.join(",\n")}\n}\n`);
