import fc from "fast-check";
import { JSDOM } from "jsdom";
import { expect, test } from "vitest";
import { drawCanvas } from "../../../src/content/canvas/draw";

const cards = {
  titleOf: (path) => (path === "Trips/Troms\u00e5.md" ? "Up north %%Wrenfallow%%" : undefined),
  textOf: (markdown) => markdown.replace(/%%[^]*?%%/g, ""),
};
const card = (id, rest) => ({ id, type: "text", x: 0, y: 0, width: 300, height: 200, ...rest });
const draw = (nodes, edges) => drawCanvas(JSON.stringify({ nodes, edges }), cards);
const parser = new new JSDOM().window.DOMParser();
const find = (svg, selector) => [...parser.parseFromString(svg, "image/svg+xml").querySelectorAll(selector)];
const texts = (svg) => find(svg, "text").map((text) => text.textContent);

const shown = [
  card("Wrenfallow-1", { text: "# Plan\n- [x] **Book** it %%Wrenfallow%%", color: "4" }),
  card("Wrenfallow-2", { type: "file", file: "Trips/Tromsa\u030a.md", subpath: "#Wrenfallow", x: 500 }),
  card("Wrenfallow-3", { type: "group", label: "May%%Wrenfallow%%", background: "Wrenfallow.png" }),
  card("Wrenfallow-4", { type: "link", url: "https://me:Wrenfallow@example.com/Wrenfallow", y: 300 }),
];
const edges = [{ fromNode: "Wrenfallow-1", toNode: "Wrenfallow-2", label: "then%%Wrenfallow%%", color: "#123456" }];

test("cards, groups and edges are drawn, with no id, path or comment", () => {
  const svg = draw(shown, edges);
  expect(texts(svg)).toEqual(["Plan", "☑ Book it", "Up north", "example.com", "May", "then"]);
  expect(find(svg, "path[stroke='#123456'], polygon[fill='#123456'], rect[stroke='#16a34f']")).toHaveLength(3);
  expect(svg).not.toMatch(/Wrenfallow|Trips/);
});

test("private cards and their edges leave no trace", () => {
  const hidden = [
    card("diary", { type: "file", file: "Diary.md", x: 5000 }),
    card("scan", { type: "file", file: "Passport.png", y: -5000 }),
    card("local", { type: "link", url: "obsidian://open?file=Diary", x: -900 }),
    card("unknown", { type: "portal", text: "Diary" }),
  ];
  const toHidden = hidden.map(({ id }) => ({ fromNode: "Wrenfallow-1", toNode: id, label: "why I left" }));
  expect(draw([...hidden, ...shown], [...toHidden, ...edges])).toBe(draw(shown, edges));
});

test("arrows are on the ends that have them", () => {
  const arrows = (ends) => find(draw(shown, [{ ...edges[0], ...ends }]), "polygon").length;
  expect([{}, { toEnd: "none" }, { fromEnd: "arrow" }].map(arrows)).toEqual([1, 0, 2]);
});

test("text wraps, also without spaces, and stops at the card's edge", () => {
  expect(texts(draw([card("a", { text: "one two three four", width: 120 })]))).toEqual(["one two", "three four"]);
  expect(texts(draw([card("a", { text: "写".repeat(99), width: 100, height: 60 })]))).toEqual([
    "写写写写",
    "写写写写…",
  ]);
});

test("any text stays text", () => {
  const hostile = fc.constantFrom(
    "</text><script>a()</script>",
    '"/><script/>',
    "]]>&amp;",
    "\0\ud800\uffff",
    "{{ a }}",
  );
  const text = fc.array(fc.oneof(hostile, fc.string({ unit: "binary" }))).map((parts) => parts.join(""));
  const property = fc.property(text, (text) => {
    const nodes = [card("a", { text, color: text }), card("b", { type: "group", label: text })];
    const svg = draw(nodes, [{ fromNode: "a", toNode: "b", label: text, color: text, fromSide: text }]);
    expect(find(svg, ":not(svg, rect, text, path, polygon)")).toEqual([]);
    expect(svg).not.toContain("{");
  });
  fc.assert(property, { seed: 1 });
});

test.each(["{", "[]", "null", '{"nodes":3}', '{"nodes":[{"id":"a","type":"text"}]}'])("%s cannot be read", (json) => {
  expect(drawCanvas(json, cards)).toBeUndefined();
});

test.each(["", "{}", "\ufeff{}"])("the empty canvas %j is an empty picture", (json) => {
  expect(drawCanvas(json, cards)).toContain('viewBox="-24 -24 48 48"');
});
