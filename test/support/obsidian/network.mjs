/**
 * Obsidian's `requestUrl` over a transport. It rejects from status 400 unless told not to, takes only text or an
 * `ArrayBuffer`, parses `json` on access, and keeps GETs for as long as the server allows unless asked not to.
 */
export function requestUrlOver(transport, log) {
  const cache = new Map();
  return async (request) => {
    const {
      url,
      method = "GET",
      body,
      contentType,
      ...rest
    } = typeof request === "string" ? { url: request } : request;
    const isBuffer = Object.prototype.toString.call(body) === "[object ArrayBuffer]";
    if (body !== undefined && typeof body !== "string" && !isBuffer)
      throw new Error("The body must be text or an ArrayBuffer");
    const headers = Object.fromEntries(new Headers(rest.headers));
    if ("content-length" in headers || "host" in headers) throw new Error("net::ERR_INVALID_ARGUMENT");
    if (contentType) headers["content-type"] = contentType;
    log.push({ method, url });

    const kept = method === "GET" && headers["cache-control"] !== "no-cache" ? cache.get(url) : undefined;
    const bytes = body === undefined ? undefined : isBuffer ? new Uint8Array(body) : new TextEncoder().encode(body);
    const reply = kept?.until > Date.now() ? kept.reply : await transport({ url, method, headers, bytes });
    const maxAge = /max-age=(\d+)/.exec(reply.headers["cache-control"])?.[1];
    if (method === "GET" && reply.status === 200 && maxAge)
      cache.set(url, { reply, until: Date.now() + maxAge * 1000 });

    // The case of header names is not promised.
    const capitalised = Object.fromEntries(
      Object.entries(reply.headers).map(([name, value]) => [name.toUpperCase(), value]),
    );
    if (reply.status >= 400 && rest.throw !== false) {
      throw Object.assign(new Error(`Request failed, status ${reply.status}`), {
        status: reply.status,
        headers: capitalised,
      });
    }
    return {
      status: reply.status,
      headers: capitalised,
      arrayBuffer: new Uint8Array(reply.bytes).buffer,
      get text() {
        return new TextDecoder().decode(reply.bytes);
      },
      get json() {
        return JSON.parse(this.text);
      },
    };
  };
}

/** The transport, run in Node. It reaches loopback and nothing else. */
export async function sendToLoopback({ url, method, headers, bytes }) {
  if (new URL(url).hostname !== "127.0.0.1") throw new Error(`The test host reaches only 127.0.0.1, not ${url}`);
  try {
    const reply = await fetch(url, { method, headers, body: bytes });
    return {
      status: reply.status,
      headers: Object.fromEntries(reply.headers),
      bytes: await reply.arrayBuffer().then((buffer) => new Uint8Array(buffer)),
    };
  } catch (cause) {
    throw new Error("net::ERR_CONNECTION_REFUSED", { cause });
  }
}
