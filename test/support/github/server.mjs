import http from "node:http";
import { mutationsIn } from "./graphql.mjs";

/**
 * Listens on loopback, logs each request in `requests`, and lets `intercept` stage faults. `answer(request, url, input)`
 * gives the real reply.
 */
export async function listen(answer) {
  const server = http.createServer({ keepAliveTimeout: 0 });
  await new Promise((resolve, reject) => server.once("error", reject).listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const requests = [];
  let interceptor;

  async function serve(incoming, response) {
    const input = await incoming.toArray().then(Buffer.concat, () => null);
    if (!input) return; // The client left before it had sent everything.
    const url = new URL(origin + incoming.url);
    const request = describe(incoming, url, input);
    requests.push(request);
    const verdict = await interceptor?.(request);
    const fault = verdict === "drop" || typeof verdict === "object" ? verdict : undefined;
    const real = !fault || fault.after ? answer(request, url, input) : undefined;
    const staged = fault?.after ?? fault ?? real;
    const reply = typeof staged === "function" ? ((await staged(real)) ?? real) : staged;
    request.status = reply === "drop" ? 0 : (reply.status ?? 200);
    if (reply === "drop") incoming.socket.destroy();
    else send(response, reply);
  }

  server.on("request", (incoming, response) => {
    serve(incoming, response).catch((error) => {
      console.error(error);
      send(response, { status: 501, body: { message: `The stand-in failed: ${error.message}` } });
    });
  });

  return {
    origin,
    requests,
    intercept: (next) => void (interceptor = next),
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

function describe({ method, headers }, url, input) {
  const path = decodeURIComponent(url.pathname.replace(/^\/api(\/v3(?!\/graphql)|(?=\/graphql$))/, ""));
  const isGit = /^\/[^/]+\/[^/]+\.git\//.test(path);
  const body = isGit || input.length === 0 ? {} : JSON.parse(input.toString());
  const mutations = path === "/graphql" ? mutationsIn(body) : [];
  const isRestWrite = !isGit && path !== "/graphql" && method !== "GET";
  const write = isRestWrite || mutations.length > 0 || path.endsWith("/git-receive-pack");
  const request = { method, path, write, status: null, bytesIn: input.length };
  const details = { mutations, isGit, headers, body, url: url.href, query: Object.fromEntries(url.searchParams) };
  // Not enumerable, so that a failing test does not print megabytes.
  for (const [name, value] of Object.entries(details)) Object.defineProperty(request, name, { value });
  return request;
}

function send(response, { status = 200, headers, body }) {
  const isJson = body !== undefined && typeof body !== "string" && !Buffer.isBuffer(body);
  if (body !== undefined)
    response.setHeader("content-type", `${isJson ? "application/json" : "text/plain"}; charset=utf-8`);
  response.writeHead(status, headers).end(isJson ? JSON.stringify(body) : body);
}
