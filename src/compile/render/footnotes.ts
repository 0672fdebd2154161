import { recordShownText } from "./embeds";
import { type Footnote, type Scope, type RenderOutput, within } from "./output";

/** Marks a footnote, and queues it for the foot of the page. `identity` is the same for each mention of one footnote. */
function mark(
  output: RenderOutput,
  identity: object,
  ownLabel: string | undefined,
  render: Footnote["render"],
): string {
  const number = output.footnotes.get(identity)?.number ?? output.footnotes.size + 1;
  const label = output.footnotes.get(identity)?.label ?? ownLabel ?? freeLabel(output, number);
  output.footnotes.set(identity, { label, number, render });
  return output.markup.footnoteMark(label, number);
}

function freeLabel({ own }: RenderOutput, number: number): string {
  let label = String(number);
  while (own.body.footnotes.has(label)) label = `n${label}`;
  return label;
}

/** Undefined if the note does not define it. The page's own footnotes keep their labels where every generator takes them. */
export function markFootnote(label: string, scope: Scope): string | undefined {
  const { output, body } = scope;
  const definition = body.footnotes.get(label.toLowerCase());
  if (!definition) return undefined;
  const keepsLabel = body === output.own.body && /^[a-z\d][\w-]*$/i.test(label);
  return mark(output, definition, keepsLabel ? label : undefined, () => {
    recordShownText(scope, definition.children);
    return output.context.render.blocks(definition.children, within(scope, { isMoved: true, depth: 1 }));
  });
}

export function markInlineFootnote(output: RenderOutput, render: () => string): string {
  return mark(output, {}, undefined, () => render().split("\n"));
}

export function renderFootnotes(output: RenderOutput): readonly string[] {
  const notes: { label: string; lines: readonly string[] }[] = [];
  // A footnote can mention another, which joins the map while it is being gone through.
  for (const { label, render } of output.footnotes.values()) {
    const lines = render();
    notes.push({ label, lines: lines.length > 0 ? lines : [""] });
  }
  return notes.length > 0 ? output.markup.footnotes(notes) : [];
}
