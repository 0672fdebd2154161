import { ConfirmationModal, FuzzySuggestModal, type Modal } from "obsidian";
import { messageOf } from "../../base/problems";
import { banner } from "../elements";
import type { Press } from "../press";

/** Resolves when the modal closes, which it does by itself if the plugin is turned off. */
export function showModal(press: Press, modal: Modal): Promise<void> {
  return new Promise((resolve, reject) => {
    press.signal.throwIfAborted();
    const close = (): void => modal.close();
    press.signal.addEventListener("abort", close);
    modal.setCloseCallback(() => {
      press.signal.removeEventListener("abort", close);
      if (press.signal.aborted) reject(press.signal.reason as Error);
      else resolve();
    });
    modal.open();
  });
}

export interface Question<Answer extends string> {
  readonly title: string;
  readonly text?: string;
  readonly draw?: (content: HTMLElement, close: () => void) => void;
  /** The labels of the buttons, the main one first. With none, the dialog only tells. */
  readonly answers: readonly Answer[];
  readonly isDestructive?: boolean;
  /** Runs on the main answer. If it gives or throws a fault, that is shown and the dialog stays. */
  readonly check?: (signal: AbortSignal) => string | undefined | Promise<string | undefined>;
}

/** Gives the label that was pressed, or nothing if the dialog was dismissed. */
export async function ask<Answer extends string>(
  press: Press,
  question: Question<Answer>,
): Promise<Answer | undefined> {
  const { title, text, draw, answers, isDestructive, check } = question;
  const [main, ...others] = answers;
  const modal = new ConfirmationModal(press.app).addClass("pressroom-dialog").setTitle(title);
  if (text) modal.contentEl.createEl("p", { text });
  draw?.(modal.contentEl, () => modal.close());
  const faultEl = modal.contentEl.createDiv();
  const closed = new AbortController();
  let given: Answer | undefined;

  if (main !== undefined) {
    modal.addButton((button) => {
      const submit = async (): Promise<void> => {
        faultEl.empty();
        const focused = modal.contentEl.querySelector<HTMLElement>(":focus") ?? button.buttonEl;
        button.setButtonText("One moment…").setDisabled(true);
        modal.contentEl.inert = true;
        const fault = await Promise.resolve(closed.signal)
          .then(check ?? (() => undefined))
          .catch(messageOf);
        modal.contentEl.inert = false;
        button.setButtonText(main).setDisabled(false);
        focused.focus();
        if (fault) banner(faultEl, "error", fault);
        else if (!closed.signal.aborted) {
          given = main;
          modal.close();
        }
      };
      // Obsidian would close the dialog, whatever the check said, unless the handler gives something truthy.
      button
        .setButtonText(main)
        .setCta()
        .onClick(() => submit().then(() => true));
      if (isDestructive) button.setDestructive();
      modal.contentEl.addEventListener("keydown", ({ key, isComposing, target }) => {
        if (key === "Enter" && !isComposing && (target as Element).matches("input")) void submit();
      });
    });
  }
  for (const label of others) {
    modal.addButton((button) => button.setButtonText(label).onClick(() => void (given = label)));
  }
  modal.addCancelButton(main === undefined ? "Close" : "Cancel");
  await showModal(press, modal).finally(() => closed.abort());
  return given;
}

/** Lets the author search among choices. Gives nothing if it was dismissed. */
export async function pick<T>(
  press: Press,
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
  })(press.app);
  modal.setPlaceholder(placeholder);
  await showModal(press, modal);
  await press.host.clock.sleep(0); // Obsidian closes the modal before it says what was chosen.
  return picked;
}
