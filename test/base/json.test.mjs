import { expect, test } from "vitest";
import { lineOfJsonError } from "../../src/base/json";

test.each([
  ["nothing", '{\n"a": [1,\n2]\n}\n', undefined],
  ["an empty file", "", 1],
  ["a comma too many", '{\n"a": [\n1,\n],\n"b": 2\n}', 4],
  ["a comma too few", '{\n"a": 1\n"b": 2,\n"c": 3\n}', 3],
  ["an unclosed string", '{\n"a": "one,\n"b": 2\n}', 2],
  ["a bare word", '{\r\n"a":\r\n1,\r\n"b": yes,\r\n"c": 3\r\n}', 4],
  ["a merge conflict", '{\n"a": 1,\n<<<<<<< HEAD\n"b": 2\n}', 3],
  ["text after the end", "{\n}\n}\n\n{}", 3],
  ["a file cut short", '{\n"a": [\n1,\n\n', 3],
])("finds the line of %s", (_, text, line) => expect(lineOfJsonError(text)).toBe(line));
