import { Refusal } from "../base/problems";
import { Work } from "../base/work";
import { PUBLISHERS } from "../learn/publishers/index";
import { type TakeOver, takeOver, withoutTarget } from "../learn/publishers/take-over";
import type { Site } from "../settings/schema";
import { type Flags, WrongCall } from "./call";
import { nodeClock } from "./clock";
import type { Places } from "./places";
import { openWorkspace } from "./workspace";

/** What `init --from` takes over. A target that the flags name replaces the other publisher's. */
export async function takeOverFromFlags(
  flags: Flags & { readonly from?: string },
  places: Places,
  sites: readonly Site[],
  signal: AbortSignal,
): Promise<TakeOver | undefined> {
  if (flags.from === undefined) return undefined;
  const publisher = PUBLISHERS.get(flags.from);
  if (!publisher) throw new WrongCall(`--from takes one of: ${[...PUBLISHERS.keys()].join(", ")}.`);
  try {
    const takenOver = await takeOver(publisher, openWorkspace(places, sites).vault, new Work(nodeClock, { signal }));
    return (flags.github ?? flags.git ?? flags.folder) ? withoutTarget(takenOver) : takenOver;
  } catch (error) {
    throw error instanceof Refusal ? new WrongCall(error.message) : error;
  }
}

export function describeTakeOver({ notCarriedOver, keptBack }: TakeOver): string[] {
  const lines = [...notCarriedOver, ...keptBack.map(({ note, reason }) => `${note}: ${reason}`)];
  return ["Not carried over:", ...lines.map((line) => `  - ${line}`)];
}
