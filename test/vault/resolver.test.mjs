import { expect, test } from "vitest";
import { Resolver } from "../../src/vault/resolver";

test.each([
  ["Note", ["Note.md", "a/Note.md"], "Note.md"],
  ["Note", ["a/deep/Note.md", "b/Note.md"], "a/deep/Note.md"],
  ["note", ["far/away/Note.md", "b/Note.md"], "b/Note.md"],
  ["Node.js", ["Node.js.md"], "Node.js.md"],
  ["Node.js", ["Node.js.md", "code/node.js"], "code/node.js"],
  ["b/Note", ["ab/Note.md"], "ab/Note.md"],
  ["/Note", ["a/Note.md"], undefined],
  ["../../../Note", ["Note.md", "a/Note.md"], "Note.md"],
  ["./Note", ["Note.md", "a/Note.md"], "a/Note.md"],
  ["pic", ["pic.png"], undefined],
  ["Passwords", ["Private/Passwords"], undefined],
  ["keys/id_rsa", ["keys/id_rsa"], undefined],
  ["", ["Note.md"], "a/x.md"],
  ["Report", ["Report.qmd"], "Report.qmd"],
  ["Shot 9.41 AM.png", ["Shot 9.41\u202fAM.png"], "Shot 9.41\u202fAM.png"],
])("[[%s]] in a/x.md, among %j, is %s", (link, paths, expected) => {
  const resolver = new Resolver();
  for (const path of paths) resolver.add(path);
  expect(resolver.search(link).from("a/x.md")?.path).toBe(expected);
});

test("a tie goes to the first by name, and the other is reported", () => {
  const resolver = new Resolver();
  for (const path of ["c/Note.md", "b/Note.md"]) resolver.add(path);
  expect(resolver.search("Note").from("a/x.md")).toEqual({ path: "b/Note.md", rival: "c/Note.md" });
});

test("a link means the same whichever note was asked about before", () => {
  const resolver = new Resolver();
  for (const folder of ["b", "d/deep", "f/deeper"]) resolver.add(`${folder}/Note.md`);
  const meant = { a: "b", b: "b", D: "d/deep", e: "b", f: "f/deeper", g: "b" };
  for (const before of Object.keys(meant)) {
    for (const [folder, expected] of Object.entries(meant)) {
      resolver.search("Note").from(`${before}/x.md`);
      expect(resolver.search("Note").from(`${folder}/x.md`).path).toBe(`${expected}/Note.md`);
    }
  }
});
