import { requestUrl } from "obsidian";
import { windowClock } from "./clock";

const WITHOUT_BODY = [204, 205, 304];

/** `fetch` through Obsidian, which is not bound by CORS. Aborting only stops the waiting: the request may still land. */
export async function fetchThroughObsidian(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const { signal, ...rest } = init ?? {};
  const request = new Request(input, rest);
  const body = await request.arrayBuffer();
  signal?.throwIfAborted();
  const sending = requestUrl({
    url: request.url,
    method: request.method,
    // Chromium would otherwise answer with a branch as it was a minute ago.
    headers: { "cache-control": "no-cache", ...Object.fromEntries(request.headers) },
    contentType: request.headers.get("content-type") ?? undefined,
    body: body.byteLength > 0 ? body : undefined,
    throw: false,
  });
  const { status, headers, arrayBuffer } = await unlessAborted(sending, signal);
  // `Response` throws on a header with a character past U+00FF, and Pressroom reads none that could have one.
  const plainHeaders = Object.entries(headers).filter(([, value]) => !/[\u0100-\uffff]/.test(value));
  const response = new Response(WITHOUT_BODY.includes(status) ? null : arrayBuffer, { status, headers: plainHeaders });
  // A large site's ledger is megabytes, and copying it and reading it are too much for one task.
  await windowClock.sleep(0);
  return response;
}

function unlessAborted<T>(waiting: Promise<T>, signal: AbortSignal | null | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    signal?.addEventListener("abort", abort);
    void waiting.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}
