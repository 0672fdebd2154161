import http from "node:http";
import https from "node:https";
import type { Outside } from "../vault/host";
import { joinBytes } from "../media/bytes";
import { LARGEST_MEGABYTES, MEGABYTE } from "../media/source";
import { isSafeForToken } from "../targets/token";

const MOST_REDIRECTS = 5;
const LONGEST_SECONDS = 30;

/** Uses Node's client, because Obsidian's follows every redirect and cannot stop a long answer. */
export const download: Outside["download"] = async (address, isListed, signal) => {
  let url = new URL(address);
  let request: http.ClientRequest | undefined;
  const stop = (): void => void request?.destroy();
  const timeout = AbortSignal.timeout(LONGEST_SECONDS * 1000);
  for (const each of [timeout, signal]) each?.addEventListener("abort", stop);
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!isListed(url)) throw new Error(`it redirects to ${url.host}, which the site's settings do not list`);
      if (!isSafeForToken(url)) throw new Error("its address does not start with https://");
      url.username = url.password = "";
      signal?.throwIfAborted();
      const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
        const headers = { accept: "image/*", "user-agent": "Pressroom" };
        request = (url.protocol === "https:" ? https : http).get(url.href, { headers }, resolve).on("error", reject);
      });
      const { statusCode = 0, headers } = response;
      if (statusCode === 200) return await bodyOf(response);
      if (statusCode >= 400 || !headers.location) throw new Error(`the host answers ${statusCode}`);
      stop();
      url = new URL(headers.location, url);
    }
    throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
  } catch (cause) {
    stop();
    throw timeout.aborted ? new Error(`it takes more than ${LONGEST_SECONDS} seconds`, { cause }) : cause;
  } finally {
    for (const each of [timeout, signal]) each?.removeEventListener("abort", stop);
  }
};

async function bodyOf(response: http.IncomingMessage): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (Math.max(size, Number(response.headers["content-length"] ?? 0)) > LARGEST_MEGABYTES * MEGABYTE)
      throw new Error(`it is over ${LARGEST_MEGABYTES} MB`);
    chunks.push(chunk);
  }
  return joinBytes(chunks);
}
