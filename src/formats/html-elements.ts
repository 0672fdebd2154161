import { EMPTY_ELEMENTS, tagNameOf } from "./html";

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

export const BLOCK_ELEMENTS = names(`address article aside blockquote caption center col colgroup dd details dialog div
  dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre
  section summary table tbody td tfoot th thead tr ul`);
/** The end of any element around these ends them too. */
const TEXT_ELEMENTS =
  names(`a abbr b bdi bdo big cite code data del dfn em font i ins kbd label mark q rp rt ruby s samp
  small span strike strong sub sup time tt u var`);
const OTHER_ELEMENTS = names(`audio button canvas datalist iframe map math meter noscript object optgroup option output
  picture progress script select style svg textarea video`);
/** These need no closing tag: the next tag of the same name ends them. */
const ENDS_AT_NEXT = names("dd dt li option p td th tr");
const DEEPEST = 100;

/** Their content is not shown, and holds no tags. */
export const isScriptOrStyle = (name: string): boolean => name === "script" || name === "style";

export function isHtmlElement(name: string): boolean {
  return [EMPTY_ELEMENTS, BLOCK_ELEMENTS, TEXT_ELEMENTS, OTHER_ELEMENTS].some((known) => known.has(name));
}

export interface OpenElement<T> {
  readonly name: string;
  /** What the caller gave with the opening tag. */
  readonly opener: T;
  /** Something in it was left open, so a browser may not end it at its closing tag. */
  mayOutlastCloser: boolean;
}

export type TagStep<T> = {
  /** The elements that end here without a closing tag, innermost first. */
  readonly ended: readonly OpenElement<T>[];
} & (
  | { readonly kind: "close"; readonly element: OpenElement<T> }
  /** "text" lies in a script or a style. "ignored" closes nothing, or is nested too deep. */
  | { readonly kind: "open" | "empty" | "text" | "ignored" }
);

/** Says where each element ends. It is given the tags of a text in order. */
export class OpenElements<T> {
  private readonly open: OpenElement<T>[] = [];

  /** A browser ignores the slash in `<div/>`, outside SVG and MathML. The compilers of JSX and Vue do not. */
  constructor(private readonly reader: "browser" | "compiler") {}

  get isInScriptOrStyle(): boolean {
    return isScriptOrStyle(this.open.at(-1)?.name ?? "");
  }

  get isInSvgOrMath(): boolean {
    return this.open.some(({ name }) => name === "svg" || name === "math");
  }

  read(tag: string, opener: T): TagStep<T> {
    const { open } = this;
    const name = tagNameOf(tag);
    const isClosing = tag.startsWith("</");
    const isSameAsInnermost = name === open.at(-1)?.name;
    if (this.isInScriptOrStyle && !(isClosing && isSameAsInnermost)) return { kind: "text", ended: [] };
    if (isClosing) return this.close(name);
    const ended = isSameAsInnermost && ENDS_AT_NEXT.has(name) ? this.endFrom(open.length - 1) : [];
    const takesSlash = this.reader === "compiler" || name === "svg" || name === "math" || this.isInSvgOrMath;
    // A tag of HTML's own ends an SVG, and its slash then counts for nothing.
    if (this.isInSvgOrMath && isHtmlElement(name) && name !== "a" && name !== "style" && name !== "svg")
      this.doubtAll();
    if (EMPTY_ELEMENTS.has(name) || (takesSlash && tag.endsWith("/>"))) return { kind: "empty", ended };
    if (open.length === DEEPEST) {
      this.doubtAll();
      return { kind: "ignored", ended };
    }
    open.push({ name, opener, mayOutlastCloser: false });
    return { kind: "open", ended };
  }

  /** Ends the elements from this depth on, and gives them innermost first. */
  endFrom(depth: number): OpenElement<T>[] {
    return this.open.splice(depth).reverse();
  }

  private close(name: string): TagStep<T> {
    const depth = this.open.findLastIndex((element) => element.name === name);
    const element = this.open[depth];
    if (!element) return { kind: "ignored", ended: [] };
    const ended = this.endFrom(depth + 1);
    const isBlock = BLOCK_ELEMENTS.has(name);
    const surelyEnds = (inner: OpenElement<T>): boolean =>
      (TEXT_ELEMENTS.has(inner.name) || (isBlock && ENDS_AT_NEXT.has(inner.name))) &&
      !this.open.some((outer) => outer.name === inner.name);
    if (!ended.every(surelyEnds)) this.doubtAll();
    this.open.pop();
    return { kind: "close", element, ended };
  }

  private doubtAll(): void {
    for (const element of this.open) element.mayOutlastCloser = true;
  }
}
