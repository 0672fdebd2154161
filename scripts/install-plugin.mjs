// Copies the built plugin into a vault. Its settings there, if any, stay as they are.
import fs from "node:fs";
import path from "node:path";

const FILES = ["main.js", "manifest.json", "styles.css"];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const [vault, configName = ".obsidian", ...extra] = process.argv.slice(2);
if (!vault || extra.length > 0) refuse('Usage: npm run install-plugin -- "path/to/vault" [configuration folder]');

// npm runs scripts from the project's root, and keeps the caller's folder in INIT_CWD.
const configFolder = path.resolve(process.env.INIT_CWD ?? ".", vault, configName);
if (!fs.existsSync(configFolder)) {
  refuse(`There is no folder ${configFolder}. Give the path of a vault that Obsidian has opened, in quotes.`);
}

const pluginFolder = path.join(configFolder, "plugins", "pressroom");
fs.mkdirSync(pluginFolder, { recursive: true });
for (const file of FILES) fs.copyFileSync(file, path.join(pluginFolder, file));
console.log(`Installed in ${pluginFolder}
In Obsidian, open Settings → Community plugins and turn on Pressroom. If it was on already, turn it off and on.`);
