// The publishing step of action.yml. It runs the command line, and turns its report into annotations and a summary.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const { VAULT, SITE, CONFIG, REPORT, GITHUB_STEP_SUMMARY } = process.env;
/** GitHub drops a summary of more than 1 MB. */
const MOST_LINES_IN_A_LIST = 100;

/** Text cannot end a workflow command or start another, since its separators and line ends are escaped. */
function annotate({ severity, code, note, line, message }) {
  const file = note && path.relative(".", path.resolve(VAULT, note)).replaceAll(path.sep, "/");
  const properties = Object.entries({ title: code, file, line })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  console.log(`::${severity} ${properties.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}

const asText = (text) => text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>&|~$#@!]/g, "\\$&");
const link = (label, url) =>
  /^https?:/.test(url ?? "") ? `[${asText(label)}](<${url.replace(/[<>\s]/g, encodeURIComponent)}>)` : asText(label);

function list(title, lines) {
  if (lines.length === 0) return [];
  const more = lines.length > MOST_LINES_IN_A_LIST ? [`and ${lines.length - MOST_LINES_IN_A_LIST} more`] : [];
  return [`**${title}**`, [...lines.slice(0, MOST_LINES_IN_A_LIST), ...more].map((line) => `- ${line}`).join("\n")];
}

function summaryOf({ id, outcome, commitUrl, pullRequestUrl, created, updated, deleted, pages, problems }) {
  const pageAt = new Map(pages.map((page) => [page.path, page]));
  // A run that stopped still reports the files of its plan.
  const sent = (files) => (outcome === "published" ? files : []);
  const describe = (file) => link(pageAt.get(file)?.note ?? file, pageAt.get(file)?.url);
  const heading = {
    published: pullRequestUrl ? link("Sent for review", pullRequestUrl) : link("Published", commitUrl),
    unchanged: "Nothing changed",
    stopped: "Nothing was published",
  }[outcome];
  const placeOf = ({ note, line }) => (note ? `${note}${line ? `, line ${line}` : ""}: ` : "");
  const ofSeverity = (wanted) =>
    problems.filter(({ severity }) => severity === wanted).map((each) => asText(placeOf(each) + each.message));
  return [
    `### ${id}: ${heading}`,
    ...list("Errors", ofSeverity("error")),
    ...list("New", sent(created).map(describe)),
    ...list("Changed", sent(updated).map(describe)),
    ...list("Removed", sent(deleted).map(asText)),
    ...list("Warnings", ofSeverity("warning")),
  ];
}

const program = path.join(import.meta.dirname, "../dist/pressroom.cjs");
const flags = Object.entries({ vault: VAULT, site: SITE, config: CONFIG })
  .filter(([, value]) => value)
  .map(([name, value]) => `--${name}=${value}`);
const { status, stdout, stderr } = spawnSync(process.execPath, [program, "publish", "--json", ...flags], {
  encoding: "utf8",
  maxBuffer: Infinity,
});

// A wrong call, bad settings and a crash give no report.
const { sites } = stdout ? JSON.parse(stdout) : {};
if (sites) {
  fs.writeFileSync(REPORT, stdout);
  for (const { problems } of sites) problems.forEach(annotate);
} else {
  annotate({ severity: "error", code: "Pressroom", message: stderr.trim() || "It ended without a report." });
}
const summary = sites?.flatMap(summaryOf) ?? ["### Pressroom failed", asText(stderr)];
fs.appendFileSync(GITHUB_STEP_SUMMARY, `${summary.join("\n\n")}\n`);
process.exitCode = status ?? 1;
