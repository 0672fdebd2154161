// Opens an encrypted page as docs/encrypted-pages.md describes it, with none of Pressroom's code.
import { createDecipheriv, hkdfSync, pbkdf2Sync } from "node:crypto";

const stretched = new Map();

export function keyOf(password, salt, use) {
  const name = JSON.stringify([password, salt]);
  if (!stretched.has(name)) stretched.set(name, pbkdf2Sync(password.normalize("NFC"), salt, 600_000, 32, "sha256"));
  return Buffer.from(hkdfSync("sha256", stretched.get(name), "", use, 32));
}

export function partsOf(page) {
  const [, salt, base64] = /id="encrypted".*? data-salt="(.*?)".*?>(.*?)</.exec(page);
  const bytes = Buffer.from(base64, "base64");
  return { salt, nonce: bytes.subarray(0, 12), ciphertext: bytes.subarray(12, -16), tag: bytes.subarray(-16) };
}

export function decrypted(page, password) {
  const { salt, nonce, ciphertext, tag } = partsOf(page);
  const decipher = createDecipheriv("aes-256-gcm", keyOf(password, salt, "encrypt"), nonce).setAuthTag(tag);
  return Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString();
}
