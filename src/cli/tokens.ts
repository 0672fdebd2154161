import type { Site, TargetSettings } from "../settings/schema";
import { WrongCall } from "./call";

const SHARED_VARIABLE = "PRESSROOM_TOKEN";

export function tokenVariableOf(siteId: string): string {
  return `${SHARED_VARIABLE}_${siteId.toUpperCase().replaceAll("-", "_")}`;
}

export function tokenFor(siteId: string): string | undefined {
  return tokenIn(tokenVariableOf(siteId)) ?? tokenIn(SHARED_VARIABLE);
}

/** Refuses, before any request, a run that would show one host's token to another. */
export function checkTokens(sites: readonly Site[]): void {
  const sharing = sites.filter((site) => hostOf(site.target) && !tokenIn(tokenVariableOf(site.id)));
  if (sharing.length === 0 || !tokenIn(SHARED_VARIABLE)) return;
  if (new Set(sharing.map((site) => hostOf(site.target))).size === 1) return;
  throw new WrongCall(
    `${SHARED_VARIABLE} would go to more than one host. Choose a site with --site, or give each its own token:`,
    { details: sharing.map((site) => `${tokenVariableOf(site.id)} for ${hostOf(site.target) ?? ""}`) },
  );
}

function hostOf(target: TargetSettings): string | undefined {
  if (target.kind === "folder") return undefined;
  return new URL(target.kind === "git" ? target.url : (target.apiUrl ?? "https://api.github.com")).host;
}

/** An empty variable counts as unset, which is how CI passes a secret that does not exist. */
function tokenIn(variable: string): string | undefined {
  const token = process.env[variable]?.trim();
  if (!token) return undefined;
  // `fetch` would quote such a token in its error.
  if (/[^ -~]/.test(token)) throw new WrongCall(`${variable} holds a line break or a character that no token has.`);
  return token;
}
