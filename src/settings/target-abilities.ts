import type { TargetSettings } from "./schema";

/** What a kind of target can do. It is known from the settings, so asking needs no token and no request. */
export interface TargetAbilities {
  /** What to call it in a sentence: "GitHub", "the git host", "the folder". */
  readonly label: string;
  readonly needsToken: boolean;
  /** It keeps earlier publishes, so they can be listed and undone. */
  readonly keepsHistory: boolean;
  readonly offersPullRequests: boolean;
  /** It can serve the site itself, with GitHub Pages. */
  readonly offersPages: boolean;
  /** It can start the site's build, and tell how that went. */
  readonly offersBuilds: boolean;
  readonly largestFileMegabytes: number;
}

const ABILITIES: Readonly<Record<TargetSettings["kind"], TargetAbilities>> = {
  github: {
    label: "GitHub",
    needsToken: true,
    keepsHistory: true,
    offersPullRequests: true,
    offersPages: true,
    offersBuilds: true,
    // GitHub's API publishes no limit, and fails on files of about 37 MB.
    largestFileMegabytes: 30,
  },
  git: {
    label: "the git host",
    needsToken: true,
    keepsHistory: true,
    // Only Gitea and Forgejo do. Any other host is refused when it is first asked.
    offersPullRequests: true,
    offersPages: false,
    offersBuilds: false,
    largestFileMegabytes: 100,
  },
  folder: {
    label: "the folder",
    needsToken: false,
    keepsHistory: false,
    offersPullRequests: false,
    offersPages: false,
    offersBuilds: false,
    // The folder is usually pushed to a git host, and GitHub refuses a push with a larger file.
    largestFileMegabytes: 100,
  },
};

export function abilitiesOf({ kind }: Pick<TargetSettings, "kind">): TargetAbilities {
  return ABILITIES[kind];
}

/** Whether a publish goes into a pull request, and so reaches readers only once that is merged. */
export function usesPullRequests(target: TargetSettings): boolean {
  return "pullRequest" in target && target.pullRequest === true;
}

/** The same target, at the branch that readers see. */
export function withoutPullRequests(target: TargetSettings): TargetSettings {
  return "pullRequest" in target ? { ...target, pullRequest: false } : target;
}
