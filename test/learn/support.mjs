import { learnSite } from "../../src/learn/learn";

/** `rounds` has the paths of each read, which on GitHub is a request. */
export function repositoryOf(files, ledgers = []) {
  const rounds = [];
  const readAll = async (paths) => {
    rounds.push(paths);
    return new Map(paths.filter((path) => path in files).map((path) => [path, files[path]]));
  };
  return { files: Object.keys(files), ledgers, readAll, rounds };
}

export const FOLDER = { kind: "folder", path: "site" };

export const learn = (files, chosen, target = FOLDER) => learnSite(repositoryOf(files), target, chosen);

export const settingsOf = async (...inputs) => (await learn(...inputs))?.settings;

export const unknownIn = async (files) =>
  (await learn(files)).findings
    .filter(({ certainty }) => certainty === "unknown")
    .map(({ text }) => text)
    .join("\n");

export const post = (properties, text = "Text.") => `---\n${properties}\n---\n${text}\n`;
