import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { MARKED, withPrivateNamesMarked } from "../scripts/private-names.mjs";

/** Builds the class as `main.js` is built, and gives what its `run` returns and whether the name `secret` is gone. */
function built(members, heritage = "") {
  const source = withPrivateNamesMarked(`class Box ${heritage} { ${members} }`);
  const { code } = transformSync(source, { loader: "ts", target: "es2022", mangleProps: MARKED });
  const box = new Function(`${code}; return new Box(7);`)();
  return { result: box.run(), isShortened: !("secret" in box) };
}

test.each([
  "private secret = 7; run() { return [0].map(() => this.secret)[0]; }",
  "private secret() { return 7; } run() { return this.secret(); }",
  "private get secret() { return 7; } run = () => this.secret;",
  "copy; constructor(private readonly secret = 0) { this.copy = secret; } run() { return this.secret & this.copy; }",
])("shortens the private name in %s", (members) => {
  expect(built(members)).toEqual({ result: 7, isShortened: true });
});

test.each([
  "return new Box().secret;",
  "const { secret } = this; return secret;",
  "let secret; ({ secret } = this); return secret;",
  'return this["secret"];',
  "return { secret: 7, read() { return this.secret; } }.read();",
  "return function () { return this.secret; }.call({ secret: 7 });",
])("keeps a private name that is used as in %s", (body) => {
  expect(built(`private secret = 7; run() { ${body} }`)).toEqual({ result: 7, isShortened: false });
});

test("keeps public names, and all those of a subclass", () => {
  expect(built("secret = 7; run() { return this.secret; }").isShortened).toBe(false);
  expect(built("private secret = 7; run() { return this.secret; }", "extends Object").isShortened).toBe(false);
});
