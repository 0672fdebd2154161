import type { Leaf } from "../../syntax/blocks";
import { isOutside } from "../../syntax/reference";
import type { Definition } from "../../syntax/spans";
import type { Passage, RenderOutput, Scope } from "./output";

/**
 * A link definition is sent only if a link above it, in the page's own text, has been sent as a reference to it. Every
 * other reference is written out with its address. So a definition that no published text uses stays in the vault.
 */
const linesToSend = new WeakMap<RenderOutput, Set<number>>();

/** Says whether a link may stay a reference, and if so has its definition sent. */
export function keepReference(definition: Definition, { scope, line, setting }: Passage): boolean {
  const { output, body, chain, depth, isMoved } = scope;
  // Footnotes are rendered last, when their definitions have been passed.
  const mayBeFootnote = setting === "line" || (isMoved && depth > 0);
  if (body !== output.own.body || chain.length > 0 || mayBeFootnote) return false;
  if (definition.isNested || definition.line < line || !isOutside(definition.address)) return false;
  linesToSend.set(output, (linesToSend.get(output) ?? new Set<number>()).add(definition.line));
  return true;
}

export function isDefinitionSent({ from }: Leaf, { output, chain }: Scope): boolean {
  return chain.length === 0 && (linesToSend.get(output)?.has(from) ?? false);
}
