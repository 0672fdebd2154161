import { distance } from "fastest-levenshtein";
import { compareText, fileNameOf, folderOf, type VaultPath } from "../base/paths";
import { tidyName } from "../syntax/reference";
import { Neighbours } from "./neighbours";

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
class Search {
  /** What a link with folders means where no file nearby fits it. */
  private anywhere: Resolution | undefined;

  constructor(
    /** The `linkNameOf` of the link. */
    readonly name: string,
    /** The link in lower case, with the ending that its candidates have. Empty for the note that it stands in. */
    private readonly written: string,
    /** Ordered by `lowered`, so that those in one folder stand together. */
    private readonly candidates: readonly Candidate[],
    private readonly shortest: Resolution | undefined,
  ) {}

  /** What the link means in this note. */
  from(note: VaultPath): Resolution | undefined {
    if (this.written === "") return { path: note };
    if (this.candidates.length <= 1 && !this.written.includes("/")) return this.shortest;
    return this.choose(folderOf(note).toLowerCase());
  }

  /** Searches by halves, since a vault can hold thousands of files with one name, such as `index.md`. */
  private startingWith(start: string): readonly Candidate[] {
    const { candidates } = this;
    let [from, to] = [0, candidates.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if ((candidates[middle]?.lowered ?? "") < start) from = middle + 1;
      else to = middle;
    }

    while (candidates[to]?.lowered.startsWith(start)) to++;
    return candidates.slice(from, to);
  }

  private choose(folder: string): Resolution | undefined {
    const { candidates, written, shortest } = this;
    // A bare name that is a whole path is the shortest of all.
    if (!written.includes("/"))
      return shortest?.path.includes("/") ? (shortestOf(this.startingWith(folder)) ?? shortest) : shortest;
    const link = /^\.\.?\//.test(written) ? followDots(`${folder}/${written}`) : written.replace(/^\//, "");
    const exact = shortestOf(this.startingWith(link).filter(({ lowered }) => lowered === link));
    if (exact || written.startsWith("/")) return exact;
    // Plain string tests that ignore where a folder's name ends, since Obsidian's do.
    const fitting = (some: readonly Candidate[]): Resolution | undefined =>
      shortestOf(some.filter(({ lowered }) => lowered.endsWith(link)));
    const nearby = fitting(this.startingWith(folder));
    return nearby ?? (link === written ? (this.anywhere ??= fitting(candidates)) : fitting(candidates));
  }
}

/** Finds what a link means among all the vault's files, as Obsidian does. */
export class Resolver {
  private readonly byName = new Map<string, Candidate[]>();
  private readonly searches = new Map<string, Search>();
  /** Shared by all the links to one name, of which a vault can have thousands. */
  private readonly sorted = new Map<
    string,
    { readonly candidates: readonly Candidate[]; readonly shortest?: Resolution }
  >();
  private neighbours: Neighbours | undefined;
  private readonly suggestions = new Map<string, string | undefined>();

  add(path: VaultPath): void {
    const lowered = tidyName(path).toLowerCase();
    const namesakes = this.byName.get(fileNameOf(lowered));
    if (namesakes) namesakes.push({ path, lowered });
    else this.byName.set(fileNameOf(lowered), [{ path, lowered }]);
    this.forgetAnswers();
  }

  remove(path: VaultPath): void {
    const name = fileNameOf(tidyName(path).toLowerCase());
    const left = this.byName.get(name)?.filter((candidate) => candidate.path !== path) ?? [];
    if (left.length > 0) this.byName.set(name, left);
    else this.byName.delete(name);
    this.forgetAnswers();
  }

  search(typed: string): Search {
    const known = this.searches.get(typed);
    if (known) return known;
    const lowered = typed.toLowerCase();
    const name = fileNameOf(lowered);
    const endings = name.includes(".") ? ["", ...NOTE_ENDINGS] : NOTE_ENDINGS;
    const ending = endings.find((one) => this.byName.has(name + one));
    const namesakes = ending === undefined ? undefined : this.byName.get(name + ending);
    let sorted = this.sorted.get(name + (ending ?? ""));
    if (!sorted) {
      const candidates = namesakes?.toSorted((a, b) => compareText(a.lowered, b.lowered)) ?? [];
      this.sorted.set(name + (ending ?? ""), (sorted = { candidates, shortest: shortestOf(candidates) }));
    }
    const search = new Search(linkNameOf(typed), typed && lowered + (ending ?? ""), sorted.candidates, sorted.shortest);
    this.searches.set(typed, search);
    return search;
  }

  private forgetAnswers(): void {
    // Clearing even an empty map makes a new table, and the first listing comes here for every file.
    if (this.searches.size > 0) this.searches.clear();
    if (this.sorted.size > 0) this.sorted.clear();
    this.neighbours = undefined;
    if (this.suggestions.size > 0) this.suggestions.clear();
  }

  /** The name of a file that a broken link may have meant. */
  suggest(typed: string): string | undefined {
    const wanted = fileNameOf(typed).toLowerCase().replace(/\.md$/, "");
    if (this.suggestions.has(wanted)) return this.suggestions.get(wanted);
    let nearest: { name: string; distance: number } | undefined;
    const allowed = Math.max(2, Math.floor(wanted.length / 3));
    this.neighbours ??= new Neighbours([...this.byName.keys()].map((lowered) => lowered.replace(/\.md$/, "")));
    for (const name of this.neighbours.of(wanted)) {
      const namesakes = this.byName.get(`${name}.md`) ?? this.byName.get(name) ?? [];
      const lacksExtension = name.lastIndexOf(".") === wanted.length && name.startsWith(wanted);
      if (!lacksExtension && Math.abs(name.length - wanted.length) > allowed) continue;
      const apart = lacksExtension ? 1 : distance(name, wanted);
      if (apart > (nearest?.distance ?? allowed) || apart >= wanted.length) continue;
      const spelt = fileNameOf(namesakes[0]?.path ?? name).replace(/\.md$/i, "");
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
  if (candidates.length <= 1) return candidates[0];
  let path: VaultPath | undefined;
  let rival: VaultPath | undefined;
  for (const { path: other } of candidates) {
    if (path === undefined || other.length < path.length) [path, rival] = [other, undefined];
    else if (other.length > path.length) continue;
    else if (other < path) [path, rival] = [other, path];
    else if (rival === undefined || other < rival) rival = other;
  }
  return path === undefined ? undefined : { path, rival };
}
