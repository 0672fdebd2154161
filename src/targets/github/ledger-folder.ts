import { type BlobId, blobIdOfBytes, utf8 } from "../../base/hash";
import type { Work } from "../../base/work";
import { LEDGER_FOLDER } from "../../publish/target";
import type { GitHubApi } from "./api";

/** A file or a folder, as GraphQL gives it for `FOLDER_TEXTS`. */
export type FolderTexts = { text?: string | null; entries?: { object: FolderTexts }[] } | null;

const TEXT = "... on Blob { text }";

/** The text of each file in a folder, and in the folders directly below it. */
export const FOLDER_TEXTS = `{ ... on Tree { entries { object { ${TEXT} ... on Tree { entries { object { ${TEXT} } } } } } } }`;

/** A text that GitHub has cut short hashes to an id that no tree names, so it is never used. */
export async function textsByBlob(folder: FolderTexts | undefined, work: Work): Promise<Map<BlobId, string>> {
  const texts = new Map<BlobId, string>();
  await work.each("Reading the ledger", textsIn(folder), async (text) => {
    texts.set(await blobIdOfBytes(utf8(text)), text);
  });
  return texts;
}

/** All ledgers and parts of one commit, in one request. */
export async function readLedgerFolder(api: GitHubApi, commitId: string, work: Work): Promise<Map<BlobId, string>> {
  const fields = `object(expression: $folder) ${FOLDER_TEXTS}`;
  const variables = { folder: `${commitId}:${LEDGER_FOLDER}` };
  const { object } = await api.query<{ object: FolderTexts }>("$folder: String!", fields, variables, work);
  return textsByBlob(object, work);
}

function textsIn(found: FolderTexts | undefined): string[] {
  return typeof found?.text === "string"
    ? [found.text]
    : (found?.entries ?? []).flatMap(({ object }) => textsIn(object));
}
