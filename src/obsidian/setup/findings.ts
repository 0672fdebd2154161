import type { Finding } from "../../learn/learn";
import { templateWarning } from "../../learn/publishers/digital-garden";
import { banner, drawPaths } from "../ui/elements";
import { destinationOf } from "../ui/wording";
import type { SetupState } from "./setup-state";

/** Whether the repository suits Pressroom. */
export function drawVerdict(parent: HTMLElement, { site, repository }: SetupState, more = ""): void {
  const warning = templateWarning(repository?.files ?? []);
  banner(
    parent,
    warning ? "error" : "success",
    warning ?? `Pressroom can publish to ${destinationOf(site.target)}.${more}`,
  );
}

/** What is left for the author comes first. */
export function drawFindings(parent: HTMLElement, setup: SetupState, findings: readonly Finding[]): void {
  const { label = "", notCarriedOver = [], keptBack = [] } = setup.takenOver ?? {};
  const inVerdict = templateWarning(setup.repository?.files ?? []);
  const textsOf = (wanted: Finding["certainty"]): string[] =>
    findings.flatMap(({ text, certainty }) => (certainty === wanted && text !== inVerdict ? text : []));
  const lists: [heading: string, tone: string, texts: readonly string[]][] = [
    ["For you to check", "warning", textsOf("unknown")],
    [`Not carried over from ${label}`, "warning", notCarriedOver],
    ["Kept back", "warning", keptBack.map(({ note, reason }) => `${note}: ${reason}`)],
    ["Confirmed by your site", "new", textsOf("confirmed")],
    ["Guessed from its files", "changed", textsOf("guessed")],
  ];
  let box: HTMLElement | undefined;
  for (const [heading, tone, texts] of lists) {
    if (texts.length === 0) continue;
    box ??= parent.createDiv({ cls: "pressroom-plan pressroom-findings", attr: { tabindex: 0 } });
    box.createDiv({ cls: `pressroom-label is-${tone}`, text: `${heading} (${texts.length})` });
    drawPaths(box.createDiv(), texts);
  }
}
