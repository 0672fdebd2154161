import type { Octokit } from "@octokit/rest";
import type { Work } from "../../base/work";
import type { TargetSettings } from "../../settings/schema";
import { type RetryPolicy, withRetries } from "../retry";
import { checkedToken } from "../token";
import { explain, type RequestPurpose } from "./failures";

export type GitHubSettings = Extract<TargetSettings, { kind: "github" }>;

export const GITHUB_API = "https://api.github.com";

/** A repository's name in the two parts that REST's routes take. */
type RepoName = Readonly<Record<"owner" | "repo", string>>;

export const REPEATABLE: RetryPolicy = { kind: "repeatable" };
export const CHANGES_SITE: RetryPolicy = { kind: "changes-site" };

const ignore = (): void => undefined;

/** A client for one repository and one token. */
export class GitHubApi {
  private readonly baseUrl: string;
  private readonly token: string;

  constructor(
    /** `owner/name`. It is updated when a query shows that the repository was renamed. */
    public repoName: string,
    private readonly access: { apiUrl: string | undefined; token: string | undefined; fetch: typeof fetch },
  ) {
    this.baseUrl = (access.apiUrl ?? GITHUB_API).replace(/\/+$/, "");
    this.token = checkedToken(this.baseUrl, access.token);
  }

  get repo(): RepoName {
    const [owner = "", repo = ""] = this.repoName.split("/");
    return { owner, repo };
  }

  /** The same token, for another repository. */
  at(repoName: string): GitHubApi {
    return new GitHubApi(repoName, this.access);
  }

  /** Makes the one request in `call`. Rejects with a `Refusal` that says what to do. */
  async ask<T>(policy: RetryPolicy & RequestPurpose, work: Work, call: (octokit: Octokit) => Promise<T>): Promise<T> {
    const { Octokit } = await import("@octokit/rest");
    const { baseUrl, token } = this;
    return withRetries("GitHub", policy, work, async (signal) => {
      const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
      const request = { fetch: this.access.fetch, signal, log };
      const octokit = new Octokit({ auth: token, baseUrl, userAgent: "pressroom", log, request });
      octokit.hook.wrap("request", async (send, options) => {
        const reply = await send(options);
        // Octokit passes on JSON that is cut short, and a proxy's page, as text.
        if (reply.status !== 204 && typeof reply.data !== "object") throw new Error("the reply was not whole");
        return reply;
      });
      try {
        return await call(octokit);
      } catch (cause) {
        throw explain(cause, { ...policy, repo: this.repoName, token });
      }
    });
  }

  /** Reads fields of the repository. `parameters` declares the variables that they use. */
  async query<T>(parameters: string, fields: string, variables: Record<string, unknown>, work: Work): Promise<T> {
    const query = `query ($owner: String!, $repo: String!, ${parameters}) { repository(owner: $owner, name: $repo) { ${fields} } }`;
    return this.ask(REPEATABLE, work, async (octokit) => {
      const { repository } = await octokit.graphql<{ repository: T | null }>(query, { ...this.repo, ...variables });
      if (!repository) throw new Error("the reply was empty");
      return repository;
    });
  }

  /** Looks up objects by id or by `<ref>:<path>`, in one request. Each is null if it does not exist. */
  async objects<T>(expressions: readonly string[], fields: string, work: Work): Promise<(T | null)[]> {
    if (expressions.length === 0) return [];
    const found = await this.query<Record<string, T | null>>(
      expressions.map((_, at) => `$at${at}: String!`).join(" "),
      expressions.map((_, at) => `at${at}: object(expression: $at${at}) { ${fields} }`).join(" "),
      Object.fromEntries(expressions.map((expression, at) => [`at${at}`, expression])),
      work,
    );
    return expressions.map((_, at) => found[`at${at}`] ?? null);
  }
}
