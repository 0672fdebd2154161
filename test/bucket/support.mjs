// S3rver on loopback, behind a server that logs each request and can fail it.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import S3rver from "@20minutes/s3rver";
import { onTestFinished } from "vitest";
import { scratch } from "../support/cli.mjs";

export const KEY = "S3RVER";

export const s3Error = (status, code) => (_, response) =>
  response.writeHead(status).end(`<Error><Code>${code}</Code><Message>No.</Message></Error>`);

/** Each is given the request, the response and the real handler. */
export const FAULTS = {
  "a server error": s3Error(500, "InternalError"),
  "a refusal": s3Error(403, "AccessDenied"),
  "a dropped connection": (request) => request.socket.destroy(),
  "a lost answer": (request, response, serve) => {
    response.end = () => request.socket.destroy();
    serve(request, response);
  },
};

export async function startBucket() {
  const directory = scratch();
  const s3 = new S3rver({ directory, silent: true, configureBuckets: [{ name: "blog" }] });
  await s3.configureBuckets();
  const serve = s3.callback();
  const server = http.createServer((request, response) => {
    const line = `${request.method} ${request.url}`;
    bucket.requests.push(line);
    (bucket.faultFor(line, request) || serve)(request, response, serve);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const bucket = {
    settings: { endpoint, name: "blog", url: `${endpoint}/blog/` },
    /** As "METHOD /path". */
    requests: [],
    faultFor: () => undefined,
    /** The keys that it holds, without their hashes. */
    names: () =>
      fs
        .readdirSync(path.join(directory, "blog"), { recursive: true })
        .filter((file) => file.endsWith("._S3rver_object"))
        .map((file) => file.replace(/-[\da-f]{12}|\._S3rver_object$/g, ""))
        .sort(),
  };
  return bucket;
}

/** The status of each address of the bucket that these texts hold. */
export async function statusesOfImagesIn(texts, { settings }) {
  const addresses = texts.flatMap((text) => String(text).match(/http:[^\s")]+/g) ?? []);
  const inBucket = addresses.filter((address) => address.startsWith(settings.endpoint));
  return Promise.all(inBucket.map(async (address) => (await fetch(address, { method: "HEAD" })).status));
}
