import v8 from "node:v8";
import { version } from "../../package.json";
import { Refusal } from "../base/problems";
import { announceSites } from "./announce";
import { type Call, type CommandName, readCall, WrongCall } from "./call";
import { printDiffs } from "./diff";
import { helpFor } from "./help";
import { importFromSite } from "./import";
import { init } from "./init";
import { preview } from "./preview";
import { runOnSites } from "./publish";
import { pullEdits } from "./pull";
import { render } from "./render";
import { clearProgress, complain, print } from "./terminal";
import { testBuildSite } from "./test-build";
import { updateThemeOfSites } from "./update-theme";
import { verifySites } from "./verify";
import { watch } from "./watch";

const STATUS = { fine: 0, error: 1, wrongCall: 2, interrupted: 130 };

/** Each says whether it went without an error. A command that is not here publishes, or looks at a plan. */
const RUNNERS: Partial<Record<CommandName, (call: Call, signal: AbortSignal) => Promise<boolean>>> = {
  watch: ({ flags }, signal) => watch(flags, signal).then(() => true),
  init: ({ flags }, signal) => init(flags, signal),
  preview,
  "test-build": ({ flags }, signal) => testBuildSite(flags, signal),
  verify: ({ flags }, signal) => verifySites(flags, signal),
  announce: announceSites,
  import: importFromSite,
  diff: printDiffs,
  pull: pullEdits,
  render,
  "update-theme": updateThemeOfSites,
};

async function run(args: readonly string[], signal: AbortSignal): Promise<number> {
  const call = readCall(args);
  const { command, flags } = call;
  if (flags.version || flags.help) {
    print(flags.version ? [version] : helpFor(command));
    return STATUS.fine;
  }
  if (command === undefined) {
    print(helpFor(undefined), process.stderr);
    return STATUS.wrongCall;
  }
  return (await (RUNNERS[command] ?? runOnSites)(call, signal)) ? STATUS.fine : STATUS.error;
}

function fail(error: unknown): number {
  if (error instanceof WrongCall) {
    complain(error.message, error.details);
    return STATUS.wrongCall;
  }
  if (error instanceof Refusal) complain(error.message);
  else complain("This is a fault in Pressroom. Please report it.", String((error as Error).stack ?? error).split("\n"));
  return STATUS.error;
}

/** The first Ctrl-C lets the work stop where it is safe, and report truly. The second does not wait. */
function cancelOnInterrupt(): AbortSignal {
  const cancel = new AbortController();
  const interrupt = (): void => {
    clearProgress();
    if (cancel.signal.aborted) process.exit(STATUS.interrupted);
    cancel.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  // The reader of a pipe has gone, as `head` does. The publish goes on without it.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }
  return cancel.signal;
}

// V8 sees that the blocks of embedded notes are kept, and would then put those of every note where garbage stays for
// long. That costs a large vault a tenth more memory.
v8.setFlagsFromString("--no-allocation-site-pretenuring");
// V8 keeps strings in about ten forms, and takes a slow path wherever the code has met more than four.
v8.setFlagsFromString("--max-valid-polymorphic-map-count=12");

void run(process.argv.slice(2), cancelOnInterrupt())
  .catch(fail)
  .then((status) => {
    // Not `process.exit`, which would cut a long report short in a pipe.
    process.exitCode = status;
  });
