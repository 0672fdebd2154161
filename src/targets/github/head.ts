import type { BlobId } from "../../base/hash";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { LEDGER_FOLDER } from "../../publish/target";
import { pullAgainstOtherBranch, type PullRequest, reviewBranchOf } from "../pull-requests";
import type { GitHubApi, GitHubSettings } from "./api";
import { TIP_FIELDS, type Tip, uploadPrefixOf } from "./branches";
import { archived } from "./failures";
import { FOLDER_TEXTS, type FolderTexts, textsByBlob } from "./ledger-folder";

/** The branches, ledgers and pull request as they are now, from one GraphQL query. Unlike a GET, that is never cached. */
export interface Head {
  /** The branch that the site is built from. An empty repository may have no name for it yet. */
  readonly branch: string | undefined;
  readonly hasBranch: boolean;
  readonly defaultBranch: string | undefined;
  /** Where the branch for pull requests is, if it exists. */
  readonly reviewTip: Tip | undefined;
  /** What to plan against: the open pull request, else the branch, else the default branch. */
  readonly tip: Tip | undefined;
  readonly pull: PullRequest | undefined;
  /** Whether the review branch has an open pull request against any branch. Asked only for `pullRequest` sites. */
  readonly hasOpenPull: boolean;
  /** Ledgers and their parts. They were looked up apart from the tip, so only its tree says which apply. */
  readonly texts: ReadonlyMap<BlobId, string>;
  /** Branches that interrupted uploads left behind. */
  readonly temporaryBranches: readonly string[];
  /** Why no commit can succeed, if that is known already. */
  readonly writeRefusal: Refusal | undefined;
}

type Ref = { name: string; target: Tip } | null;

interface Reply {
  nameWithOwner: string;
  isArchived: boolean;
  viewerPermission: string | null;
  defaultBranchRef: Ref;
  ref?: Ref;
  ledgers: FolderTexts;
  uploads: { nodes: { name: string }[] } | null;
  review?: Ref;
  reviewLedgers?: FolderTexts;
  pullRequests?: { nodes: (PullRequest & { baseRefName: string; isCrossRepository: boolean })[] };
}

const PARAMETERS = `$ref: String!, $namesBranch: Boolean!, $ledgers: String!, $uploads: String!,
  $isReviewed: Boolean!, $review: String!, $reviewRef: String!, $reviewLedgers: String!`;

const REF = `{ name target { ${TIP_FIELDS} } }`;
const FIELDS = `
  nameWithOwner isArchived viewerPermission
  defaultBranchRef ${REF}
  ref(qualifiedName: $ref) @include(if: $namesBranch) ${REF}
  ledgers: object(expression: $ledgers) ${FOLDER_TEXTS}
  uploads: refs(refPrefix: "refs/heads/", query: $uploads, first: 100) { nodes { name } }
  review: ref(qualifiedName: $reviewRef) ${REF}
  reviewLedgers: object(expression: $reviewLedgers) @include(if: $isReviewed) ${FOLDER_TEXTS}
  pullRequests(headRefName: $review, states: OPEN, first: 100) @include(if: $isReviewed) {
    nodes { number url title body baseRefName isCrossRepository }
  }`;

export async function readHead(api: GitHubApi, settings: GitHubSettings, siteId: string, work: Work): Promise<Head> {
  const ref = settings.branch ? `refs/heads/${settings.branch}` : "HEAD";
  const review = reviewBranchOf(siteId);
  const uploads = uploadPrefixOf(siteId);
  const variables = {
    ref,
    namesBranch: settings.branch !== undefined,
    ledgers: `${ref}:${LEDGER_FOLDER}`,
    uploads,
    isReviewed: settings.pullRequest ?? false,
    review,
    reviewRef: `refs/heads/${review}`,
    reviewLedgers: `refs/heads/${review}:${LEDGER_FOLDER}`,
  };
  const reply = await api.query<Reply>(PARAMETERS, FIELDS, variables, work);
  api.repoName = reply.nameWithOwner;

  const branch = settings.branch ?? reply.defaultBranchRef?.name;
  const base = settings.branch ? reply.ref : reply.defaultBranchRef;
  // A fork can have a branch of the same name.
  const pulls = reply.pullRequests?.nodes.filter(({ isCrossRepository }) => !isCrossRepository) ?? [];
  const pull = pulls.find(({ baseRefName }) => baseRefName === branch);
  return {
    branch,
    defaultBranch: reply.defaultBranchRef?.name,
    hasBranch: Boolean(base),
    reviewTip: reply.review?.target,
    tip: (pull ? reply.review : (base ?? reply.defaultBranchRef))?.target,
    pull,
    hasOpenPull: pulls.length > 0,
    texts: await textsByBlob(pull ? reply.reviewLedgers : reply.ledgers, work),
    temporaryBranches: reply.uploads?.nodes.map(({ name }) => name).filter((name) => name.startsWith(uploads)) ?? [],
    writeRefusal: writeRefusalIn(
      reply,
      pulls.find((other) => other !== pull),
    ),
  };
}

function writeRefusalIn(
  { nameWithOwner, isArchived, viewerPermission }: Reply,
  otherPull?: PullRequest,
): Refusal | undefined {
  if (isArchived) return archived(nameWithOwner);
  if (viewerPermission === "READ" || viewerPermission === "TRIAGE") {
    const message = `The token's account may read ${nameWithOwner} but not write to it. Ask its owner for write access.`;
    return new Refusal("no-permission", message);
  }
  return otherPull && pullAgainstOtherBranch(otherPull);
}
