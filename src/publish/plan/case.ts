import type { RepoPath, VaultPath } from "../../base/paths";
import { type Problem, problem } from "../../base/problems";
import type { Work } from "../../base/work";
import type { Compiler } from "../../compile/compiler";
import type { Draft } from "../../compile/draft";
import type { FilledPage } from "../../compile/fill";
import type { Page } from "../../compile/page";
import type { PublishStatus } from "../../compile/select";
import type { Holding, LivePage, LiveSite } from "../site/live-site";
import type { NoteIds } from "../site/note-ids";
import type { Request } from "../report";

/** One note, or one page whose note is gone, on its way through a plan. */
export interface Case {
  readonly note: VaultPath | null;
  readonly status?: PublishStatus;
  live?: LivePage;
  draft?: Draft;
  page?: Page;
  /** For a note that has no draft, to tell whether it is a page that has moved. */
  readonly hashText?: () => string | undefined;
  /** The request covers it. */
  isAsked: boolean;
  /** "keep" leaves the site as it is, whether or not the note has a page. "along" sends an unasked page with new links. */
  fate: "send" | "along" | "remove" | "keep";
  filled?: FilledPage;
  problems: Problem[];
}

/** What each step of a plan works with. */
export interface Planning {
  readonly request: Request;
  readonly compiler: Compiler;
  readonly site: LiveSite;
  readonly ids: NoteIds;
  readonly work: Work;
}

export function isSent({ fate }: Case): boolean {
  return fate === "send" || fate === "along";
}

/** Its page is on the site, and this plan leaves it there as it is. */
export function staysLive(noteCase: Case, { site }: Planning): noteCase is Case & { live: LivePage } {
  return noteCase.fate === "keep" && noteCase.live !== undefined && site.has(noteCase.live.path);
}

function mayOverwrite(path: RepoPath, { overwrite }: Request): boolean {
  return typeof overwrite === "object" ? overwrite.includes(path) : overwrite === true;
}

const CONFLICTS: Partial<Record<Holding, string>> = {
  edited: "was edited on the site. Copy that edit into the vault if you want it, then overwrite.",
  unlisted: "is already there, and Pressroom did not write it. Give the note another slug, or overwrite that file.",
  foreign: "belongs to another vault's site. Give the note another slug.",
  obstacle: "cannot be written, because a folder or a link is in its way. Move that, or give the note another slug.",
};

/** The reason that the file at this path may not be replaced or deleted, if there is one. */
export function conflictAt(path: RepoPath, note: VaultPath | null, { site, request }: Planning): Problem | undefined {
  const holding = site.holdingAt(path);
  const conflict = CONFLICTS[holding];
  if (!conflict || ((holding === "edited" || holding === "unlisted") && mayOverwrite(path, request))) return undefined;
  const message = `${path} ${note === null ? conflict.replace("the note another slug", "it another place in the settings") : conflict}`;
  return { ...problem("conflict", message, note === null ? {} : { note }), path };
}
