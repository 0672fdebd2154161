import { bareNameOf, type VaultPath } from "../../base/paths";
import type { Properties } from "../../base/values";
import { bareLabel, type Reference } from "../../syntax/reference";
import { DateValue, Duration } from "./dates";

/** A note that a base may read. */
export class NoteFile {
  readonly name: string;

  constructor(
    readonly path: VaultPath,
    /** The published properties. A note that pages only embed has none. */
    readonly properties: Properties | undefined,
  ) {
    this.name = bareNameOf(path);
  }

  get identity(): string {
    return this.path;
  }
}

export class BaseLink {
  constructor(
    /** As typed, so it can name private folders and notes. */
    readonly reference: Reference,
    /** The file that it means, which may be private too. */
    readonly target: VaultPath | undefined,
    readonly ownLabel?: string,
    readonly isImage = false,
  ) {}

  /** Links are the same if they mean one file, or mean none and are spelt alike. */
  get identity(): string {
    return this.target ?? `[[${this.reference.path.toLowerCase()}`;
  }

  /** The text to show for the link. It reveals no hidden target or folder. */
  get label(): string {
    return this.ownLabel || (this.isWeb ? this.reference.path : bareLabel(this.reference));
  }

  get isWeb(): boolean {
    return isLinkableAddress(this.reference.path);
  }
}

export function isLinkableAddress(text: string): boolean {
  return /^(https?:\/\/|mailto:)\S+$/i.test(text);
}

export class BaseTag {
  readonly lowered: string;

  /** `name` has no `#`. */
  constructor(readonly name: string) {
    this.lowered = name.toLowerCase();
  }

  /** `a/b` is within `a`, and `#A` is `a`. */
  isWithin(typed: string): boolean {
    const outer = (typed.startsWith("#") ? typed.slice(1) : typed).toLowerCase();
    return this.lowered.startsWith(outer) && (this.lowered[outer.length] ?? "/") === "/";
  }
}

/** The value of an expression. */
export type BaseValue =
  | null
  | boolean
  | number
  | string
  | readonly BaseValue[]
  | ReadonlyMap<string, BaseValue>
  | DateValue
  | Duration
  | BaseLink
  | BaseTag
  | NoteFile
  | RegExp;

export const isBaseList = (value: BaseValue | undefined): value is readonly BaseValue[] => Array.isArray(value);
export const isObject = (value: BaseValue): value is ReadonlyMap<string, BaseValue> => value instanceof Map;

/** The name of a value's type, as `isType` takes it. */
export function typeOf(value: BaseValue): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  if (isBaseList(value)) return "list";
  if (value instanceof NoteFile) return "file";
  if (value instanceof BaseLink) return value.isImage ? "image" : "link";
  if (value instanceof BaseTag) return "tag";
  if (value instanceof DateValue) return "date";
  if (value instanceof Duration) return "duration";
  return isObject(value) ? "object" : "regexp";
}

export function isEmptyInBase(value: BaseValue): boolean {
  return (
    value === null || value === "" || (isBaseList(value) && value.length === 0) || (isObject(value) && value.size === 0)
  );
}

export function isTruthy(value: BaseValue): boolean {
  return typeof value === "object" ? !isEmptyInBase(value) : Boolean(value);
}

/**
 * A value's text, as `toString` gives it. If it is to be shown, a link gives only its label and a file only its name.
 */
export function baseValueText(value: BaseValue, isShown: boolean): string {
  if (value === null) return "";
  if (typeof value !== "object" || value instanceof RegExp) return String(value);
  if (isBaseList(value)) return value.map((item) => baseValueText(item, isShown)).join(", ");
  if (isObject(value)) return Array.from(value, ([key, item]) => `${key}: ${baseValueText(item, isShown)}`).join(", ");
  if (value instanceof NoteFile) return isShown ? value.name : value.path;
  if (value instanceof BaseTag) return `#${value.name}`;
  if (value instanceof DateValue) return value.hasTime ? `${value.day}T${value.time}` : value.day;
  if (value instanceof Duration) return value.inWords;
  const { path, fragment } = value.reference;
  if (value.isWeb) return value.isImage ? `![](${path})` : path;
  if (isShown) return `[[${value.label}]]`;
  return `[[${path}${fragment && `#${fragment}`}${value.ownLabel ? `|${value.ownLabel}` : ""}]]`;
}

/** The text that text functions work on: a link or a file gives its name, without brackets. */
export function bareTextOf(value: BaseValue, isShown: boolean): string {
  if (value instanceof NoteFile) return value.name;
  if (value instanceof BaseLink) return isShown ? value.label : value.reference.path;
  return baseValueText(value, isShown);
}
