import * as z from "zod/mini";
import { decodeAddress } from "../base/characters";
import { Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { quotable, checkedToken } from "../targets/token";
import { timeLimit } from "./answer";
import type { PostLimits } from "./post-text";

/** In requests, of 40 posts each. */
const LEAST_PAGES_READ = 5;
const MOST_PAGES_READ = 100;

const withId = z.object({ id: z.string() });
const posts = z.array(z.object({ id: z.string(), content: z.string(), created_at: z.optional(z.string()) }));
const failure = z.object({ error: z.string() });
const instance = z.object({
  configuration: z.object({
    statuses: z.object({ max_characters: z.number(), characters_reserved_per_url: z.number() }),
  }),
});

/** One account. Expected failures reject with a `Refusal`. */
export class Mastodon {
  private readonly token: string;

  constructor(
    private readonly server: string,
    token: string | undefined,
    private readonly send: typeof fetch,
    private readonly work: Work,
  ) {
    this.token = checkedToken(server, token);
  }

  async limits(): Promise<PostLimits> {
    const answer = await this.ask("v2/instance", instance).catch(() => undefined);
    const stated = answer?.configuration.statuses;
    return { characters: stated?.max_characters ?? 500, perLink: stated?.characters_reserved_per_url ?? 23 };
  }

  /** The links in the account's posts, back to the day `since` at least, or until `isEnough`. */
  async links(since: string, isEnough: (links: ReadonlySet<string>) => boolean): Promise<ReadonlySet<string>> {
    const { id } = await this.ask("v1/accounts/verify_credentials", withId);
    const links = new Set<string>();
    let older = "";
    for (let page = 1; page <= MOST_PAGES_READ; page++) {
      const path = `v1/accounts/${encodeURIComponent(id)}/statuses?limit=40&exclude_reblogs=true${older}`;
      const found = await this.ask(path, posts);
      for (const { content } of found)
        for (const [link] of content.matchAll(/https?:\/\/[^\s"<]+/g)) links.add(decodeAddress(link));
      const last = found.at(-1);
      if (!last || isEnough(links) || (page >= LEAST_PAGES_READ && (last.created_at ?? since) < since)) return links;
      older = `&max_id=${encodeURIComponent(last.id)}`;
    }
    throw new Refusal("announce-failed", "The account has too many recent posts to rule out posting twice.");
  }

  /** For an hour, the server makes one post of all that have this key. */
  async post(status: string, key: string): Promise<void> {
    const headers = { "content-type": "application/json", "idempotency-key": key };
    await this.ask("v1/statuses", withId, { method: "POST", headers, body: JSON.stringify({ status }) });
  }

  private async ask<T>(
    path: string,
    shape: z.ZodMiniType<T>,
    init: { method?: string; body?: string; headers?: Record<string, string> } = {},
  ): Promise<T> {
    const { send, token, work } = this;
    const { origin, host } = new URL(this.server);
    const headers = { ...init.headers, authorization: `Bearer ${token}` };
    const request: RequestInit = { ...init, headers, redirect: "manual", signal: timeLimit(work) };
    const response = await send(`${origin}/api/${path}`, request).catch(() => undefined);
    const json: unknown = await response?.json().catch(() => undefined);
    const { data } = shape.safeParse(json);
    if (response?.ok && data) return data;
    work.signal?.throwIfAborted();
    if (response?.status === 401 || response?.status === 403) {
      const scopes = "read:accounts, read:statuses and write:statuses";
      throw new Refusal("token-refused", `${host} refused the Mastodon token. Make one with ${scopes}.`);
    }
    const said = quotable(failure.safeParse(json).data?.error ?? "no proper answer", token);
    const what = response ? `answered ${response.status}: ${said}` : "gave no answer";
    throw new Refusal("announce-failed", `${host} ${what}. Try again later: no page is announced twice.`);
  }
}
