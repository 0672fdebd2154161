import type { RepoPath, VaultPath } from "../../base/paths";
import { findPrivateInOlderCheckout } from "../copies/older-checkout";
import { lacksSettingsChange } from "../copies/settings";
import { ledgerPath } from "../target";
import type { PlanContext } from "./context";
import { type Behind, findBehind } from "../copies/behind";
import type { Match } from "./match";
import { isOverwritten } from "./overwrite";
import { findEmbeddedNotes, findOutdatedText, type OutdatedText } from "./shown-text";
import { findUnlistedPages } from "./unlisted-pages";

/** What the rules need to know beyond one note and its page. */
export interface Facts extends OutdatedText {
  /** The live pages that show text of a note that has turned private or is gone. */
  readonly showsPrivateText: ReadonlySet<Match>;
  /** The picked notes that have no page, and that live pages embed. */
  readonly embeddedNotes: ReadonlySet<VaultPath>;
  /** Notes to unpublish whose page seems to be there, though the ledger does not list it. */
  readonly unlistedPages: ReadonlyMap<Match, RepoPath>;
  readonly behind: ReadonlyMap<Match, Behind>;
  /** Another copy has published with a change to the settings that this copy lacks. */
  readonly hasOlderSettings: boolean;
  readonly privateInOlderCheckout: ReadonlySet<Match>;
}

/** Reads all that the rules ask about, so that they need not wait for anything. It decides nothing. */
export async function compare(matches: readonly Match[], context: PlanContext): Promise<Facts> {
  await lookAtPagePaths(matches, context);
  const outdated = await findOutdatedText(matches, context);
  const behind = await findBehind(matches, outdated.showsNoteMarkedPrivate, context);
  // To a copy that is behind, a note that has yet to arrive looks deleted.
  const showsPrivateText = new Set(
    [...outdated.privateOrMissingIds.keys()].filter(
      (match) => outdated.showsNoteMarkedPrivate.has(match) || !behind.has(match),
    ),
  );
  return {
    ...outdated,
    showsPrivateText,
    behind,
    hasOlderSettings:
      !isOverwritten(ledgerPath(context.compiler.layout.site.id), context) && lacksSettingsChange(context),
    privateInOlderCheckout: await findPrivateInOlderCheckout(matches, context),
    unlistedPages: await findUnlistedPages(matches, context),
    embeddedNotes: findEmbeddedNotes(matches, context),
  };
}

async function lookAtPagePaths(matches: readonly Match[], { repository, work }: PlanContext): Promise<void> {
  const paths: RepoPath[] = [];
  await work.each("Checking notes", matches, ({ page, live, isRequested }) => {
    if (!page || !(isRequested || live)) return;
    paths.push(page.path);
    for (const { path } of page.attachments.values()) paths.push(path);
  });
  await repository.look(paths);
}
