import { fingerprint } from "../base/hash";
import { bareNameOf } from "../base/paths";
import { readAddress } from "../syntax/reference";
import { mediaKindOf, stemOf } from "./attachment";

const SIGNATURE =
  /^(x-(amz|goog|oss)-.*|(aws|oss)accesskeyid|googleaccessid|key-pair-id|policy|sig|signature|hmac|expir.*)$/i;
/** These sign an address for some hosts, and name the image for others. So they count only if the path names none. */
const MAYBE_SIGNATURE = /^(.*token|jwt|auth.*|exp?|is|hm|o[eh]|_nc_.*|s[eprtv]|spr|sk[a-z]+)$/i;

/** `*.example.com` stands for every host below that one. */
export function isListedHost({ host, hostname }: URL, hosts: readonly string[]): boolean {
  return hosts.some((typed) => {
    const listed = typed.toLowerCase();
    return [host, hostname].some((name) =>
      listed.startsWith("*.") ? name.endsWith(listed.slice(1)) : name === listed,
    );
  });
}

/** A copy is named by its address without the signature, so that it is found again. Never change this. */
export function stemOfCopy({ host, pathname, searchParams }: URL): string {
  const namesImage = mediaKindOf(pathname) === "image";
  const query = [...searchParams].filter(
    ([name]) => !SIGNATURE.test(name) && !(namesImage && MAYBE_SIGNATURE.test(name)),
  );
  const name = namesImage ? bareNameOf(readAddress(pathname).path) : "image";
  return stemOf(name, fingerprint(JSON.stringify([host, pathname, query.sort()])));
}
