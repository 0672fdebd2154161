import { distance } from "fastest-levenshtein";
import { compareText, fileNameOf, folderOf, type VaultPath } from "../base/paths";
import { tidyName } from "../syntax/reference";

export interface Resolution {
  readonly path: VaultPath;
  /** Another file that the link fits just as well, so that Obsidian might open either. */
  readonly rival?: VaultPath;
}

interface Candidate {
  readonly path: VaultPath;
  readonly lowered: string;
}

const NOTE_ENDINGS = [".md", ".mdx", ".qmd"];

/** The file names, in lower case, that a link's result depends on. The first that any file has is the one meant. */
export function namesSought(link: string): string[] {
  const name = fileNameOf(link).toLowerCase();
  return [...(name.includes(".") ? [name] : []), ...NOTE_ENDINGS.map((ending) => name + ending)];
}

/** Finds what a link means among all the vault's files, as Obsidian does. */
export class Resolver {
  private readonly byName = new Map<string, Candidate[]>();
  private readonly suggestions = new Map<string, string | undefined>();

  add(path: VaultPath): void {
    const lowered = tidyName(path).toLowerCase();
    const namesakes = this.byName.get(fileNameOf(lowered)) ?? [];
    this.byName.set(fileNameOf(lowered), namesakes);
    namesakes.push({ path, lowered });
    this.suggestions.clear();
  }

  remove(path: VaultPath): void {
    const name = fileNameOf(tidyName(path).toLowerCase());
    const left = this.byName.get(name)?.filter((candidate) => candidate.path !== path) ?? [];
    if (left.length > 0) this.byName.set(name, left);
    else this.byName.delete(name);
    this.suggestions.clear();
  }

  resolve(typed: string, from: VaultPath): Resolution | undefined {
    if (typed === "") return { path: from };
    const name = namesSought(typed).find((sought) => this.byName.has(sought)) ?? "";
    const candidates = this.byName.get(name) ?? [];
    if (candidates.length <= 1 && !typed.includes("/")) return candidates[0];

    const folder = folderOf(from).toLowerCase();
    const written = typed.slice(0, typed.lastIndexOf("/") + 1).toLowerCase() + name;
    const link = /^\.\.?\//.test(written) ? followDots(`${folder}/${written}`) : written.replace(/^\//, "");
    const exact = candidates.filter(({ lowered }) => lowered === link);
    if (exact.length > 0 || typed.startsWith("/")) return shortestOf(exact);
    // Plain string tests that ignore where a folder's name ends, since Obsidian's do.
    const fitting = candidates.filter(({ lowered }) => lowered.endsWith(link));
    const nearby = fitting.filter(({ lowered }) => lowered.startsWith(folder));
    return shortestOf(nearby.length > 0 ? nearby : fitting);
  }

  /** The name of a file that a broken link may have meant. */
  suggest(typed: string): string | undefined {
    const wanted = fileNameOf(typed).toLowerCase().replace(/\.md$/, "");
    if (this.suggestions.has(wanted)) return this.suggestions.get(wanted);
    let nearest: { name: string; distance: number } | undefined;
    const allowed = Math.max(2, Math.floor(wanted.length / 3));
    for (const [lowered, namesakes] of this.byName) {
      const name = lowered.endsWith(".md") ? lowered.slice(0, -3) : lowered;
      const lacksExtension = name.lastIndexOf(".") === wanted.length && name.startsWith(wanted);
      if (!lacksExtension && Math.abs(name.length - wanted.length) > allowed) continue;
      const apart = lacksExtension ? 1 : distance(name, wanted);
      if (apart > (nearest?.distance ?? allowed) || apart >= wanted.length) continue;
      const spelt = fileNameOf(shortestOf(namesakes)?.path ?? name).replace(/\.md$/i, "");
      if (!nearest || apart < nearest.distance || spelt < nearest.name) nearest = { name: spelt, distance: apart };
    }
    this.suggestions.set(wanted, nearest?.name);
    return nearest?.name;
  }
}

function followDots(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}

function shortestOf(candidates: readonly Candidate[]): Resolution | undefined {
  const [first, second] = candidates.toSorted((a, b) => a.path.length - b.path.length || compareText(a.path, b.path));
  return first && { path: first.path, rival: second?.path.length === first.path.length ? second.path : undefined };
}
