import { bareNameOf, type VaultPath } from "../../base/paths";
import { type RenderedNote, renderNote } from "../../preview/render";
import { localMemory } from "../host/local-memory";
import { vaultFolderOf } from "../host/vault";
import type { PluginServices } from "../state/services";
import { ask } from "../ui/dialog";
import { openInBrowser, textRow } from "../ui/elements";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Notice, Setting } from "obsidian";
import { showProblems } from "../ui/problem-list";

const FORMATS = { typst: "PDF", docx: "Word", pdf: "PDF, by LaTeX", "": "The note's own format" };

/** Quarto runs a note's code, so the author sees the program each time, and it never comes from the settings. */
export async function renderWithQuarto(services: PluginServices, note: VaultPath): Promise<void> {
  const { app, host } = services;
  const [device, vaultFolder] = [localMemory(app), vaultFolderOf(app)];
  let program = await device.read("quarto-program");
  let format = "typst";
  let rendered: RenderedNote | undefined;
  await ask(services, {
    title: `Render "${bareNameOf(note)}"`,
    text: "Quarto makes a file beside the note, and runs the code of a .qmd note on this computer. Nothing is published.",
    draw: (content) => {
      new Setting(content).setName("Format").addDropdown((dropdown) =>
        dropdown
          .addOptions(FORMATS)
          .setValue(format)
          .onChange((chosen) => (format = chosen)),
      );
      textRow(content, "Program", program, "quarto", (text) => (program = text)).setDesc("Kept for this device only.");
    },
    check: async (signal) => {
      await device.write("quarto-program", program ?? "");
      rendered = await renderNote(
        { host, vaultFolder, device, note, format: format || undefined, program },
        { signal },
      );
      return undefined;
    },
    answers: ["Render"],
  });
  if (!rendered) return;
  openInBrowser(pathToFileURL(join(vaultFolder, rendered.file)).href);
  if (rendered.problems.length === 0) new Notice(`Made ${rendered.file}.`);
  else await showProblems(services, `Made ${rendered.file}`, "Some of the note was left out.", rendered.problems);
}
