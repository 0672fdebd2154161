import { isRecord } from "../../base/values";

export interface DataviewLink {
  readonly path: string;
  readonly display?: unknown;
}

/** Luxon's, with the clock time as the author typed it. */
export type DateTime = Readonly<Record<"year" | "month" | "day" | "hour" | "minute" | "second", number>>;

export interface DataviewDuration {
  toObject(): Readonly<Record<string, number>>;
  toMillis(): number;
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

export function isLink(value: unknown): value is DataviewLink {
  return isRecord(value) && typeof value.path === "string" && typeof value.embed === "boolean" && "type" in value;
}

export function isDateTime(value: unknown): value is DateTime {
  return isRecord(value) && value.isLuxonDateTime === true && typeof value.toISO === "function";
}

export function isDuration(value: unknown): value is DataviewDuration {
  return isRecord(value) && value.isLuxonDuration === true && typeof value.toObject === "function";
}

/** Dataview lets `due-date` stand for `Due Date`. */
export function dataviewFieldName(key: string): string {
  return key
    .toLowerCase()
    .replace(/\s/g, "-")
    .replace(/[^\p{L}\p{Extended_Pictographic}\d_-]/gu, "");
}
