import { hkdf } from "@noble/hashes/hkdf";
import { hmac } from "@noble/hashes/hmac";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { utf8 } from "./hash";

/** `docs/encrypted-pages.md` has the format. Pages that are live depend on every value here. */
export const ROUNDS = 600_000;
const NONCE_BYTES = 12;

export const saltOf = (siteId: string): string => `pressroom ${siteId}`;

/** All that comes from one password on one site. */
export class PageKeys {
  private readonly forNonces: Uint8Array;
  private readonly forHashes: Uint8Array;
  /** A link between two pages carries this, inside the ciphertext. */
  readonly forEncrypting: Uint8Array;

  private constructor(stretched: Uint8Array) {
    const keyFor = (use: string): Uint8Array => hkdf(sha256, stretched, undefined, utf8(use), 32);
    [this.forEncrypting, this.forNonces, this.forHashes] = [keyFor("encrypt"), keyFor("nonce"), keyFor("hash")];
  }

  /** Slow by design, so the caller keeps the result. */
  static async from(password: string, siteId: string): Promise<PageKeys> {
    const typed = await crypto.subtle.importKey("raw", new Uint8Array(utf8(password)), "PBKDF2", false, ["deriveBits"]);
    const stretching = {
      name: "PBKDF2",
      hash: "SHA-256",
      salt: new Uint8Array(utf8(saltOf(siteId))),
      iterations: ROUNDS,
    };
    return new PageKeys(new Uint8Array(await crypto.subtle.deriveBits(stretching, typed, 256)));
  }

  /** In place of `fingerprint`, for all that is stored of an encrypted note. */
  readonly hash = (text: string): string => bytesToHex(hmac(sha256, this.forHashes, utf8(text)).subarray(0, 8));

  /** The nonce, then the ciphertext with its tag. The same bytes always give the same result, and no others give that nonce. */
  async encrypt(text: string): Promise<Uint8Array> {
    const plain = new Uint8Array(utf8(text));
    const signing = await crypto.subtle.importKey(
      "raw",
      new Uint8Array(this.forNonces),
      { name: "HMAC", hash: "SHA-256" },
      false,
      ["sign"],
    );
    const iv = new Uint8Array(await crypto.subtle.sign("HMAC", signing, plain), 0, NONCE_BYTES);
    const key = await crypto.subtle.importKey("raw", new Uint8Array(this.forEncrypting), "AES-GCM", false, ["encrypt"]);
    const ciphertext = new Uint8Array(await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, plain));
    const whole = new Uint8Array(NONCE_BYTES + ciphertext.length);
    whole.set(iv);
    whole.set(ciphertext, NONCE_BYTES);
    return whole;
  }

  /** Gives nothing for what other keys have encrypted. */
  async decrypt(whole: Uint8Array): Promise<string | undefined> {
    const key = await crypto.subtle.importKey("raw", new Uint8Array(this.forEncrypting), "AES-GCM", false, ["decrypt"]);
    const plain = await crypto.subtle
      .decrypt({ name: "AES-GCM", iv: whole.slice(0, NONCE_BYTES) }, key, whole.slice(NONCE_BYTES))
      .catch(() => undefined);
    return plain && new TextDecoder().decode(plain);
  }
}

/** About 100 bits, in letters that cannot be mistaken for one another. */
export function strongPassword(): string {
  const letters = Array.from(crypto.getRandomValues(new Uint8Array(20)), (byte) =>
    "0123456789abcdefghjkmnpqrstvwxyz".charAt(byte % 32),
  );
  return letters.join("").replace(/.{5}(?=.)/g, "$&-");
}
