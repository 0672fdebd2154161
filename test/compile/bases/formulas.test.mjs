import { expect, test } from "vitest";
import { messagesOf, publishBase, rowsOn } from "./support.mjs";

const NOTES = {
  "Kiln/Bowl.md": `---
price: 12.5
code: 007
fired: 2024-01-31
opened: 2024-03-10T22:30:00Z
maker: "[[Potter|the potter]]"
glazes: [tenmoku, ash, ash]
tags: [ware/small]
two words: yes please
größe: 3
size: { height: 8 }
---
Thrown on the [[Wheel]]. #stoneware %%#secret [[Potter]]%%
`,
  "Potter.md": "---\ntown: Bergen\n---\nSee [[Bowl]].",
  "Wheel.md": "It turns.",
};

async function publishFormula(formula) {
  const view = { filters: 'file.name == "Bowl"', order: ["file.name", "formula.it"] };
  const formulas = { it: formula, twice: "price * 2", loop: "formula.it" };
  return publishBase(NOTES, { formulas, view }, { timeZone: "Europe/Oslo" });
}

const VALUES = String.raw`
1 + 2 * 3 - 10 % 4 → 5
-(1 + 2) * 3 / 2 → -4.5
0.1 + 0.2 → 0.3
1 < 2 == true && !(2 <= 1) || false → ☑
missing > 0 || missing < 0 || missing == 0 → ☐
missing.lower().length + 1 →
[missing == null, missing.isEmpty(), "5" == 5, ["a"] == "a"].join("") → truetruetruetrue
note["two words"] + ", " + note.price + ", " + größe + ", " + size.height → yes please, 12.5, 3, 8
formula.twice + file.properties.code → 32
if(price > 20, "dear") →
if(price, price.toFixed(2) + ' it\'s') → 12.50 it's
[min(3, 1), max(3, 1), number("3.4"), number(true)] → 1, 3, 3.4, 1
[(-5).abs(), (2.1).ceil(), (2.9).floor(), (2.5).round(), (2.3333).round(2)] → 5, 3, 2, 3, 2.33
[list("a").length, list(glazes).length, list(missing).length] → 1, 3, 0
escapeHTML("<b>") → &lt;b&gt;
icon("plus") → plus
[(0).isTruthy(), "a".isType("string"), fired.isType("date"), maker.isType("link")].join(" ") → false true true true
["hello".contains("ell"), "hello".containsAll("h", "x"), "hello".containsAny("h", "x")].join(" ") → true false true
"hello".startsWith("he") && "hello".endsWith("lo") → ☑
[" hi ".trim(), "AB".lower(), "an old pot".title(), "ab".repeat(2), "a😀b".reverse()] → hi, ab, An Old Pot, abab, b😀a
["hello".slice(1, 4), "hello".length, "a,b,c".split(",", 2), "a1b".split(/\d/)] → ell, 5, a, b, a, b
["a:b:c".replace(":", "-"), "a:b:c".replace(/:/, "-"), "a:b:c".replace(/:/g, "-")] → a-b-c, a-b:c, a-b-c
"Ann Lee".replace(/(\w+) (\w+)/, "$2, $1") → Lee, Ann
/^(?:a|b)+(?=c)/i.matches("ABc") && !/(?<=x)y/.matches("ay") → ☑
[glazes[0], glazes.unique().sort(), glazes.reverse().slice(0, 1), [1, [2]].flat().length] → tenmoku, ash, tenmoku, ash, 2
[1, 2, 3, 4].filter(value > 1).map(value * index).reduce(acc + value, 0) → 11
[[1, 2], [3]].map(value.reduce(acc + value, 0)) → 3, 3
["a10", "Ä2", "a1", "B"].sort() → a1, Ä2, a10, B
[1, 2].mean() → 1.5
[size.keys(), size.values(), size.isEmpty()] → height, 8, ☐
fired + "1M" → 2024-02-29
date("2024-12-01") + "1M" + "4h" + "3m" → 2025-01-01 04:03
fired - duration("1 week") * 2 → 2024-01-17
[opened, opened.hour, opened.date(), opened.time()] → 2024-03-10 23:30, 23, 2024-03-10, 23:30:00
[(opened.date() - fired).days, opened - fired, duration("90m")] → 39, a month, 2 hours
fired < "2024-02-01" && fired == date("2024-01-31") → ☑
number(date("1970-01-02")) → 82800000
opened.format("dddd Do MMM YY, h:mm A Z [week] W, Q DDDD") → Sunday 10th Mar 24, 11:30 PM +01:00 week 10, 1 070
date("2021-01-01").format("GGGG-[W]WW gggg-ww LL") → 2020-W53 2021-01 January 1, 2021
[file.name, file.basename, file.ext, this.file.name] → Bowl, Bowl, md, Index
file.tags → ware/small, stoneware
[file.hasTag("x", "#Ware"), file.hasTag("war"), file.hasTag("secret"), tags.contains("ware")].join(" ") → true false false true
[file.inFolder("Kiln"), file.inFolder("Ki"), file.hasProperty("price")].join(" ") → true false true
[file.links, file.backlinks] → the potter, Wheel, Potter
[file.hasLink("Wheel"), file.hasLink(this), maker.linksTo(file)].join(" ") → true false true
maker == link("potter.md") && maker == file("Potter") → ☑
[maker.asFile().properties.town, file(link(maker)).Properties["Town"], fired.Year] → Bergen, Bergen, 2024
[link(file.path, "this one"), file.asLink("that one"), link("https://example.com", "web")] → this one, that one, web
"by " + maker → by the potter
`;

test.each(
  VALUES.trim()
    .split("\n")
    .map((line) => line.split(/ → ?/)),
)("%s", async (formula, shown) => {
  const site = await publishFormula(formula);
  expect(messagesOf(site)).toEqual([]);
  expect(rowsOn(site)).toEqual([["Bowl", shown]]);
});

test.each([
  ["now()", "now()"],
  ["(today() - fired).days", "today()"],
  ["random()", "random()"],
  ["fired.relative()", "relative()"],
  ["file.mtime", "file.mtime"],
  ["file.size", "file.size"],
  ['file["fol" + "der"]', "file.folder"],
  ["maker.asFile().path", "file.path"],
  ["link(file.folder)", "file.folder"],
  ["formula.loop", "reads itself"],
  ["price +", "at its end"],
  ["/(/.matches(price)", "cannot be read"],
  ['/(a)\\1/.matches("aa")', "cannot be bounded"],
  ["eval(price)", "eval()"],
  ['"".constructor("return 1")', "constructor()"],
])("%s leaves its column out, and says why", async (formula, reason) => {
  const site = await publishFormula(formula);
  expect(rowsOn(site)).toEqual([["Bowl"]]);
  expect(site.problems).toEqual(["warning unrenderable Index.md:1"]);
  expect(messagesOf(site)[0]).toContain(reason);
});

test.each(['number("many")', "price.lower()", "glazes * 2", 'fired + "99999y"', "price.constructor"])(
  "%s leaves its cell empty, and names the note",
  async (formula) => {
    const site = await publishFormula(formula);
    expect(rowsOn(site)).toEqual([["Bowl", ""]]);
    expect(messagesOf(site)).toEqual([expect.stringContaining('has no value for "Bowl"')]);
  },
);

test("html() gives its words and no markup", async () => {
  const site = await publishFormula('html("<b onclick=x>bold</b> &amp; <script>plain</script>")');
  expect(rowsOn(site)).toEqual([["Bowl", "bold & plain"]]);
  expect(messagesOf(site)).toEqual([expect.stringContaining("html()")]);
});

const many = (times) => `"x".repeat(${times}).split("")`;

test.each([
  ["a long text", '"x".repeat(1e12)'],
  ["a text that doubles", `${many(99)}.reduce(acc + acc, "x")`],
  ["a list that doubles", `${many(99)}.reduce([acc, acc], 1)`],
  ["a deep list", `${many(9999)}.reduce([acc], 1)`],
  ["a long join", `${many(1e5)}.join("x".repeat(1e6))`],
  ["a long replacement", `"x".repeat(1e5).replace(/x/g, "$'")`],
  ["a pattern that backtracks", '/(a+)+$/.matches("a".repeat(40) + "!")'],
  ["a group repeated on a long text", '/(a|b)*/.matches("a".repeat(1e5))'],
  ["deep brackets", "(".repeat(9999)],
  ["a long sum", "1+".repeat(9999) + "1"],
  ["a long base", "1".repeat(100_001)],
])("%s is refused, and other notes go out", async (_, formula) => {
  const site = await publishFormula(formula);
  expect(site.problems).toEqual(["error limit-exceeded Index.md:1"]);
  expect(site.page("Wheel.md").body).toContain("It turns.");
});
