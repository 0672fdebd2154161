import type { Markup } from "../../generators/markup";

export interface Task {
  /** The box, with the space after it. */
  readonly box: string;
  /** Markdown as typed, for what follows the box. */
  readonly text: string;
}

const TASK = /^\[(.)\](?:[ \t]|$)/u;

/**
 * Only `[x]` is done. Obsidian's themes give `[/]` (in progress), `[-]` (cancelled) and the other marks looks of their
 * own, which sites lack, so those get an empty box. A cancelled task is also struck out.
 */
export function readTask(typed: string, markup: Markup): Task | undefined {
  if (!typed.startsWith("[")) return undefined;
  const [opening, mark] = TASK.exec(typed) ?? [];
  if (opening === undefined) return undefined;
  const text = typed.slice(opening.length);
  return { box: markup.task(mark === "x" || mark === "X" ? mark : " "), text: mark === "-" ? struckOut(text) : text };
}

/** `~~` cannot span the blocks of an embed or a formula, so only the words before the first block are struck out. */
function struckOut(text: string): string {
  const end = text.search(/!\[|\$\$|$/);
  const words = text.slice(0, end).trimEnd();
  return words === "" || /~|\\$/.test(words) ? text : `~~${words.trimStart()}~~${text.slice(words.length)}`;
}
