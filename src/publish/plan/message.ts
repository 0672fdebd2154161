import { count } from "../../base/problems";
import type { Row } from "../report";
import type { Change } from "../target";

const MOST_LISTED = 50;
const LONGEST_TITLE = 50;

/** On one line, and unable to mention anyone, close an issue or switch the site's build off. */
function quoted(title: string): string {
  const line = title
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[[<]/g, "(")
    .replace(/[\]>]/g, ")")
    .replace(/[`@#]|(?<=\bGH)-(?=\d)|:(?=\/\/)/gi, " ");
  const letters = Array.from(line.replace(/ +/g, " ").trim());
  return `"${letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE - 1).join("")}…` : letters.join("")}"`;
}

const VERBS = { new: "Publish", changed: "Update", removed: "Remove" } as const;

/** Names what changed, by what is public: paths in the repository and the titles of pages that stay. */
export function commitMessage(
  rows: readonly Row[],
  publicTitle: (row: Row) => string | undefined,
  otherFiles: number,
): Change["message"] {
  const groups = (["new", "changed", "removed"] as const)
    .map((state) => ({ verb: VERBS[state], rows: rows.filter((row) => row.state === state) }))
    .filter((group) => group.rows.length > 0);
  const phrases = groups.map(({ verb, rows: [first, ...others] }, position) => {
    const title = first && others.length === 0 && position === 0 ? publicTitle(first) : undefined;
    return `${position === 0 ? verb : verb.toLowerCase()} ${title ? quoted(title) : count(others.length + 1, "page")}`;
  });
  const lines = groups.flatMap((group) => group.rows.map(({ path = "" }) => `- ${group.verb} \`${path}\``));
  const unlisted = lines.length > MOST_LISTED ? [`- and ${lines.length - MOST_LISTED} more`] : [];
  return {
    headline:
      phrases.join(", ") || (otherFiles > 0 ? `Update ${count(otherFiles, "file")} of the site` : "Update the ledger"),
    body: [...lines.slice(0, MOST_LISTED), ...unlisted].join("\n"),
  };
}
