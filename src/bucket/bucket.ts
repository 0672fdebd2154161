import { bytesToHex } from "@noble/hashes/utils";
import { AwsV4Signer } from "aws4fetch";
import { messageOf, Refusal } from "../base/problems";
import type { Work } from "../base/work";
import { addressOfBucket, encodeKey } from "../compile/routes/bucket-place";
import type { Bucket } from "../publish/deliver/bucket";
import type { BucketSettings } from "../settings/schema";
import { noAnswer, RateLimit, serverError, withRetries } from "../targets/retry";
import { isSafeForToken, quotable } from "../targets/token";
import { contentTypeOf } from "../media/content-type";

/** What a front end hands to a bucket. */
export interface BucketEnvironment {
  readonly accessKey: string | undefined;
  readonly secretKey: string | undefined;
  /** A sentence that says where the author puts the keys. */
  readonly keysAdvice: string;
  readonly fetch: typeof fetch;
}

const refusal = (message: string): Refusal => new Refusal("bucket-failed", message);

/** S3, R2 or the like. Makes no request, and a missing key shows only once one is needed. */
export function openBucket(settings: BucketSettings, environment: BucketEnvironment): Bucket {
  const { accessKey = "", secretKey = "", keysAdvice, fetch } = environment;
  const { name, endpoint, url, region = "auto" } = settings;

  function ask(address: URL, init: RequestInit, work: Work, bytes?: number): Promise<[Response, string]> {
    const { host } = address;
    return withRetries(host, { kind: "repeatable", bytes }, work, async (signal) => {
      const answer = await fetch(address, { ...init, signal })
        .then(async (response): Promise<[Response, string]> => [response, await response.text()])
        .catch((cause: unknown) => Promise.reject(noAnswer(host, messageOf(cause), cause)));
      const [{ status, headers }] = answer;
      if (status === 429) throw new RateLimit({ "retry-after": headers.get("retry-after") ?? 2 });
      if (status >= 500 || status === 408) throw serverError(host, status, Object.fromEntries(headers));
      return answer;
    });
  }

  async function askSigned(method: string, key: string, work: Work, body?: Uint8Array, more = {}): Promise<void> {
    if (![endpoint, url].every((address) => isSafeForToken(new URL(address))))
      throw refusal("The bucket's endpoint and its public address must start with https://.");
    // An HTTP client would quote a key with a stray character in its error.
    if (![accessKey, secretKey].every((each) => /^[!-~]+$/.test(each)))
      throw refusal(`The bucket's keys are missing, or hold a stray character. ${keysAdvice}`);
    const bytes = body as Uint8Array<ArrayBuffer> | undefined;
    const hash = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes ?? new Uint8Array())));
    const signed = await new AwsV4Signer({
      method,
      url: `${addressOfBucket(settings)}/${encodeKey(key)}`,
      headers: { ...more, "x-amz-content-sha256": hash },
      accessKeyId: accessKey,
      secretAccessKey: secretKey,
      service: "s3",
      region,
    }).sign();
    const init = { method, headers: signed.headers, body: bytes, redirect: "manual" } as const;
    const [{ ok, status }, text] = await ask(signed.url, init, work, body?.length);
    const field = (tag: string): string => new RegExp(`<${tag}>([^<]*)`).exec(text)?.[1] ?? "";
    if (ok || field("Code") === "NoSuchKey") return;
    throw refusal(explain(field("Code"), quotable(`${status} ${field("Code")} ${field("Message")}`, accessKey)));
  }

  function explain(code: string, detail: string): string {
    const { host } = new URL(endpoint);
    if (code === "InvalidAccessKeyId") return `${host} does not know the bucket's access key. ${keysAdvice}`;
    if (code === "SignatureDoesNotMatch") return `The bucket's secret key does not fit its access key. ${keysAdvice}`;
    if (code === "NoSuchBucket") return `${host} has no bucket named "${name}". Check the name and the endpoint.`;
    if (code === "RequestTimeTooSkewed") return `This computer's clock is too far off for ${host}. Set it right.`;
    if (/^40[13]/.test(detail))
      return `The keys may not write to a bucket named "${name}". Check its name and their permissions.`;
    return `${host} refused (${detail}). Check the bucket's endpoint and region.`;
  }

  return {
    put: (key, bytes, work) =>
      askSigned("PUT", key, work, bytes, {
        "content-type": contentTypeOf(key),
        "cache-control": "public, max-age=31536000, immutable",
      }),
    delete: (key, work) => askSigned("DELETE", key, work),
    async checkPublic(address, work) {
      const [{ ok, status, headers }] = await ask(new URL(address), { method: "HEAD" }, work);
      // Some sites answer every address with their home page.
      if (ok && !headers.get("content-type")?.includes("html")) return;
      const answer = ok ? "a web page" : `error ${status}`;
      const { host, pathname } = new URL(addressOfBucket(settings));
      const advice =
        host.startsWith(`${name}.`) && pathname !== "/"
          ? `The endpoint's host starts with the bucket's name, so the file may be in a folder named "${name}". Take "${name}." out of the endpoint. Otherwise make`
          : "Make";
      throw refusal(
        `The public cannot read the bucket: ${address} gives ${answer}. ${advice} the bucket public, and check its public address.`,
      );
    },
  };
}
