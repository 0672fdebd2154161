import { onTestFinished } from "vitest";
import { startGitHub } from "../github/index.mjs";

export async function gitHubForTest(options) {
  const hub = await startGitHub(options);
  onTestFinished(() => hub.close());
  return hub;
}

/** The settings and the secret of a vault that publishes plain Markdown to the stand-in. */
export function publishingTo(hub, ...sites) {
  const target = { kind: "github", repo: hub.repo, apiUrl: hub.apiUrl };
  const usual = {
    id: "blog",
    name: "Blog",
    generator: "markdown",
    url: new URL("/", hub.apiUrl).href,
    target,
    tokenSecret: "blog-token",
  };
  return {
    settings: { version: 1, sites: (sites.length > 0 ? sites : [{}]).map((site) => ({ ...usual, ...site })) },
    secrets: { "blog-token": hub.token },
  };
}

export const pageOn = (hub, path) => hub.files().get(path)?.toString();

export const pagesOn = (hub) => [...hub.files().keys()].filter((path) => path.startsWith("notes/")).sort();
