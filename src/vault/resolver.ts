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

/** What a link or a file is known by: its name in lower case, without a note's ending. */
export function linkNameOf(path: string): string {
  const name = fileNameOf(path).toLowerCase();
  return name.includes(".") ? name.replace(/(\.(md|mdx|qmd))+$/, "") : name;
}

/** The files that a link could mean from anywhere, which is most of the work of resolving it. */
interface Search {
  readonly candidates: readonly Candidate[];
  /** The link in lower case, with the ending that its candidates have. */
  readonly written: string;
  /** By the folder that it is made from. */
  readonly answers: Map<string, Resolution | undefined>;
}

/** Finds what a link means among all the vault's files, as Obsidian does. */
export class Resolver {
  private readonly byName = new Map<string, Candidate[]>();
  private readonly searches = new Map<string, Search>();
  private readonly suggestions = new Map<string, string | undefined>();

  add(path: VaultPath): void {
    const lowered = tidyName(path).toLowerCase();
    const namesakes = this.byName.get(fileNameOf(lowered)) ?? [];
    this.byName.set(fileNameOf(lowered), namesakes);
    namesakes.push({ path, lowered });
    this.forgetAnswers();
  }

  remove(path: VaultPath): void {
    const name = fileNameOf(tidyName(path).toLowerCase());
    const left = this.byName.get(name)?.filter((candidate) => candidate.path !== path) ?? [];
    if (left.length > 0) this.byName.set(name, left);
    else this.byName.delete(name);
    this.forgetAnswers();
  }

  resolve(typed: string, from: VaultPath): Resolution | undefined {
    if (typed === "") return { path: from };
    const search = this.searches.get(typed) ?? this.search(typed);
    if (search.candidates.length <= 1 && !typed.includes("/")) return search.candidates[0];
    const folder = folderOf(from);
    if (!search.answers.has(folder)) search.answers.set(folder, choose(search, folder.toLowerCase()));
    return search.answers.get(folder);
  }

  private search(typed: string): Search {
    const lowered = typed.toLowerCase();
    const endings = fileNameOf(lowered).includes(".") ? ["", ...NOTE_ENDINGS] : NOTE_ENDINGS;
    const written = endings.map((ending) => lowered + ending).find((link) => this.byName.has(fileNameOf(link))) ?? "";
    const search = {
      written,
      answers: new Map(),
      candidates: this.byName.get(fileNameOf(written))?.toSorted(byShortness) ?? [],
    };
    this.searches.set(typed, search);
    return search;
  }

  private forgetAnswers(): void {
    this.searches.clear();
    this.suggestions.clear();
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
      const spelt = fileNameOf(namesakes.toSorted(byShortness)[0]?.path ?? name).replace(/\.md$/i, "");
      if (!nearest || apart < nearest.distance || spelt < nearest.name) nearest = { name: spelt, distance: apart };
    }
    this.suggestions.set(wanted, nearest?.name);
    return nearest?.name;
  }
}

function choose({ candidates, written }: Search, folder: string): Resolution | undefined {
  const link = /^\.\.?\//.test(written) ? followDots(`${folder}/${written}`) : written.replace(/^\//, "");
  const isBare = !link.includes("/");
  // Plain string tests that ignore where a folder's name ends, since Obsidian's do.
  const fitting = isBare ? candidates : candidates.filter(({ lowered }) => lowered.endsWith(link));
  if (fitting[0]?.lowered === link) return firstOf(fitting, (lowered) => lowered === link);
  if (written.startsWith("/")) return undefined;
  return firstOf(fitting, (lowered) => lowered.startsWith(folder)) ?? firstOf(fitting, () => true);
}

function followDots(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "." && segment !== "") segments.push(segment);
  }
  return segments.join("/");
}

function byShortness(a: Candidate, b: Candidate): number {
  return a.path.length - b.path.length || compareText(a.path, b.path);
}

/** `candidates` has the shortest first. */
function firstOf(candidates: readonly Candidate[], fits: (lowered: string) => boolean): Resolution | undefined {
  let first: Candidate | undefined;
  for (const candidate of candidates) {
    if (first && candidate.path.length > first.path.length) break;
    if (!fits(candidate.lowered)) continue;
    if (first) return { path: first.path, rival: candidate.path };
    first = candidate;
  }
  return first;
}
