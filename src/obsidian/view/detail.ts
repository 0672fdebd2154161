import { fileNameOf } from "../../base/paths";
import { messageOf } from "../../base/problems";
import { isSent, type LeftOut, naming, type Outgoing, type Row } from "../../publish/report";
import { sendNote } from "../actions/publish-note";
import { takeSiteEdit } from "../actions/pull";
import { existingPostsOf, takeOverPosts } from "../actions/take-over-posts";
import { useMyVersion, wordingOfMyVersion } from "../actions/use-my-version";
import { svgUrl } from "../host/images";
import { fieldEntries } from "../state/note-properties";
import { rowKey, showsBothSides } from "../state/rows";
import type { PluginServices } from "../state/services";
import type { SiteSession } from "../state/site-session";
import { banner, button, dateAndTime, drawHint, drawInBatches, iconButton, webLink } from "../ui/elements";
import { drawProblems } from "../ui/problem-list";
import { fixProperties, isFixable } from "../ui/property-dialog";
import { STATE_LABELS } from "../ui/wording";
import { drawBothSides, drawDiff } from "../ui/diff";
import { drawPreview } from "./preview";

const TABS = ["Preview", "Changes", "Kept private"] as const;

const LEFT_OUT_LABELS: Readonly<Record<LeftOut["kind"], string>> = {
  comment: "Comment",
  callout: "Private callout",
  link: "Link",
  embed: "Embed",
  attachment: "Attachment",
  property: "Property",
  query: "Query",
};

/** One row in full: its problems, the page as it would be sent, and how that differs from the site. */
export class Detail {
  private readonly element: HTMLElement;
  private key: string | undefined;
  private tab: (typeof TABS)[number] = "Preview";
  /** Kept until the site is next read, so that typing in the note makes no request. */
  private live: { readonly key: string; readonly text: Promise<string> } | undefined;

  constructor(
    private readonly services: PluginServices,
    private readonly session: SiteSession,
    parent: HTMLElement,
    private readonly onClose: () => void,
  ) {
    this.element = parent.createDiv({ cls: "pressroom-detail", attr: { tabindex: -1 } });
    this.element.addEventListener("keydown", ({ key }) => key === "Escape" && onClose());
  }

  focus(): void {
    this.element.focus();
  }

  show(row: Row | undefined): void {
    const { element } = this;
    const isSame = row !== undefined && rowKey(row) === this.key;
    const scrolled = isSame ? element.scrollTop : 0;
    this.key = row && rowKey(row);
    element.empty();
    if (!row) {
      drawHint(element, "Choose a note to see what would be sent.");
      return;
    }
    const outgoing = row.state === "removed" ? undefined : row.outgoing?.();
    const hasChanges = showsBothSides(row) || row.state === "changed" || row.state === "removed";
    if (!isSame) this.tab = hasChanges ? "Changes" : "Preview";
    this.drawHead(row);
    if (row.state === "removed" && row.problems.length === 0) {
      banner(
        element,
        "warning",
        row.note ? "Its note is no longer marked for this site." : "Its note has left the vault.",
      );
    }
    drawProblems(this.services, element, row.problems, { namedAbove: row.note });
    this.drawActions(row);
    if (outgoing) this.drawTabs(row, outgoing);
    else if (hasChanges) this.services.inBackground(this.drawChanges(element.createDiv(), row, ""));
    element.scrollTop = scrolled;
  }

  private drawHead({ title, state, url, livePath, dueAt, audience }: Row): void {
    const head = this.element.createDiv("pressroom-header");
    iconButton(head, "arrow-left", "Back to the list", this.onClose).addClass("pressroom-back");
    const words = head.createDiv("pressroom-header-title");
    words.createDiv({ cls: "pressroom-title", text: title });
    const line = words.createDiv("pressroom-muted");
    line.createSpan({
      cls: `pressroom-label is-${state}`,
      text: STATE_LABELS[state] + (audience ? `, ${audience}` : ""),
    });
    if (dueAt !== undefined) line.createSpan({ text: dateAndTime(dueAt) });
    else if (url && livePath) webLink(line, url, url);
    else line.createSpan({ text: url });
  }

  private drawActions(row: Row): void {
    const { services, session } = this;
    const { note, state } = row;
    const actions = this.element.createDiv("pressroom-actions");
    const fixable = row.problems.filter(isFixable);
    if (note && fixable.length > 0) {
      button(actions, "Fix properties", () =>
        services.inBackground(fixProperties(services, session.site, note, fixable, "Save")),
      ).setCta();
    }
    if (existingPostsOf(row).length > 0) {
      button(actions, "Take over this post", () => services.inBackground(takeOverPosts(services, session, [row])));
    } else if (showsBothSides(row) && !row.problems.some(({ cannotOverwrite }) => cannotOverwrite)) {
      const onClick = (): void => services.inBackground(useMyVersion(services, session, row));
      button(actions, wordingOfMyVersion(row).button, onClick).setDestructive();
    }
    if (!note) return;
    if ((state === "edited" || state === "conflict") && row.livePath && row.isSelected)
      button(actions, "Take the site's edit", () => services.inBackground(takeSiteEdit(services, session, note)));
    if (isSent(state) || row.losesPassword)
      button(actions, "Publish this note", () => services.inBackground(sendNote(services, session, note)));
    button(actions, "Open note", () => services.inBackground(services.openNote(note)));
  }

  private drawTabs(row: Row, outgoing: Outgoing): void {
    const tabs = this.element.createDiv({ cls: "pressroom-tabs", attr: { role: "tablist" } });
    for (const tab of TABS) {
      const text = tab === "Kept private" ? `${tab} (${outgoing.leftOut.length})` : tab;
      const attr = { role: "tab", "aria-selected": tab === this.tab };
      tabs.createEl("button", { cls: "clickable-icon", text, attr }).addEventListener("click", () => {
        this.tab = tab;
        this.show(row);
        this.element.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
      });
    }
    const body = this.element.createDiv({ attr: { role: "tabpanel" } });
    if (this.tab === "Changes") this.services.inBackground(this.drawChanges(body, row, outgoing.text));
    else if (this.tab === "Preview") this.drawPage(body, outgoing);
    else if (outgoing.leftOut.length === 0) drawHint(body, "Nothing of this note is left out.");
    else
      this.drawPairs(
        body,
        "This stays in your vault",
        outgoing.leftOut.map(({ kind, text }) => [LEFT_OUT_LABELS[kind], text]),
      );
  }

  private drawPage(parent: HTMLElement, outgoing: Outgoing): void {
    const properties = Object.entries(outgoing.properties);
    this.drawPairs(
      parent,
      "Properties",
      properties.map(([name, value]) => [name, fieldEntries(value).join(", ")]),
    );
    this.drawPairs(
      parent,
      "Attachments",
      outgoing.attachments.map(({ from, to }) => [fileNameOf(from), to]),
    );
    if (outgoing.card) parent.createEl("img", { attr: { src: svgUrl(outgoing.card), alt: "Social card", width: 320 } });
    drawPreview(this.services.app, parent.createDiv("pressroom-preview markdown-rendered"), outgoing);
  }

  private drawPairs(parent: HTMLElement, heading: string, pairs: readonly (readonly [string, string])[]): void {
    if (pairs.length === 0) return;
    const section = parent.createDiv("pressroom-pairs");
    section.createDiv({ cls: "pressroom-label", text: heading });
    const list = section.createEl("dl");
    drawInBatches(list, pairs, ([name, value]) => {
      list.createEl("dt", { text: name });
      list.createEl("dd", { text: value });
    });
  }

  private async drawChanges(element: HTMLElement, row: Row, mine: string): Promise<void> {
    if (row.audience === "encrypted" || row.losesPassword)
      return void drawHint(element, "An encrypted page cannot be compared line by line.");
    const waiting = drawHint(element, "Reading the page from the site…");
    try {
      const theirs = await this.liveText(
        row.state === "conflict" ? (row.livePath ?? existingPostsOf(row)[0] ?? row.path) : row.livePath,
      );
      (showsBothSides(row) ? drawBothSides : drawDiff)(element, theirs, mine || (await this.textIfNamed(row)));
    } catch (error) {
      button(banner(element, "error", messageOf(error)).createDiv("pressroom-actions"), "Try again", () => {
        this.live = undefined;
        this.show(row);
      });
    } finally {
      waiting.detach();
    }
  }

  /** A row that is held back has no outgoing page until its note is named and overwrites, as its button does. */
  private async textIfNamed(row: Row): Promise<string> {
    if (!showsBothSides(row) || !row.note) return "";
    const plan = await this.session.cachedPlan(
      { ...naming(row.note), overwrite: existingPostsOf(row) },
      { signal: this.services.signal },
    );
    return plan?.rows.find(({ note }) => note === row.note)?.outgoing?.().text ?? "";
  }

  private liveText(path: string | undefined): Promise<string> {
    if (path === undefined) return Promise.resolve("");
    const { services, session } = this;
    const key = `${session.contactCount} ${path}`;
    if (this.live?.key !== key) {
      const reading = services.publisher.liveFile(session.site, path, { signal: services.signal });
      this.live = { key, text: reading.then((bytes) => new TextDecoder().decode(bytes)) };
    }
    return this.live.text;
  }
}
