import { expect, test } from "vitest";
import { toObject } from "../../src/base/values";
import { readData } from "../../src/formats/data";
import { readPost, titleOfPost } from "../../src/formats/post";

test.each([
  ["a comment after a value", "---\nurl: /a/ # note\n---\n", { url: "/a/" }],
  ["a number as typed", "---\nslug: 007\nweight: 3\n---\n", { slug: "007", weight: 3 }],
  ["a repeated name", "---\ntitle: A\ntitle: B\n---\n", { title: "B" }],
  ["a TOML table", '+++\n[cover]\nurl = "/a.png"\n+++\n', { cover: { url: "/a.png" } }],
  ["a TOML date", "+++\ndate = 2021-02-03\n+++\n", { date: "2021-02-03" }],
  ["TOML by name", '---toml\ntitle = "A"\n---\n', { title: "A" }],
  ["JSON by name", '---json\n{ "title": "A" }\n---\n', { title: "A" }],
  ["JSON in its own braces", '{\n\t"title": "A",\n\t"cover": { "url": "b" }\n}\n', { title: "A", cover: { url: "b" } }],
  ["no first fence", "title: A\n---\n", { title: "A" }],
  ["a script", "---js\n{ title: 1 + 1 }\n---\n", {}],
  ["broken TOML", "+++\ntitle = [[\n+++\n", {}],
  ["an empty block", "---\n---\n", {}],
])("a post with %s", (_, head, properties) => {
  const post = readPost("a.md", `${head}Text.\n`);
  expect([toObject(post.properties), post.text]).toEqual([properties, "Text.\n"]);
});

test.each(["# A\n", "---\ntitle: never closed\n", "---perl\n1\n---\n", "{/* MDX */}\n}\n"])(
  "%j is all text",
  (text) => {
    expect(readPost("a.md", text)).toEqual({ path: "a.md", properties: new Map(), text });
  },
);

test("a first heading is the title of a post that has no other", () => {
  expect(["# A\n", "---\nTitle: B\n---\n# A\n"].map((text) => titleOfPost(readPost("a.md", text)))).toEqual(["A", "B"]);
});

test.each([
  ['a = [\n  "x", # one, two\n  "y",\n]', { a: ["x", "y"] }],
  ['a = """x"""', { a: "x" }],
  [
    "a = 2021-02-03T23:30:00-08:00\nb = 9007199254740993",
    { a: "2021-02-03T23:30:00.000-08:00", b: "9007199254740993" },
  ],
])("the TOML %j", (text, values) => {
  expect(toObject(readData(text, "toml"))).toEqual(values);
});
