import type { CommitAuthor } from "../publish/target";
import type { Site } from "../settings/schema";
import { WrongCall } from "./call";

const TOKEN = "PRESSROOM_TOKEN";
export const BUCKET_KEY = "PRESSROOM_BUCKET_KEY";
export const BUCKET_SECRET = "PRESSROOM_BUCKET_SECRET";

export function tokenVariableOf(siteId: string, shared = TOKEN): string {
  return `${shared}_${siteId.toUpperCase().replaceAll("-", "_")}`;
}

/** Reads a secret from the site's own variable, or else from the shared one. */
export function secretFor(variable: string, siteId: string): string | undefined {
  return secretIn(tokenVariableOf(siteId, variable)) ?? secretIn(variable);
}

export function tokenFromEnvironment(siteId: string): string | undefined {
  return secretFor(TOKEN, siteId);
}

/** Git's own configuration is not read, so that no address is made public unasked. */
export function authorFromEnvironment(): Partial<CommitAuthor> {
  const [name, email] = ["GIT_AUTHOR_NAME", "GIT_AUTHOR_EMAIL"].map((variable) => process.env[variable]?.trim());
  return { ...(name && { name }), ...(email && { email }) };
}

/** Refuses, before any request, a run that would show one host's token or bucket key to another. */
export function checkTokens(sites: readonly Site[]): void {
  checkShared(TOKEN, sites, targetHostOf);
  for (const variable of [BUCKET_KEY, BUCKET_SECRET])
    checkShared(variable, sites, ({ media }) => media?.bucket && new URL(media.bucket.endpoint).host);
}

/** `hostOf` gives nothing for a site that has no use for the variable. */
export function checkShared(
  variable: string,
  sites: readonly Site[],
  hostOf: (site: Site) => string | undefined,
): void {
  const sharing = sites.filter((site) => hostOf(site) && !secretIn(tokenVariableOf(site.id, variable)));
  if (sharing.length === 0 || !secretIn(variable) || new Set(sharing.map(hostOf)).size === 1) return;
  throw new WrongCall(
    `${variable} would go to more than one host. Choose a site with --site, or give each its own token:`,
    { details: sharing.map((site) => `${tokenVariableOf(site.id, variable)} for ${hostOf(site) ?? ""}`) },
  );
}

function targetHostOf({ target }: Site): string | undefined {
  if (target.kind === "folder") return undefined;
  return new URL(target.kind === "git" ? target.url : (target.apiUrl ?? "https://api.github.com")).host;
}

/** An empty variable counts as unset, which is how CI passes a secret that does not exist. */
function secretIn(variable: string): string | undefined {
  const secret = process.env[variable]?.trim();
  if (!secret) return undefined;
  // `fetch` would quote such a secret in its error.
  if (/[^ -~]/.test(secret)) throw new WrongCall(`${variable} holds a line break or a character that no token has.`);
  return secret;
}
