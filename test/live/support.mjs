// A web host and a Mastodon server on loopback.
import http from "node:http";
import { onTestFinished } from "vitest";

/** `requests` lists each as `{ method, url, headers }`. */
async function serve(handler) {
  const requests = [];
  const server = http.createServer((request, response) => {
    requests.push({ method: request.method, url: request.url, headers: request.headers });
    handler(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return { requests, close, origin: `http://127.0.0.1:${server.address().port}` };
}

export const HTML = { "content-type": "text/html" };

/** Serves `files`. `intercept(request, file)` may give `[status, headers, body]` to answer otherwise. */
export async function startHost() {
  const host = { files: {}, intercept: undefined };
  const server = await serve((request, response) => {
    const file = host.files[decodeURIComponent(request.url.slice(1))];
    const usual = file ? [200, request.url.endsWith(".md") ? HTML : {}, file] : [404, HTML, "Not found"];
    const [status, headers, body] = host.intercept?.(request, file) ?? usual;
    response.writeHead(status, headers).end(body);
  });
  return Object.assign(host, server, { url: `${server.origin}/` });
}

export const MASTODON_TOKEN = "toot-token";

/** It pages, counts length and finds mentions as Mastodon does. `keys.clear()` is an hour going by. */
export async function startMastodon() {
  const state = { posts: [], keys: new Map(), limit: 500, losesAnswer: false, canRead: true, failure: undefined };
  let lastId = 0;
  state.add = (text) => {
    const content = text.replaceAll("<", "&lt;").replace(/https?:\/\/\S+[\w/]/g, '<a href="$&">link</a>');
    const mentions = text.match(/(?<![=/\w])@\w+/g) ?? [];
    const post = { id: String(++lastId), created_at: new Date().toISOString(), content, text, mentions };
    state.posts.push(post);
    return post;
  };
  const server = await serve(async (request, response) => {
    const send = (status, body) => response.writeHead(status).end(JSON.stringify(body));
    const { pathname, searchParams } = new URL(request.url, "http://127.0.0.1");
    const route = `${request.method} ${pathname}`;
    if (route === "GET /api/v2/instance")
      return send(200, {
        configuration: { statuses: { max_characters: state.limit, characters_reserved_per_url: 23 } },
      });
    if (request.headers.authorization !== `Bearer ${MASTODON_TOKEN}`) return send(401, { error: "Invalid token" });
    if (request.method === "GET" && !state.canRead) return send(403, { error: "Outside the authorized scopes" });
    if (route === "GET /api/v1/accounts/verify_credentials") return send(200, { id: "7" });
    if (route === "GET /api/v1/accounts/7/statuses") {
      const older = state.posts.filter(({ id }) => Number(id) < Number(searchParams.get("max_id") ?? Infinity));
      return send(200, older.toReversed().slice(0, 40));
    }
    if (route !== "POST /api/v1/statuses") return send(404, { error: "Not Found" });
    if (state.failure) return send(...state.failure);
    const { status } = JSON.parse(Buffer.concat(await request.toArray()));
    const counted = [...new Intl.Segmenter().segment(status.replace(/https?:\/\/\S+/g, "x".repeat(23)))];
    if (counted.length > state.limit) return send(422, { error: "Text character limit exceeded" });
    const key = request.headers["idempotency-key"];
    const post = state.keys.get(key) ?? state.add(status);
    if (key) state.keys.set(key, post);
    return state.losesAnswer ? request.socket.destroy() : send(200, post);
  });
  return Object.assign(state, server, { texts: () => state.posts.map(({ text }) => text) });
}
