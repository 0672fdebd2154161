/** What a theme's layouts would show, for the common ones that a site installs and so does not hold itself. */
export interface KnownTheme {
  readonly name: RegExp;
  /** The property of its cover image. A last `[]` makes it a list. */
  readonly cover?: string;
  /** It loads its scripts for a post that says `math: true` or `mermaid: true`. */
  readonly switches?: readonly ("math" | "mermaid")[];
  readonly addsBaseToImages?: true;
  readonly layout?: string;
}

export const KNOWN_THEMES: readonly KnownTheme[] = [
  { name: /chirpy/i, cover: "image.path", switches: ["math", "mermaid"], addsBaseToImages: true },
  { name: /minimal-mistakes/i, cover: "header.image", layout: "single" },
  { name: /beautiful-jekyll/i, cover: "cover-img" },
  { name: /minima\b/i, cover: "image" },
  { name: /papermod/i, cover: "cover.image" },
  { name: /theme-stack|^stack$/i, cover: "image", switches: ["math"] },
  { name: /ananke/i, cover: "featured_image" },
];
