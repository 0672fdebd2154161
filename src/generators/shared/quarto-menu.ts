import { type Document, isMap, isScalar, isSeq, parseDocument, type Scalar, visit, type YAMLSeq } from "yaml";
import { compareText, isWithin, tidyFolder } from "../../base/paths";
import type { MenuChange } from "../generator";

/** A book's chapters, or else the contents of a website's one sidebar if the author lists them. */
function menuIn(document: Document): YAMLSeq | undefined {
  const sidebar: unknown = document.getIn(["website", "sidebar"]);
  const [only, other] = isSeq(sidebar) ? sidebar.items : [sidebar];
  const list: unknown =
    document.getIn(["book", "chapters"]) ?? (isMap(only) && !other ? only.get("contents") : undefined);
  return isSeq(list) ? list : undefined;
}

/** Takes out the entries for these files, at any depth. Their comments stay. */
function remove(list: YAMLSeq, files: readonly string[]): void {
  visit(list, {
    Seq(_, inner) {
      inner.items = inner.items.filter((item) => {
        const named: unknown = isMap(item) ? (item.get("href") ?? item.get("file")) : isScalar(item) && item.value;
        if (typeof named !== "string" || !files.includes(named)) return true;
        const { commentBefore, comment } = item as Scalar;
        inner.comment = [inner.comment, commentBefore, comment].filter(Boolean).join("\n") || undefined;
        return false;
      });
    },
  });
}

function keepMenuInStep(document: Document, list: YAMLSeq, { pages, moved, removed }: MenuChange): void {
  const entries = new Map<string, Scalar>();
  const patterns: string[] = [];
  for (const part of [list, document.getIn(["book", "appendices"])].filter((each) => isSeq(each))) {
    remove(part, removed);
    visit(part, {
      Scalar(key, scalar) {
        if (key === "key" || typeof scalar.value !== "string") return;
        const file = moved.get(scalar.value) ?? scalar.value;
        entries.set((scalar.value = file), scalar);
        // A sidebar can name a folder, a pattern, or all.
        if (!file.endsWith(".qmd") || file.includes("*"))
          patterns.push(file === "auto" ? "" : tidyFolder(file.replace(/[^/]*\*.*/, "")));
      },
    });
  }
  const isCovered = (file: string): boolean =>
    !document.has("book") && patterns.some((folder) => isWithin(folder, file));
  const lacking = pages.filter(({ file }) => !entries.has(file) && !isCovered(file));
  for (const { file } of lacking.toSorted((a, b) => compareText(a.file, b.file))) {
    const last = list.items.at(-1);
    const entry = document.createNode(file);
    list.items.splice(isScalar(last) && last.value === "references.qmd" ? -1 : Infinity, 0, entry);
    entries.set(file, entry);
  }
  // The pages that have an order change places with one another, so every other entry stays where the author put it.
  const ordered = pages
    .filter(({ file, order }) => order !== undefined && list.items.includes(entries.get(file)))
    .toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const queue = ordered.map(({ file }) => entries.get(file));
  const moving = new Set<unknown>(queue);
  list.items = list.items.map((item) => (moving.has(item) ? queue.shift() : item));
}

/** `_quarto.yml` with its chapters or its sidebar in step with the pages. It is the same text if nothing needs changing. */
export function withQuartoMenu(text: string, change: MenuChange): string {
  const document = parseDocument(text);
  if (document.errors.length > 0) return text;
  const before = JSON.stringify(document);
  const list = menuIn(document);
  if (list) keepMenuInStep(document, list, change);
  // Quarto copies a file that no page links to only if the project names it.
  const resources: unknown = (document.toJS() as { project?: { resources?: unknown } } | null)?.project?.resources;
  const lacking = change.resources.filter((pattern) => ![resources].flat().includes(pattern));
  if (lacking.length > 0) document.setIn(["project", "resources"], [resources ?? [], lacking].flat());
  return JSON.stringify(document) === before
    ? text
    : document.toString({ lineWidth: 0, indentSeq: !/^( *)\w+:\n\1- /m.test(text), flowCollectionPadding: false });
}
