import { createRequire } from "node:module";
import matter from "gray-matter";
import { expect, test } from "vitest";
import { Document } from "yaml";
import { Document as BundledDocument } from "../node_modules/yaml/browser/index.js";

test("gray-matter runs no script", () => {
  expect(() => matter("---js\n{ title: 1 + 1 }\n---\n")).toThrow('engine "js" is not registered');
});

test("the tests get the bundle's build of a library that has two", () => {
  expect(Document).toBe(BundledDocument);
  expect(Document).not.toBe(createRequire(import.meta.url)("yaml").Document);
});
