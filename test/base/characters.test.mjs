import { expect, test } from "vitest";
import { loweredWords } from "../../src/base/characters";

test.each([1, 100_000])("words that are said %i times are lowered and joined", (times) => {
  expect(loweredWords("AZ az 09 ".repeat(times), "-")).toBe("az-az-09-".repeat(times));
});
