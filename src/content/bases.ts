import { Refusal } from "../base/problems";
import type { Content, ContentPlugin, Origin } from "./content-plugin";
import type { ContentInputs } from "./inputs";
import { readView, type View } from "./bases/definition";
import { Evaluator } from "./bases/evaluate";
import { Unpublishable } from "./bases/faults";
import { cached } from "./bases/cached";
import { LAYOUTS, viewAsMarkdown } from "./bases/layouts";
import { type LivePages, livePagesIn } from "./bases/live-pages";
import { resultOf } from "./bases/result";
import { NoteFile } from "./bases/values";

export const bases: ContentPlugin = {
  fence: { language: /^base$/i, render: (source, origin, inputs) => render(source, "", origin, inputs) },
  embed: {
    extension: "base",
    render: async ({ path, fragment }, origin, inputs) => render(await inputs.readText(path), fragment, origin, inputs),
  },
};

interface CachedView {
  view?: View;
  /** Set for a view that does not read `this`, and so is the same in every note. */
  content?: Content;
}

/** The views by name and YAML. A template can put one base into thousands of notes. */
const cachedViews = new WeakMap<LivePages, Map<string, CachedView>>();

const keyOf = (yaml: string, viewName: string): string => `${viewName}\n${yaml}`;

/** Returns a promise only for a view that is not cached, since a promise makes the page render twice. */
function render(yaml: string, viewName: string, origin: Origin, inputs: ContentInputs): Content | Promise<Content> {
  const preparing = inputs.prepareNotes();
  const isKnown = !preparing && cachedViews.get(inputs.track(livePagesIn, livePagesIn))?.has(keyOf(yaml, viewName));
  const finish = (): Content => renderView(yaml, viewName, origin, inputs);
  async function renderWithPauses(): Promise<Content> {
    await preparing;
    await inputs.track(livePagesIn, livePagesIn).prepareFor(yaml, inputs.work);
    await inputs.work.rest();
    const content = finish();
    await inputs.work.rest();
    return content;
  }
  return isKnown ? finish() : renderWithPauses();
}

function renderView(yaml: string, viewName: string, origin: Origin, inputs: ContentInputs): Content {
  const pages = inputs.track(livePagesIn, livePagesIn);
  const known = cached(
    cached(cachedViews, pages, () => new Map<string, CachedView>()),
    keyOf(yaml, viewName),
    (): CachedView => ({}),
  );
  if (known.content) return known.content;
  let evaluator: Evaluator | undefined;
  let content: Content;
  try {
    known.view ??= readView(yaml, viewName);
    evaluator = new Evaluator(pages, known.view.formulas, fileOf(origin, pages));
    content = contentOf(known.view, evaluator);
  } catch (error) {
    content = failureOf(error);
  }
  if (!evaluator?.readsThis) known.content = content;
  return content;
}

/**
 * The `this` of a base. A note that is to have a page has its properties. One that is only embedded has none, as it
 * never publishes them.
 */
function fileOf({ path, properties }: Origin, pages: LivePages): NoteFile {
  const isPage = pages.sources.vaultIndex.known(path)?.status.kind === "page";
  return pages.at(path) ?? new NoteFile(path, isPage ? properties : undefined);
}

function contentOf(view: View, evaluator: Evaluator): Content {
  const markdown = viewAsMarkdown(resultOf(view, evaluator), view, evaluator.pages);
  if (markdown && !LAYOUTS.has(view.type))
    evaluator.warn(`Only Obsidian can draw a base's ${view.type} view, so it is shown as a table.`);
  const warnings = Array.from(evaluator.warnings, (message) => ({ code: "unrenderable" as const, message }));
  return { kind: "markdown", markdown, shows: [...evaluator.shows], warnings };
}

function failureOf(error: unknown): Content {
  if (error instanceof Unpublishable) return { kind: "left-out", reason: `It ${error.message}` };
  if (error instanceof Refusal) return { kind: "markdown", markdown: "", shows: [], warnings: [error.problem] };
  throw error;
}
