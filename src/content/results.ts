import { messageOf } from "../base/problems";
import { findSecret } from "../selection/secrets";
import type { Content } from "./content-plugin";
import { type ContentContext, ContentInputs } from "./inputs";
import type { ShownRow } from "./visible-notes";

/** A plugin's content once it is checked, with what tells whether it is still up to date. */
export interface ContentResult {
  readonly content: Content;
  readonly rows: readonly ShownRow[];
  readonly checks: ContentInputs["checks"];
}

/** The results of one page, by the fence or embed that each is for. */
export type ContentResults = Map<string, ContentResult>;

export function isCurrent({ content, checks }: ContentResult, context: ContentContext): boolean {
  return content.kind !== "unavailable" && [...checks.values()].every((check) => check(context));
}

/** Runs a plugin. It never throws: if the plugin fails, the page only lacks this content. */
export function makeResult(
  render: (inputs: ContentInputs) => Content | Promise<Content>,
  context: ContentContext,
): ContentResult | Promise<ContentResult> {
  const inputs = new ContentInputs(context);
  const finish = (made: Content): ContentResult => {
    const content = withoutSecrets(made);
    const shown = "shows" in content ? [...new Set(content.shows)] : [];
    if (shown.length > 0) inputs.notes();
    return { content, rows: shown.flatMap((note) => context.visibleNotes().rowOf(note) ?? []), checks: inputs.checks };
  };
  const fail = (error: unknown): ContentResult => finish({ kind: "unavailable", reason: messageOf(error) });
  try {
    const made = render(inputs);
    return made instanceof Promise ? made.then(finish, fail) : finish(made);
  } catch (error) {
    return fail(error);
  }
}

function withoutSecrets(content: Content): Content {
  // Markdown has `\_` for the `_` in a token.
  const text =
    content.kind === "markdown" ? content.markdown.replaceAll("\\", "") : "text" in content ? content.text : "";
  const secret = findSecret(text);
  return secret ? { kind: "left-out", reason: `It shows what looks like ${secret.kind}. Remove that.` } : content;
}
