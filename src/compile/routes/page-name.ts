import { bareNameOf, fileNameOf, folderOf, type VaultPath } from "../../base/paths";
import { generators } from "../../generators/index";
import type { Site } from "../../settings/schema";

/** What a note's path says about its page. */
export interface PageName {
  /** The name that the page's title and address are made from. */
  readonly name: string;
  readonly isFolderPage: boolean;
  /** Set for a translation, which is in any of the site's languages but the first. */
  readonly language?: string;
}

export function pageNameOf(note: VaultPath, { generator, languages = [], folderNotes = false }: Site): PageName {
  const whole = bareNameOf(note);
  const hasSuffix = (language: string): boolean => whole.toLowerCase().slice(1).endsWith(`.${language.toLowerCase()}`);
  const suffix = generators[generator].translation ? languages.find(hasSuffix) : undefined;
  const name = suffix ? whole.slice(0, -suffix.length - 1) : whole;
  const folder = folderNotes ? fileNameOf(folderOf(note)) : "";
  const isFolderPage = folder !== "" && [folder.toLowerCase(), "index", "_index"].includes(name.toLowerCase());
  return { name: isFolderPage ? folder : name, isFolderPage, language: suffix === languages[0] ? undefined : suffix };
}
