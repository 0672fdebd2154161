import { expect, test } from "vitest";
import { momentOf, readDate, stampOf } from "../../src/base/dates";

test.each([
  ["2024-03-05", "UTC", "2024-03-05T00:00:00Z"],
  ["2024-03-05 9:30", "Asia/Kolkata", "2024-03-05T09:30:00+05:30"],
  ["2024-03-31T03:30", "Europe/Oslo", "2024-03-31T03:30:00+02:00"],
  ["2024-03-31T01:30", "Europe/Oslo", "2024-03-31T01:30:00+01:00"],
  ["2024-11-03T23:00:00.5-0200", "America/Los_Angeles", "2024-11-03T17:00:00-08:00"],
])("%s in %s is %s", (typed, timeZone, stamp) => {
  expect(stampOf(momentOf(readDate(typed), timeZone), timeZone)).toBe(stamp);
});

test.each(["2023-02-29", "2024-13-01", "2024-01-01T24:30", "2024-01-01T10:00+25:00", "03/04/2024"])(
  "%s is no date",
  (typed) => {
    expect(readDate(typed)).toBeUndefined();
  },
);
