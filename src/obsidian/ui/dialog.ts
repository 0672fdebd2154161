import { FuzzySuggestModal, Modal } from "obsidian";
import { messageOf } from "../../base/problems";
import { banner, button } from "./elements";
import type { PluginServices } from "../state/services";

/** Resolves when the modal closes, which it does by itself if the plugin is turned off. */
function showModal(services: PluginServices, modal: Modal): Promise<void> {
  return new Promise((resolve, reject) => {
    services.signal.throwIfAborted();
    const close = (): void => modal.close();
    services.signal.addEventListener("abort", close);
    const onClose = modal.onClose.bind(modal);
    modal.onClose = () => {
      onClose();
      services.signal.removeEventListener("abort", close);
      if (services.signal.aborted) reject(services.signal.reason as Error);
      else resolve();
    };
    modal.open();
  });
}

export interface Question<Answer extends string> {
  readonly title: string;
  readonly text?: string;
  readonly draw?: (content: HTMLElement, close: () => void) => void;
  /** The labels of the buttons, the main one first. With none, the dialog has only "Close". */
  readonly answers: readonly Answer[];
  readonly isDestructive?: boolean;
  /** Cancel has the focus, so that a stray key does not answer. A destructive question always does that. */
  readonly startsOnCancel?: boolean;
  /** Runs on the main answer. If it gives or throws a fault, that is shown and the dialog stays. */
  readonly check?: (signal: AbortSignal) => string | undefined | Promise<string | undefined>;
}

/** Gives the label that was pressed, or nothing if the dialog was dismissed. */
export async function ask<Answer extends string>(
  services: PluginServices,
  question: Question<Answer>,
): Promise<Answer | undefined> {
  const { title, text, draw, answers, isDestructive, startsOnCancel = isDestructive, check } = question;
  const [main, ...others] = answers;
  const modal = new Modal(services.app);
  modal.containerEl.addClass("pressroom-dialog");
  modal.titleEl.setText(title);
  const content = modal.contentEl.createDiv();
  if (text) content.createEl("p", { text });
  draw?.(content, () => modal.close());
  const faultEl = modal.contentEl.createDiv();
  const buttons = modal.contentEl.createDiv("modal-button-container");
  const closed = new AbortController();
  let given: Answer | undefined;
  const give = (answer?: Answer): void => {
    given = answer;
    modal.close();
  };

  if (main !== undefined) {
    const submit = async (): Promise<void> => {
      faultEl.empty();
      const focused = content.querySelector<HTMLElement>(":focus") ?? mainButton.buttonEl;
      mainButton.setButtonText("One moment…").setDisabled(true);
      content.inert = true;
      const fault = await Promise.resolve()
        .then(() => check?.(closed.signal))
        .catch(messageOf);
      if (closed.signal.aborted) return;
      content.inert = false;
      mainButton.setButtonText(main).setDisabled(false);
      focused.focus();
      if (fault) banner(faultEl, "error", fault);
      else give(main);
    };
    const mainButton = button(buttons, main, () => void submit());
    mainButton.buttonEl.addClass(isDestructive ? "mod-warning" : "mod-cta");
    content.addEventListener("keydown", ({ key, isComposing, defaultPrevented, target }) => {
      if (key === "Enter" && !isComposing && !defaultPrevented && (target as Element).matches("input")) void submit();
    });
  }
  for (const label of others) button(buttons, label, () => give(label));
  const cancel = button(buttons, main === undefined ? "Close" : "Cancel", () => give());
  const showing = showModal(services, modal);
  if (startsOnCancel) cancel.buttonEl.focus();
  await showing.finally(() => closed.abort());
  return given;
}

/** Lets the author search among choices. Gives nothing if it was dismissed. */
export async function pick<T>(
  services: PluginServices,
  placeholder: string,
  choices: readonly T[],
  labelOf: (choice: T) => string,
): Promise<T | undefined> {
  let picked: T | undefined;
  const modal = new (class extends FuzzySuggestModal<T> {
    override getItems(): T[] {
      return [...choices];
    }
    override getItemText(choice: T): string {
      return labelOf(choice);
    }
    override onChooseItem(choice: T): void {
      picked = choice;
    }
  })(services.app);
  modal.setPlaceholder(placeholder);
  await showModal(services, modal);
  await services.host.clock.sleep(0); // Obsidian closes the modal before it says what was chosen.
  return picked;
}
