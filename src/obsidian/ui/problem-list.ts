import { setIcon, Setting } from "obsidian";
import { bareNameOf, folderOf, type VaultPath } from "../../base/paths";
import { count, isError, type Problem, WARNING_CODES } from "../../base/problems";
import { groupProblems, type NoteProblems, type RepeatedWarning } from "../../publish/problem-groups";
import type { Site } from "../../settings/schema";
import type { PluginServices } from "../state/services";
import { ask } from "./dialog";
import { drawInBatches } from "./elements";
import { WARNING_LABELS } from "./warning-labels";

type OpenNote = (note: VaultPath, line?: number) => void;

/** The site's problems, the notes with errors, each repeated warning once, then the other notes. */
export function drawProblems(
  services: PluginServices,
  parent: HTMLElement,
  problems: readonly Problem[],
  { onOpen, namedAbove }: { onOpen?: () => void; namedAbove?: VaultPath | null } = {},
): void {
  const open: OpenNote = (note, line) => {
    onOpen?.();
    services.inBackground(services.openNote(note, line));
  };
  const list = parent.createDiv("pressroom-problems");
  const { site, repeated, notes } = groupProblems(problems);
  const hasError = (group: NoteProblems): boolean => group.problems.some(isError);
  const groups = [...notes.filter(hasError), ...repeated, ...notes.filter((group) => !hasError(group))];
  for (const { severity, message } of site) drawEntry(list, severity).setText(message);
  drawInBatches(list, groups, (group) =>
    "note" in group ? drawNote(list, group, open, group.note !== namedAbove) : drawRepeated(list, group, open),
  );
}

function drawNote(list: HTMLElement, { note, problems }: NoteProblems, open: OpenNote, hasHeading: boolean): void {
  const group = list.createDiv("pressroom-problem-group");
  if (hasHeading) {
    const heading = group.createDiv("pressroom-problem-heading");
    drawLink(heading, bareNameOf(note), () => open(note));
    heading.createSpan({ cls: "pressroom-muted", text: folderOf(note) });
  }
  drawInBatches(
    group,
    problems,
    ({ severity, line, message }) => {
      const words = drawEntry(group, severity);
      words.appendText(`${message} `);
      if (line !== undefined) drawLink(words, `Line ${line}`, () => open(note, line));
    },
    20,
  );
}

function drawRepeated(list: HTMLElement, { message, noteCount, problems }: RepeatedWarning, open: OpenNote): void {
  const group = list.createDiv("pressroom-problem-group");
  group.createDiv("pressroom-problem-heading").createEl("strong", { text: `In ${count(noteCount, "note")}` });
  const words = drawEntry(group, "warning");
  words.createDiv({ text: message });
  const places = words.createEl("details");
  places.createEl("summary", { text: "Show the notes" });
  const drawPlace = ({ note = "", line }: Problem): void =>
    drawLink(places.createDiv(), `${bareNameOf(note)}${line === undefined ? "" : `, line ${line}`}`, () =>
      open(note, line),
    );
  places.addEventListener("toggle", () => drawInBatches(places, problems, drawPlace), { once: true });
}

/** Gives the element for its text. */
function drawEntry(parent: HTMLElement, severity: Problem["severity"]): HTMLElement {
  const entry = parent.createDiv(`pressroom-problem is-${severity}`);
  const icon = entry.createSpan({ cls: "pressroom-icon", attr: { role: "img", "aria-label": severity } });
  setIcon(icon, severity === "error" ? "alert-circle" : "alert-triangle");
  return entry.createDiv();
}

function drawLink(parent: HTMLElement, text: string, onClick: () => void): void {
  parent.createEl("a", { text, href: "#" }).addEventListener("click", (event) => {
    event.preventDefault();
    onClick();
  });
}

export async function showProblems(
  services: PluginServices,
  title: string,
  text: string,
  problems: readonly Problem[],
  site?: Site,
): Promise<void> {
  const dismissible = WARNING_CODES.filter(
    (code) => site && WARNING_LABELS[code] && problems.some((each) => each.code === code && !isError(each)),
  );
  await ask(services, {
    title,
    text,
    answers: [],
    draw: (content, close) => {
      drawProblems(services, content, problems, { onOpen: close });
      if (dismissible.length === 0) return;
      new Setting(content)
        .setName("Stop showing a warning")
        .setDesc("For this site. Its settings can bring it back.")
        .addDropdown((dropdown) => {
          dropdown.addOption("", "Choose…");
          for (const code of dismissible) dropdown.addOption(code, WARNING_LABELS[code] ?? code);
          dropdown.onChange((code) => {
            close();
            services.inBackground(
              services.settings.save((sites) =>
                sites.map((each) =>
                  each.id === site?.id ? { ...each, dismissed: [...(each.dismissed ?? []), code] } : each,
                ),
              ),
            );
          });
        });
    },
  });
}
