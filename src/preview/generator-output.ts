import { type Problem, problem, type ProblemCode } from "../base/problems";
import type { Plan } from "../publish/report";

const KEPT_LINES = 12;
const LONGEST_LINE = 400;
/** A line that reports an error. The word must stand by itself, so that a page called `error-codes.md` does not match. */
const ERROR = /(?<![\w/.-])(\w*(error|exception)(?=:)|ERROR|FATAL)\b|^(\[\w+\] )?(error|problem|failed)\b/i;
const STACK_FRAME = /^(\[\w+\]\s+)?(at |from \S+:\d+:in |File ")/;
/** Jekyll calls it an error when a browser asks for a missing file or hangs up, and Astro when its toolbar lies in a linked package. */
const HARMLESS_ERROR = /ERROR ([`'].*' not found|Errno::E(CONNRESET|PIPE))|dev-toolbar.*outside of Vite serving/;
/** What a shell says of a program that it cannot find. */
const NOT_FOUND = /: (command )?not found$|is not recognized as an internal/;
/** What `env` says when it cannot find the program that runs a script, such as Node. */
const NO_INTERPRETER = /\benv: \W?([\w.-]+)\W?: No such file/;

/** Quarto ends with a warning that there was an error, below the lines that say which. */
const tellsOfError = (line: string): boolean => ERROR.test(line) && !line.startsWith("WARN: ");

/** Keeps the lines of a generator's output that explain an error, and makes a problem of them. */
export class GeneratorOutput {
  private lines: string[] = [];

  constructor(
    private readonly code: ProblemCode,
    private readonly label: string,
    private readonly copy: string,
    private readonly pages: () => Plan["pages"],
  ) {}

  /** Says whether the line tells of an error. */
  add(printed: string): boolean {
    if (printed === "" || STACK_FRAME.test(printed) || HARMLESS_ERROR.test(printed)) return false;
    const line = printed.replaceAll(`${this.copy}/`, "").replaceAll(`${this.copy}\\`, "").slice(0, LONGEST_LINE);
    const isError = tellsOfError(line);
    // What follows the first error explains it, and what came before it does not.
    if (isError && !this.lines.some(tellsOfError)) this.lines = [];
    if (this.lines.length < KEPT_LINES) this.lines.push(line);
    else if (!tellsOfError(this.lines[0] ?? "")) this.lines = [...this.lines.slice(1), line];
    return isError;
  }

  /** What happened, then the lines since the last problem. It names the note whose page they mention. */
  problem(happened: string): Problem {
    const said = this.lines.join("\n");
    const isMissing = this.lines.some((line) => NOT_FOUND.test(line));
    this.lines = [];
    const note = this.pages().find(({ path }) => said.replaceAll("\\", "/").includes(path))?.note ?? undefined;
    const interpreter = NO_INTERPRETER.exec(said)?.[1];
    const what = interpreter
      ? `needs ${interpreter}, which was not found. Install it, or start the command with PATH=<its folder>:$PATH.`
      : isMissing
        ? "was not found. Install it, or the site's packages, or give the command with the program's whole path."
        : `${happened}.`;
    return problem(this.code, `${this.label} ${what}${said && ` It said:\n${said}`}`, { note });
  }
}
