import { extensionOf, folderOf } from "../../base/paths";
import type { Context } from "./context";
import { DateValue, Duration, UNITS } from "./dates";
import { BadValue, notRepeatable, Unpublishable } from "./faults";
import { bareTextOf, isBaseList, isObject, BaseLink, NoteFile, BaseTag, typeOf, type BaseValue } from "./values";

export function fileProperty(file: NoteFile, name: string, context: Context): BaseValue {
  context.reads(file);
  return context.pages.properties.read(file, name, context.isShown);
}

export function propertiesOf(file: NoteFile, context: Context): ReadonlyMap<string, BaseValue> {
  const names = [...context.pages.properties.published(file).keys()].filter((name) => !/^password$/i.test(name));
  return new Map(names.map((name) => [name, fileProperty(file, name, context)]));
}

/** Filters links for showing. A label can hide a private target, so only links to public files are shown. */
function visibleLinks(links: readonly BaseLink[], context: Context): readonly BaseLink[] {
  const { pages, isShown } = context;
  if (!isShown) return links;
  return links.filter(({ target }) => {
    const page = pages.at(target);
    if (page) context.reads(page);
    return pages.links.isPublic(target);
  });
}

function fieldOfFile(file: NoteFile, typed: string, context: Context): BaseValue {
  const name = typed.toLowerCase();
  const { pages, isShown } = context;
  context.reads(file);
  switch (name) {
    case "file":
      return file;
    case "name":
    case "basename":
      return file.name;
    case "fullname":
      return `${file.name}.${extensionOf(file.path)}`;
    case "ext":
      return extensionOf(file.path);
    case "path":
    case "folder":
      if (isShown)
        throw new Unpublishable(
          `shows file.${name}, and the vault's folders are not published. Use a property instead.`,
        );
      return name === "path" ? file.path : folderOf(file.path) || "/";
    case "ctime":
    case "mtime":
      throw notRepeatable(`file.${name}`);
    case "size":
      throw new Unpublishable("reads file.size, which counts comments and dropped properties too. Take it out.");
    case "properties":
    case "note":
      return propertiesOf(file, context);
    case "tags":
      return pages.tagsOf(file);
    case "links":
    case "embeds":
      return visibleLinks(pages.mentionsOf(file)[name], context);
    case "backlinks":
      return pages.backlinksOf(file.path).map((from) => {
        context.reads(from);
        return linkToNoteFile(from);
      });
    default:
      return fileProperty(file, typed, context);
  }
}

export function linkToNoteFile({ path }: NoteFile, label?: string): BaseLink {
  return new BaseLink({ path, fragment: "" }, path, label);
}

const DATE_FIELDS = new Map<string, (clock: Date) => number>([
  ["year", (clock) => clock.getUTCFullYear()],
  ["month", (clock) => clock.getUTCMonth() + 1],
  ["day", (clock) => clock.getUTCDate()],
  ["hour", (clock) => clock.getUTCHours()],
  ["minute", (clock) => clock.getUTCMinutes()],
  ["second", (clock) => clock.getUTCSeconds()],
  ["millisecond", (clock) => clock.getUTCMilliseconds()],
]);

/** `value.key` and `value[key]`. */
export function fieldOf(value: BaseValue, key: BaseValue, context: Context): BaseValue {
  if (value === null || key === null) return null;
  const isText = typeof value === "string" || value instanceof BaseLink || value instanceof BaseTag;
  const items = isBaseList(value) ? value : isText ? bareTextOf(value, context.isShown) : undefined;
  if (items !== undefined && typeof key === "number") return items.at(key) ?? null;
  const typed = bareTextOf(key, context.isShown);
  if (value instanceof NoteFile) return fieldOfFile(value, typed, context);
  if (isObject(value)) return value.get(typed) ?? null;
  const name = typed.toLowerCase();
  if (items !== undefined && name === "length") return items.length;
  const ofDate = DATE_FIELDS.get(name);
  if (value instanceof DateValue && ofDate) return ofDate(value.clock);
  const unit = UNITS.get(name.replace(/s$/, ""));
  if (value instanceof Duration && unit) return value.totalMs / unit;
  throw new BadValue(`A ${typeOf(value)} has no field "${name}".`);
}
