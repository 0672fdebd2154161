import { Refusal } from "../base/problems";

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function isSafeForToken({ protocol, hostname }: URL): boolean {
  return protocol === "https:" || (protocol === "http:" && LOOPBACK.test(hostname));
}

/** Gives the token, or refuses if it is missing or cannot be sent safely to this address. */
export function checkedToken(address: string, stored: string | undefined): string {
  const url = new URL(address);
  if (!isSafeForToken(url)) {
    const message = `The token would travel to ${url.host} unencrypted, so nothing was sent. Use an address that starts with https://.`;
    throw new Refusal("target-failed", message);
  }
  const token = stored?.trim();
  if (!token) throw new Refusal("no-token", `This site has no token for ${url.host}. Add one, then try again.`);
  // An HTTP client would quote such a token in its error.
  if (!/^[!-~]+$/.test(token)) {
    throw new Refusal("token-refused", "The token holds a space or another stray character. Copy it again.");
  }
  return token;
}

/** What a server said, made fit for a message: one short line, without the token. */
export function quotable(text: string, token: string): string {
  return text
    .replaceAll(token, "…")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, 400);
}
