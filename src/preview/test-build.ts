import fs from "node:fs";
import path from "node:path";
import { count, isError, isSystemError, type Problem, Refusal } from "../base/problems";
import { Work, type WorkOptions } from "../base/work";
import { SiteLayout } from "../compile/routes/site-layout";
import type { Plan } from "../publish/report";
import { checkAddresses, checkPages } from "./build-checks";
import { BuiltSite } from "./built-site";
import { copyCheckout } from "./copy-checkout";
import { findCommands, hasCommands, isDirectory } from "./generator-commands";
import { GeneratorOutput } from "./generator-output";
import { runToEnd, TOO_SLOW } from "./run-to-end";
import { fillCommand, type LocalRunOptions, ScratchSite } from "./scratch-site";

export interface TestBuildResult extends Pick<Plan, "pages" | "problems"> {
  readonly summary: string;
}

interface BuildCommand {
  /** Where it runs, from the checkout's root. */
  readonly folder: string;
  readonly command: string;
  /** Where it writes the site, from `folder`. */
  readonly output: string;
}

const OUTPUT_FOLDER = "_pressroom-build";

const failure = (message: string): Refusal => new Refusal("build-failed", message);

/**
 * Builds a copy of the checkout before and after "Publish all", and compares the two with the plan. A `command` of the
 * author's writes the site into `{out}`. Rejects with a `Refusal` if no build can be tried.
 */
export async function testBuild(options: LocalRunOptions, workOptions: WorkOptions): Promise<TestBuildResult> {
  const layout = new SiteLayout(options.site);
  const command = buildCommandFor(options, layout);
  const work = new Work(options.host.clock, workOptions);
  const scratch = new ScratchSite();
  try {
    await copyCheckout(options.checkout, scratch.copy, options.vaultFolder, work, "build-failed");
    work.report({ doing: "Building the site as it is" });
    const before = await build(command, scratch, layout, [], work);
    const report = await scratch.publisher(options)(workOptions);
    work.signal?.throwIfAborted();
    if (report.outcome === "stopped") throw failure(report.problems.map(({ message }) => message).join("\n"));
    work.report({ doing: "Building the site with the notes" });
    const after = await build(command, scratch, layout, report.pages, work);
    return resultOf(report, before, after, layout);
  } catch (cause) {
    if (work.signal?.aborted) throw new Refusal("cancelled", "The test build was cancelled.", { cause });
    if (!isSystemError(cause)) throw cause;
    throw failure(`The site could not be copied for the test build (${cause.message}).`);
  } finally {
    await scratch.remove();
  }
}

function buildCommandFor({ site, checkout, command }: LocalRunOptions, layout: SiteLayout): BuildCommand {
  const { label } = layout.generator;
  if (!isDirectory(checkout))
    throw failure(`There is no folder ${checkout}. Choose a local copy of the site's repository.`);
  const found = findCommands(site.generator, checkout, layout.rulesFor("").notesFolder);
  if (command !== undefined) {
    if (!command.includes("{out}")) throw failure("The command must have {out} where the built site's folder goes.");
    return { folder: found?.folder ?? ".", command, output: OUTPUT_FOLDER };
  }
  if (!hasCommands(site.generator))
    throw failure(`${label} has no build of its own. Give a command that builds the site.`);
  if (!found) throw failure(`${checkout} holds no ${label} site. Choose a local copy of the whole repository.`);
  return { folder: found.folder, command: found.build, output: found.output ?? OUTPUT_FOLDER };
}

/** Gives the built site, or why there is none. `pages` lets that problem name the note that the generator mentions. */
async function build(
  { folder, command, output }: BuildCommand,
  scratch: ScratchSite,
  layout: SiteLayout,
  pages: Plan["pages"],
  work: Work,
): Promise<BuiltSite | Problem> {
  const built = path.join(scratch.copy, folder, output);
  await fs.promises.rm(built, { recursive: true, force: true });
  const printed = new GeneratorOutput("build-failed", layout.generator.label, scratch.copy, () => pages);
  const failed = await runToEnd(fillCommand(command, layout, { out: output }), scratch, folder, printed, work);
  if (failed) return printed.problem(failed === "slow" ? TOO_SLOW : "could not build the site");
  if (!isDirectory(built)) return printed.problem(`wrote no static site into ${output}`);
  return BuiltSite.read(built, layout.facts.base, work);
}

function resultOf(
  plan: Plan,
  before: BuiltSite | Problem,
  after: BuiltSite | Problem,
  layout: SiteLayout,
): TestBuildResult {
  const { pages } = plan;
  if (!(after instanceof BuiltSite)) {
    const [summary, advice] =
      before instanceof BuiltSite
        ? [
            "The site builds now, and would not after this publish.",
            "Check the note's properties, and defaults in the site's settings.",
          ]
        : ["The site does not build here, with or without this publish.", "Mend that first."];
    const failed = { ...after, message: `${summary} ${advice} ${after.message}` };
    return { pages, problems: [failed, ...plan.problems], summary: "The build failed. Nothing was published." };
  }
  // A site that has no pages yet may not build, and then has no address to lose.
  const lost = before instanceof BuiltSite ? checkAddresses(plan, before, after) : [];
  const problems = [...checkPages(plan, after, layout), ...lost, ...plan.problems];
  const errors = problems.filter(isError).length;
  const outcome =
    errors > 0 ? `, with ${count(errors, "error")}` : `, and readers can reach its ${count(pages.length, "page")}`;
  return { pages, problems, summary: `The site builds${outcome}. Nothing was published.` };
}
