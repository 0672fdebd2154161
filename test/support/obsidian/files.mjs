import fs from "node:fs";
import path from "node:path";

export const readBuilt = (name) => fs.readFileSync(new URL(`../../../${name}`, import.meta.url), "utf8");

/** What the host's disk starts with: a vault folder, then `notes` by path, then `settings` as an object or as text. */
export function startingFiles({ folder, notes = {}, settings }) {
  const stored = folder ? fs.readdirSync(folder, { recursive: true }) : [];
  const files = stored.flatMap((name) => {
    const stat = fs.statSync(path.join(folder, name));
    if (!stat.isFile()) return [];
    return { path: name, content: fs.readFileSync(path.join(folder, name)), time: Math.round(stat.mtimeMs) };
  });
  const dataPath = ".obsidian/plugins/pressroom/data.json";
  const text = typeof settings === "string" ? settings : JSON.stringify(settings);
  const given = Object.entries({ ...notes, ...(text === undefined ? {} : { [dataPath]: text }) });
  return [
    ...files.filter((file) => file.path.replaceAll("\\", "/") !== dataPath),
    ...given.map(([name, content]) => ({ path: name, content, time: Date.UTC(2025, 0, 1) })),
  ];
}
