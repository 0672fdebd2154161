export const INK = "#222225";
export const PAPER = "#fafafa";

/** Red, orange, yellow, green, cyan and purple. */
const PRESETS = ["#e03e4c", "#e8790c", "#d4a300", "#16a34f", "#0aa5b0", "#7c56e8"];

export function colourOf(colour = ""): string | undefined {
  if (/^[1-6]$/.test(colour)) return PRESETS[Number(colour) - 1];
  return /^#([\da-f]{3}){1,2}$/i.test(colour) ? colour : undefined;
}

export function rounded(number: number): number {
  return Math.round(number * 100) / 100;
}

/** An SVG element. It escapes nothing, so a canvas's own words must go through `escapedForSvg` first. */
export function element(name: string, attributes: Readonly<Record<string, string | number>>, content?: string): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : value}"`,
  );
  return `<${name}${pairs.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

/** Also escapes braces, which some generators run as templates. Characters that XML forbids are dropped. */
export function escapedForSvg(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "").replace(/[&<>{}]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
