import type { Leaf } from "../../syntax/blocks";
import { isOutside } from "../../syntax/reference";
import type { Definition } from "../../syntax/spans";
import type { RenderOutput, Scope } from "./output";

/**
 * A link definition is sent only if a link in the page's own text has been rendered as a reference to it by the time
 * that it is reached. Every other reference is written out with its address. So a definition that no published text
 * uses stays in the vault.
 */
const isSentByLine = new WeakMap<RenderOutput, Map<number, boolean>>();

/** Records whether a definition is sent, unless that is decided already, and gives the decision. */
function decide(output: RenderOutput, line: number, isSent: boolean): boolean {
  const decided = isSentByLine.get(output) ?? new Map<number, boolean>();
  isSentByLine.set(output, decided);
  if (!decided.has(line)) decided.set(line, isSent);
  return decided.get(line) === true;
}

/** Says whether a link may stay a reference, and if so has its definition sent. */
export function keepReference({ line, isNested, address }: Definition, { output, chain }: Scope): boolean {
  return chain.length === 0 && !isNested && isOutside(address) && decide(output, line, true);
}

export function isDefinitionSent({ from }: Leaf, { output, chain }: Scope): boolean {
  return chain.length === 0 && decide(output, from, false);
}
