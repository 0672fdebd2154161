import http from "node:http";
import https from "node:https";
import { messageOf, Refusal } from "../../base/problems";
import type { Work } from "../../base/work";
import { asksToWait, serverError, type RetryPolicy, noAnswer, withRetries, RateLimit } from "../retry";
import { quotable } from "../token";

export type Service = "git-upload-pack" | "git-receive-pack";

/** A request's body. A stream is given as a function, so that each try gets a new one. */
type Body = Buffer | (() => AsyncIterable<Buffer>);

interface Reply {
  readonly status: number;
  readonly headers: http.IncomingHttpHeaders;
  readonly body: Buffer;
}

const MOST_REDIRECTS = 3;
const CHUNK_BYTES = 65_536;

/** Git's HTTP requests. They use Node's client, because Obsidian's would take the token wherever a redirect leads. */
export class Connection {
  readonly host: string;
  private readonly login: string;

  constructor(
    public url: string,
    username: string | undefined,
    private readonly token: string,
  ) {
    this.url = url.replace(/\/+$/, "");
    this.host = new URL(url).host;
    this.login = Buffer.from(`${username ?? "oauth2"}:${token}`).toString("base64");
  }

  /** The host's list of refs. As in git, a redirect here moves all later requests too. */
  async infoRefs(service: Service, work: Work): Promise<Buffer> {
    const suffix = `/info/refs?service=${service}`;
    for (let redirects = 0; ; redirects++) {
      const reply = await this.ask(this.url + suffix, { kind: "repeatable" }, work, {});
      if (reply.status === 200) return reply.body;
      const next = new URL(reply.headers.location ?? "", this.url + suffix);
      if (next.origin !== new URL(this.url).origin) {
        const elsewhere = this.quote(next.origin + next.pathname.replace(/\/info\/refs$/, ""));
        const advice = "The token was not sent there. If you trust that address, put it in the site's settings.";
        throw new Refusal("target-failed", `${this.host} redirects to ${elsewhere}. ${advice}`);
      }
      if (!next.href.endsWith(suffix) || redirects === MOST_REDIRECTS) throw this.notARepository();
      this.url = next.href.slice(0, -suffix.length);
    }
  }

  async call(service: Service, body: Body, work: Work): Promise<Buffer> {
    const headers = { "content-type": `application/x-${service}-request`, accept: `application/x-${service}-result` };
    const kind = service === "git-receive-pack" ? "changes-site" : "repeatable";
    const reply = await this.ask(`${this.url}/${service}`, { kind }, work, headers, body);
    if (reply.status !== 200) throw this.notARepository();
    return reply.body;
  }

  /** A request to the API of the repository's own host. Gives the reply's text. */
  async callApi(method: string, url: string, json: object | undefined, work: Work): Promise<string> {
    if (new URL(url).origin !== new URL(this.url).origin) throw this.notARepository();
    const headers = { "content-type": "application/json", accept: "application/json" };
    const kind = method === "POST" ? "changes-site" : "repeatable";
    const body = json && Buffer.from(JSON.stringify(json));
    return (await this.ask(url, { kind }, work, headers, body, method)).body.toString();
  }

  notARepository(cause?: unknown): Refusal {
    const advice = "Check it against the repository's HTTPS clone address, and that the token may see the repository.";
    return new Refusal("repository-not-found", `There is no git repository at ${this.url}. ${advice}`, { cause });
  }

  quote(text: string): string {
    return quotable(text.replaceAll(this.login, "…"), this.token);
  }

  /** Resolves with a success or a redirect, and rejects with any other reply. */
  private ask(
    url: string,
    policy: RetryPolicy,
    work: Work,
    more: http.OutgoingHttpHeaders,
    body?: Body,
    method = body ? "POST" : "GET",
  ): Promise<Reply> {
    // Some hosts speak git's protocol only to a client whose name starts this way.
    const headers = { ...more, authorization: `Basic ${this.login}`, "user-agent": "git/pressroom" };
    return withRetries(this.host, policy, work, async (signal, onActivity) => {
      const networkError = (cause: unknown): Error =>
        noAnswer(this.host, this.quote(messageOf(cause)) || "no connection", cause);
      const reply = await exchange(url, { method, headers, signal }, body, { onActivity, networkError });
      if (reply.status >= 400) throw this.explain(reply);
      return reply;
    });
  }

  private explain({ status, headers, body }: Reply): Error {
    const { host } = this;
    if (status >= 500 || status === 408) return serverError(host, status, headers);
    if (asksToWait(status, headers)) return new RateLimit(headers);
    if (status === 404) return this.notARepository();
    if (status === 401) {
      const advice = "The token may be mistyped, expired or revoked, or this host may want another user name.";
      return new Refusal("token-refused", `${host} refused the token. ${advice}`, { status });
    }
    const said = /^(text\/plain|application\/json)/.test(headers["content-type"] ?? "")
      ? this.quote(body.toString())
      : `error ${status}`;
    if (status !== 403) return new Refusal("target-failed", `${host} refused a request (${said}).`, { status });
    const advice = "Give it the right to read and write the repository.";
    return new Refusal("no-permission", `${host} does not let this token do that (${said}). ${advice}`, { status });
  }
}

/** A network failure rejects with `networkError`. An error in making the body is passed on unchanged. */
function exchange(
  url: string,
  options: http.RequestOptions,
  body: Body | undefined,
  { onActivity, networkError }: { onActivity: () => void; networkError: (cause: unknown) => Error },
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const client = url.toLowerCase().startsWith("https:") ? https : http;
    const request = client.request(url, options, (response) => {
      const chunks: Buffer[] = [];
      response.on("error", (cause) => reject(networkError(cause)));
      response.on("data", (chunk: Buffer) => {
        chunks.push(chunk);
        onActivity();
      });
      response.on("end", () => {
        resolve({ status: response.statusCode ?? 0, headers: response.headers, body: Buffer.concat(chunks) });
      });
    });
    request.on("error", (cause) => reject(networkError(cause)));
    upload(request, body, onActivity).catch(reject);
  });
}

async function upload(request: http.ClientRequest, body: Body | undefined, onActivity: () => void): Promise<void> {
  if (Buffer.isBuffer(body)) request.setHeader("content-length", body.length);
  for await (const part of typeof body === "function" ? body() : body ? [body] : []) {
    for (let at = 0; at < part.length; at += CHUNK_BYTES) {
      if (request.destroyed) return;
      await new Promise((written) => request.write(part.subarray(at, at + CHUNK_BYTES), written));
      onActivity();
    }
  }
  request.end();
}
