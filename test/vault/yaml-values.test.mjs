import fc from "fast-check";
import { expect, test } from "vitest";
import YAML from "yaml";
import { writeProperties } from "../../src/formats/write-yaml";
import { fromJson } from "../../src/base/values";
import { readAnyYaml, readPlainYaml } from "../../src/formats/yaml-values";
import { seeded } from "../properties/notes.mjs";

const piece = fc.constantFrom(
  "a",
  "É",
  "true",
  "True",
  "tRue",
  "null",
  "no",
  "2024-03-05",
  "7",
  " ",
  ":",
  "#",
  "-",
  "/",
  '"',
  "'",
  ",",
  "&",
  "[",
  "x: y",
  "]",
  "[a, b]",
  "[null]",
  "[True-x]",
  "T10:30",
  "0",
  '"a: #b"',
  "\t",
  "日",
);
const scalar = fc.array(piece, { maxLength: 4 }).map((list) => list.join(""));

test("the quick reader either gives up or agrees with the YAML parser", () => {
  const name = fc.constantFrom("a", "b", "tags", "null", "True", "é-1");
  const nearNumber = fc.constantFrom(..."2FA|3 days|1e3|1E3|2e|0x1f|0o7|.inf|.NaN|.e1|.git|7\u00a0|a\u00a0".split("|"));
  const line = fc.oneof(
    fc.tuple(name, fc.oneof(scalar, nearNumber)).map((parts) => parts.join(": ")),
    name.map((key) => `${key}:`),
    scalar.map((text) => `  - ${text}`),
    fc.constant(""),
  );
  let agreed = 0;
  const property = fc.property(fc.array(line, { maxLength: 4 }), (lines) => {
    const yaml = `\n${lines.join("\n")}`;
    const quick = readPlainYaml(yaml);
    if (!quick) return;
    expect(quick).toEqual(readAnyYaml(yaml));
    agreed++;
  });
  fc.assert(property, seeded(3000));
  expect(agreed).toBeGreaterThan(500);
});

test.each(["1.1", "1.2"])("written properties read back the same as YAML %s", (version) => {
  const text = fc.oneof(
    scalar,
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("10:30", "0o7", "1e3", "~", "a\n---\nb", "\u2028", "\x85", "On", "<<", "=", ".inf"),
  );
  const value = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.integer(),
      fc.boolean(),
      fc.constant(null),
      fc.array(tie("value")),
      fc.dictionary(scalar, tie("value"), { noNullPrototype: true }),
    ),
  })).value;
  const property = fc.property(fc.dictionary(scalar, value, { minKeys: 1, noNullPrototype: true }), (properties) => {
    expect(YAML.parse(writeProperties(fromJson(properties)).slice(4, -4), { version })).toEqual(properties);
  });
  fc.assert(property, seeded(300));
});
