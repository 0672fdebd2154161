import { borrow } from "./embeds";
import { type Footnote, type Scope, type Sheet, within } from "./sheet";

/** Marks a footnote, and queues it for the foot of the page. `identity` is the same for each mention of one footnote. */
function mark(sheet: Sheet, identity: object, ownLabel: string | undefined, render: Footnote["render"]): string {
  const number = sheet.footnotes.get(identity)?.number ?? sheet.footnotes.size + 1;
  const label = sheet.footnotes.get(identity)?.label ?? ownLabel ?? freeLabel(sheet, number);
  sheet.footnotes.set(identity, { label, number, render });
  return sheet.markup.footnoteMark(label, number);
}

function freeLabel({ own }: Sheet, number: number): string {
  let label = String(number);
  while (own.body.footnotes.has(label)) label = `n${label}`;
  return label;
}

/** Nothing if the note does not define it. The page's own footnotes keep their labels where every generator takes them. */
export function markFootnote(label: string, scope: Scope): string | undefined {
  const { sheet, body } = scope;
  const definition = body.footnotes.get(label.toLowerCase());
  if (!definition) return undefined;
  const keepsLabel = body === sheet.own.body && /^[a-z\d][\w-]*$/i.test(label);
  return mark(sheet, definition, keepsLabel ? label : undefined, () => {
    borrow(scope, definition.children);
    return sheet.desk.render.blocks(definition.children, within(scope, { isMoved: true, depth: 1 }));
  });
}

export function markInlineFootnote(sheet: Sheet, render: () => string): string {
  return mark(sheet, {}, undefined, () => render().split("\n"));
}

export function renderFootnotes(sheet: Sheet): readonly string[] {
  const notes: { label: string; lines: readonly string[] }[] = [];
  // A footnote can mention another, which joins the map while it is being gone through.
  for (const { label, render } of sheet.footnotes.values()) {
    const lines = render();
    notes.push({ label, lines: lines.length > 0 ? lines : [""] });
  }
  return notes.length > 0 ? sheet.markup.footnotes(notes) : [];
}
