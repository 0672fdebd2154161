import { scanInline } from "../inline";
import { walkSpans } from "../spans";
import { type Edit, leavesOf, type Rewrite, rewriteProse } from "./edits";

/** One command such as `<%+ tp.date.now() %>`, or several with nothing between them. */
const DYNAMIC_COMMANDS = /(?:<%[-_]? ?[*~]?\+(?:(?!<%|%>)[^]){0,5000}%>)+/g;

/** Makes a code span of each of Templater's dynamic commands. The table of instructions then leaves it out. */
export const quoteDynamicCommands: Rewrite = (text) =>
  rewriteProse(text, "<%", (prose) => {
    const isCode = new Uint8Array(prose.length);
    walkSpans(scanInline(prose).spans, ({ kind, from, to }) => {
      if (kind === "code") isCode.fill(1, from, to);
    });
    return prose.replace(DYNAMIC_COMMANDS, (command, at: number) =>
      isCode[at] ? command : `\`${command.replaceAll("`", "'")}\``,
    );
  });

/** A block of HTML has no code spans, so a command there is cut like a comment. */
export const cutCommandsInHtml: Rewrite = (text) =>
  leavesOf(text, "html").flatMap(({ from, to }): Edit[] => {
    const html = text.root.lines.slice(from, to).join("\n");
    const commands = html.match(DYNAMIC_COMMANDS);
    if (!commands) return [];
    const lines = html.replace(DYNAMIC_COMMANDS, "").split("\n");
    const comments = commands.map((command) => ({ kind: "closed" as const, line: from, text: command }));
    return [{ from, to, lines: lines.map((line, index) => ({ text: line, origin: from + index })), comments }];
  });
