import { messageOf, type ProblemCode, Refusal } from "../../base/problems";
import { branchMoved } from "../../publish/target";
import { asksToWait, noAnswer, RateLimit, serverError } from "../retry";
import { quotable } from "../token";

/** The fields of Octokit's `RequestError` and `GraphqlResponseError`. A lost connection has none of them. */
interface OctokitError {
  readonly request?: { readonly url?: string };
  readonly response?: { readonly status?: number; readonly headers?: Record<string, unknown> };
  readonly errors?: readonly {
    readonly type?: string;
    readonly message?: string;
    readonly path?: readonly unknown[];
  }[];
  readonly headers?: Record<string, unknown>;
  /** What GraphQL did manage, beside its errors. */
  readonly data?: { readonly createCommitOnBranch?: unknown } | null;
}

/** What a refusal's advice depends on. */
export interface RequestPurpose {
  /** The token's permission for this request, as GitHub's form names it. The default is Contents. */
  readonly needs?: string;
  /** It writes to a branch that Pressroom keeps for itself. */
  readonly isOnOwnBranch?: boolean;
}

interface RequestContext extends RequestPurpose {
  readonly repo: string;
  readonly token: string;
}

const OUT_OF_DATE =
  /is at \w+ but expected|not a fast.forward|(Reference|pull request) (already exists|does not exist|cannot be updated)|for deletion|"sha" wasn't supplied/i;

/** GitHub's words for a protected branch. REST often gives only the rule's own. The last is for a branch that may not be created. */
const PROTECTED =
  /protected branch|rule violation|through a pull request|required status check|approving review|not authorized to push|Reference update failed/i;

const RATE_LIMITED = /rate limit|too quickly|abuse detection/i;

/** GraphQL reports its own timeouts inside a 200. */
const OVERLOADED = /timed out|timeout|too large to process|something went wrong|internal error/i;

export function explain(cause: unknown, { repo, token, needs = "Contents", isOnOwnBranch }: RequestContext): Error {
  const { request, response, errors, data, headers = response?.headers ?? {} } = (cause ?? {}) as OctokitError;
  const status = response?.status;
  const type = errors?.[0]?.type;
  const text = errors?.map(({ message }) => message).join(" ") ?? messageOf(cause);
  const said = quotable(text.replace(/ - https:\/\/docs\.\S+$/, ""), token);
  const refusal = (code: ProblemCode, message: string): Refusal => new Refusal(code, message, { cause });

  // The order matters: GitHub uses 403 and FORBIDDEN for rate limits and lost races too.
  if (status === undefined && !errors) return noAnswer("GitHub", said, cause);
  if (status !== undefined && (status >= 500 || status === 408)) return serverError("GitHub", status, headers, cause);
  // The commit was made, and only a field of the reply failed.
  if (data?.createCommitOnBranch) return noAnswer("GitHub", said, cause);
  if (asksToWait(status, headers) || type?.startsWith("RATE_LIMIT") || RATE_LIMITED.test(text)) {
    return new RateLimit(headers);
  }
  if (type === "STALE_DATA" || OUT_OF_DATE.test(text)) return branchMoved(cause);
  if (status === 401) {
    const advice = "It may be mistyped, expired or revoked. Create a new token and give it to Pressroom.";
    return refusal("token-refused", `GitHub refused the token. ${advice}`);
  }
  if (/secret detected|cannot contain secrets/i.test(text)) {
    const advice = "Take the password or key out of the notes and attachments being sent, then publish again.";
    return refusal("push-protection", `GitHub found a secret in the files and refused the commit. ${advice}`);
  }
  if (type?.endsWith("RULE_VIOLATION") || PROTECTED.test(text)) {
    const advice = isOnOwnBranch
      ? "Pressroom needs branches of its own for pull requests and large uploads. Exclude “pressroom-*/**/*” from those rules."
      : "To publish through a pull request, turn on “pullRequest” in the site's settings.";
    return refusal("branch-protected", `The rules of ${repo} refused the commit (${said}). ${advice}`);
  }
  if (/was archived/i.test(text)) return archived(repo);
  if (/SAML enforcement/.test(text)) {
    return refusal("no-permission", `${repo} needs single sign-on. Authorise the token for it in GitHub's settings.`);
  }
  if (type === "NOT_FOUND" && !/to a Repository/i.test(text)) return branchMoved(cause);
  if (type === "NOT_FOUND" || (status === 404 && request?.url?.endsWith(`/repos/${repo}`))) {
    const advice =
      "Check the spelling. If it is private, check that the token has it under “Repository access”. " +
      "For an organisation's repository, the token's “Resource owner” must be the organisation.";
    return refusal("repository-not-found", `GitHub has no repository ${repo} that this token can see. ${advice}`);
  }
  // This comes after NOT_FOUND, whose text quotes the repository's name, and a name may hold a word such as "timeout".
  if (status === 413 || type === "SERVICE_UNAVAILABLE" || type === "INTERNAL" || OVERLOADED.test(text))
    return noAnswer("GitHub", said, cause);
  if (status === 404 && request?.url?.endsWith("/graphql")) {
    const advice = "Check “apiUrl” in the site's settings. For Enterprise Server it ends with /api/v3.";
    return refusal("target-failed", `GitHub's API is not at ${request.url}. ${advice}`);
  }
  if (status === 404 && request?.url?.includes("/actions/workflows/")) {
    const advice =
      "Check the file's name, that it is on the default branch, and that the token may see the repository.";
    return refusal("target-failed", `GitHub finds no such workflow. ${advice}`);
  }
  if (status === 403 || status === 404 || type === "FORBIDDEN" || type === "INSUFFICIENT_SCOPES") {
    const permission = errors?.every(({ path }) => path?.includes("pullRequests")) ? "Pull requests" : needs;
    const advice =
      `Check that the token has ${repo} under “Repository access”, ` +
      `with “${permission}” set to “Read and write” (a classic token needs the “repo” scope).`;
    return refusal("no-permission", `GitHub does not let this token do that (${said}). ${advice}`);
  }
  // An error of no known kind, from a mutation that had started, does not show that nothing was committed.
  if (errors?.[0]?.path?.[0] === "createCommitOnBranch" && type !== "UNPROCESSABLE") {
    return noAnswer("GitHub", said, cause);
  }
  return refusal("target-failed", `GitHub refused a request for ${repo}: ${said}`);
}

export function archived(repo: string): Refusal {
  return new Refusal("no-permission", `${repo} is archived, so it cannot be changed. Unarchive it on GitHub first.`);
}
