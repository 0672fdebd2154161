// Writes settings.schema.json, or the file given, from the schema that checks the settings.
import fs from "node:fs";
import { build } from "esbuild";

const contents = `
  import { toJSONSchema } from "zod/mini";
  import { settingsSchema } from "./src/settings/schema";
  export default toJSONSchema(settingsSchema, { target: "draft-7", io: "input" });`;
const { outputFiles } = await build({
  stdin: { contents, resolveDir: "." },
  bundle: true,
  format: "esm",
  write: false,
});
const { default: schema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const titled = { $schema: schema.$schema, title: "Pressroom settings", ...schema };
fs.writeFileSync(process.argv[2] ?? "settings.schema.json", `${JSON.stringify(titled, null, 2)}\n`);
