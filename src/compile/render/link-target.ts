import { fileNameOf, type VaultPath } from "../../base/paths";
import { OTHER_TITLES } from "../../selection/other-pages";
import { findTarget, type Mention } from "./targets";

/** As `findTarget`, but a link whose name no file of the vault has may lead to another site's page of that title. */
export function findLinkTarget(mention: Mention): VaultPath | undefined {
  const { output, note } = mention.scope;
  const found = output.resolve(mention.path, note.file.path);
  if (found || output.resolve(fileNameOf(mention.path), note.file.path)) return findTarget(mention, found);
  output.dependencies.add(OTHER_TITLES);
  return output.context.sources.vaultIndex.otherPages.pathFor(mention.path) ?? findTarget(mention);
}
