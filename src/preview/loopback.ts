import http from "node:http";
import net from "node:net";
import { Refusal } from "../base/problems";

export const LOOPBACK = "127.0.0.1";

/** A server that builds a page on its first request can take this long. */
const LONGEST_ANSWER_MS = 60_000;

/** Gives the wanted port, or refuses if it is taken. With none wanted, gives any free port. */
export function freePort(wanted = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = net.createServer();
    server.on("error", (cause) => {
      const message = `Port ${wanted} cannot be used (${cause.message}). Choose another.`;
      reject(new Refusal("preview-failed", message, { cause }));
    });
    server.listen(wanted, LOOPBACK, () => {
      const { port } = server.address() as net.AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/** The HTTP status, or nothing while no server answers. */
export function statusAt(url: string, signal: AbortSignal): Promise<number | undefined> {
  return new Promise((resolve) => {
    const options = { agent: false, headers: { accept: "text/html" }, timeout: LONGEST_ANSWER_MS };
    const request = http.get(url, options, (reply) => resolve(reply.resume().statusCode));
    // Not the `signal` option: in Obsidian a signal is the browser's, which Node's own code may refuse.
    const cancel = (): void => void request.destroy();
    signal.addEventListener("abort", cancel);
    request.on("timeout", cancel).on("error", () => resolve(undefined));
    request.on("close", () => signal.removeEventListener("abort", cancel));
  });
}
