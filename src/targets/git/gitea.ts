// Git itself knows nothing of pull requests, so they go through the API that Gitea and Forgejo share.
import * as z from "zod/mini";
// By its own name, since `z.core` as a value would bundle all of zod.
import { $ZodError } from "zod/v4/core";
import { Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import type { PullRequest, PullRequestText } from "../pull-requests";
import type { Connection } from "./connection";

const PAGE_SIZE = 50;
const MOST_PAGES = 100;

const branchSchema = z.object({ ref: z.string(), repo_id: z.number() });
const pullSchema = z.object({
  number: z.number(),
  html_url: z.string().check(z.regex(/^https?:\/\//)),
  title: z.string(),
  body: z.string(),
  state: z.string(),
  head: branchSchema,
  base: branchSchema,
});

export interface GiteaPull extends PullRequest {
  /** The branch that it would be merged into. */
  readonly base: string;
}

/** The open pull request from this branch of the repository itself. A fork can have a branch of the same name. */
export async function findGiteaPull(
  connection: Connection,
  branch: string,
  work: Work,
): Promise<GiteaPull | undefined> {
  for (let page = 1; page <= MOST_PAGES; page++) {
    const route = `?state=open&limit=${PAGE_SIZE}&page=${page}`;
    const pulls = await askPulls(connection, z.array(pullSchema), work, "GET", route);
    if (pulls.length === 0) return undefined;
    const found = pulls.find(({ head, base }) => head.ref === branch && head.repo_id === base.repo_id);
    if (found) return { ...found, url: found.html_url, base: found.base.ref };
  }
  throw new Refusal("target-failed", `${connection.url} has too many open pull requests to find this site's.`);
}

/** Gives the pull request's address. */
export async function openGiteaPull(
  connection: Connection,
  pull: PullRequestText & { head: string; base: string },
  work: Work,
): Promise<string> {
  return (await askPulls(connection, pullSchema, work, "POST", "", pull)).html_url;
}

/** Says whether it is still open. */
export async function editGiteaPull(
  connection: Connection,
  number: number,
  text: PullRequestText,
  work: Work,
): Promise<boolean> {
  return (await askPulls(connection, pullSchema, work, "PATCH", `/${number}`, text)).state === "open";
}

async function askPulls<T>(
  connection: Connection,
  schema: z.ZodMiniType<T>,
  work: Work,
  method: "GET" | "POST" | "PATCH",
  route: string,
  json?: object,
): Promise<T> {
  const api = connection.url.replace(/\/([^/]+\/[^/]+?)(?:\.git)?$/, "/api/v1/repos/$1/pulls");
  try {
    return schema.parse(JSON.parse(await connection.callApi(method, api + route, json, work)));
  } catch (cause) {
    // Git has just taken this token, so an API that refuses it is not Gitea's.
    const isAbsent = cause instanceof Refusal && ["repository-not-found", "token-refused"].includes(cause.problem.code);
    if (!isAbsent && !(cause instanceof SyntaxError || cause instanceof $ZodError)) throw cause;
    const message =
      `${connection.host} offers no pull requests for this repository. They need Gitea or Forgejo, with pull requests ` +
      "turned on. Otherwise turn “pullRequest” off, and publish to a branch that you merge yourself.";
    throw new Refusal("target-failed", message, { cause });
  }
}
