import v8 from "node:v8";
import { version } from "../../package.json";
import { Refusal } from "../base/problems";
import { announceSites } from "./announce";
import { readCall, WrongCall } from "./call";
import { helpFor } from "./help";
import { init } from "./init";
import { preview } from "./preview";
import { runOnSites } from "./publish";
import { clearProgress, complain, print } from "./terminal";
import { testBuildSite } from "./test-build";
import { verifySites } from "./verify";
import { watch } from "./watch";

const STATUS = { fine: 0, error: 1, wrongCall: 2, interrupted: 130 };

async function run(args: readonly string[], signal: AbortSignal): Promise<number> {
  const call = readCall(args);
  const { command, flags } = call;
  if (flags.version || flags.help) {
    print(flags.version ? [version] : helpFor(command));
    return STATUS.fine;
  }
  switch (command) {
    case undefined:
      print(helpFor(undefined), process.stderr);
      return STATUS.wrongCall;
    case "watch":
      await watch(flags, signal);
      return STATUS.fine;
    case "init":
      return (await init(flags, signal)) ? STATUS.fine : STATUS.error;
    case "preview":
      return (await preview(call, signal)) ? STATUS.fine : STATUS.error;
    case "test-build":
      return (await testBuildSite(flags, signal)) ? STATUS.fine : STATUS.error;
    case "verify":
      return (await verifySites(flags, signal)) ? STATUS.fine : STATUS.error;
    case "announce":
      return (await announceSites(call, signal)) ? STATUS.fine : STATUS.error;
    default:
      return (await runOnSites(call, signal)) ? STATUS.fine : STATUS.error;
  }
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
