// A stand-in for Dataview's `api.query`, with its answers' shapes. Like the real one it sees every note it is given,
// and takes fields, tags and links from comments too. What it does not know of the language is an error.
// `test/compile/plugins/dataview-recorded.test.mjs` holds it to the real engine's answers.
import { parse as parseYaml } from "yaml";

const nameOf = (path) => path.replace(/^.*\/|\.md$/g, "");

class Link {
  constructor(path, display, fragment) {
    const type = fragment === undefined ? "file" : fragment.startsWith("^") ? "block" : "header";
    Object.assign(this, { path, display, subpath: fragment?.replace("^", ""), embed: false, type });
  }
  toString() {
    const { path, display, subpath, type } = this;
    if (type === "file") return `[[${path}|${display ?? nameOf(path)}]]`;
    return `[[${path}#${type === "block" ? "^" : ""}${subpath}|${display ?? `${nameOf(path)} > ${subpath}`}]]`;
  }
}

class DateTime {
  isLuxonDateTime = true;
  constructor(text) {
    const [year, month, day = 1, hour = 0, minute = 0, second = 0] = text.match(/\d+/g).map(Number);
    Object.assign(this, { year, month, day, hour, minute, second });
  }
  valueOf() {
    return new Date(this.year, this.month - 1, this.day, this.hour, this.minute, this.second).getTime();
  }
  toISO() {
    return new Date(this.valueOf()).toISOString();
  }
  toString() {
    return new Date(this.valueOf()).toLocaleDateString();
  }
}

class Duration {
  isLuxonDuration = true;
  constructor(minutes) {
    this.toMillis = () => minutes * 60_000;
    this.toObject = () => ({ minutes });
  }
}

/** `notes` maps vault paths to their text. The result is a `DataviewQuery`, and keeps what it was `asked`. */
export function dataviewOver(notes) {
  const paths = Object.keys(notes).filter((path) => path.endsWith(".md"));
  const resolve = (target) => paths.find((path) => `/${path}`.endsWith(`/${target.replace(/\.md$/, "")}.md`)) ?? target;
  const linkOf = (inner) =>
    new Link(resolve(inner.split(/[#|]/)[0]), inner.split("|")[1], /^[^|]*?#([^|]*)/.exec(inner)?.[1]);
  const pages = new Map(paths.map((path) => [path, indexNote(path, String(notes[path]), linkOf)]));
  for (const { file } of pages.values()) {
    for (const { path } of file.outlinks) pages.get(path)?.file.inlinks.push(file.link);
  }

  async function query(source, origin) {
    if (typeof source !== "string" || typeof origin !== "string") throw new TypeError("query(source, originFile)");
    query.asked.push(source);
    try {
      return { successful: true, value: run(source, { pages, linkOf, self: pages.get(origin) ?? {} }) };
    } catch (error) {
      return { successful: false, error: error.message };
    }
  }
  query.asked = [];
  return query;
}

function indexNote(path, text, linkOf) {
  const [, yaml = "", body] = /^(?:---\n((?:.*\n)*?)---(?:\n|$))?([^]*)$/.exec(text);
  const read = (value) => {
    if (Array.isArray(value)) return value.map(read);
    if (typeof value === "object")
      return value && Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, read(inner)]));
    if (typeof value !== "string") return value;
    if (/^\d{4}-\d\d(-\d\d(T[\d:]+)?)?$/.test(value)) return new DateTime(value);
    if (/^\d+ minutes$/.test(value)) return new Duration(parseInt(value));
    return /^\[\[[^[\]]*\]\]$/.test(value) ? linkOf(value.slice(2, -2)) : value;
  };
  let frontmatter = {};
  try {
    frontmatter = Object(parseYaml(yaml, { logLevel: "error" }));
  } catch {
    // Obsidian gives such a note no properties.
  }
  const inline = [...body.matchAll(/(?:^|\[)([\w -]+):: *(\[\[.*?\]\]|[^\]\n]*)/gm)];
  const found = new Map();
  for (const [key, value] of [...Object.entries(frontmatter), ...inline.map(([, key, value]) => [key.trim(), value])]) {
    found.set(key, [...(found.get(key) ?? []), read(value)]);
  }
  const fields = {};
  for (const [key, values] of found) {
    fields[key] = values.length === 1 ? values[0] : values;
    const simple = key.toLowerCase().replaceAll(" ", "-");
    if (!found.has(simple)) fields[simple] = fields[key];
  }
  const prose = body.replace(/^```[^]*?^```/gm, "");
  const listed = [frontmatter.tags ?? []].flat().flatMap((tags) => String(tags).split(/[,\s]+/));
  const etags = [
    ...new Set([...listed.map((tag) => tag.replace(/^#?/, "#")), ...(prose.match(/(?<!\S)#[\w/-]+/g) ?? [])]),
  ];
  const withParents = etags.flatMap((tag) => tag.split("/").map((_, at, parts) => parts.slice(0, at + 1).join("/")));
  const days = [...found].flatMap(([key, [first]]) =>
    /^da(te|y)$/i.test(key) && first instanceof DateTime ? [first] : [],
  );
  const dayInName = /\d{4}-\d\d-\d\d/.exec(nameOf(path))?.[0];
  const file = {
    day: days[0] ?? (dayInName && new DateTime(dayInName)),
    path,
    folder: path.replace(/\/?[^/]*$/, ""),
    name: nameOf(path),
    link: new Link(path),
    outlinks: [...text.matchAll(/\[\[([^[\]]+)\]\]/g)].map(([, inner]) => linkOf(inner)),
    inlinks: [],
    etags,
    tags: [...new Set(withParents)],
    aliases: [frontmatter.aliases ?? []].flat(),
    frontmatter,
    size: text.length,
    mtime: new DateTime("2024-01-01"),
  };
  return { ...fields, file };
}

const isTruthy = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));

function compare(a, b) {
  if (a === null || b === null) return Number(a !== null) - Number(b !== null);
  if (a instanceof Link && b instanceof Link) return compare(a.path, b.path);
  return typeof a === "number" || a instanceof DateTime ? a - b : String(a).localeCompare(String(b));
}

const OPERATORS = [
  { and: (a, b) => isTruthy(a) && isTruthy(b), or: (a, b) => isTruthy(a) || isTruthy(b) },
  {
    "=": (a, b) => compare(a, b) === 0,
    "!=": (a, b) => compare(a, b) !== 0,
    "<": (a, b) => compare(a, b) < 0,
    ">": (a, b) => compare(a, b) > 0,
    "<=": (a, b) => compare(a, b) <= 0,
    ">=": (a, b) => compare(a, b) >= 0,
  },
  { "+": (a, b) => (typeof a === "number" && typeof b === "number" ? a + b : String(a) + String(b)) },
  { "*": (a, b) => a * b },
];

function contains(within, wanted) {
  if (Array.isArray(within)) return within.some((entry) => contains(entry, wanted));
  return typeof within === "string" ? within.includes(wanted) : compare(within, wanted) === 0;
}

function textOf(value, isNested = false) {
  if (!Array.isArray(value)) return String(value);
  const text = value.map((entry) => textOf(entry, true)).join(", ");
  return isNested ? `[${text}]` : text;
}

const FUNCTIONS = {
  contains,
  list: (...entries) => entries,
  length: (value) => value?.length ?? Object.keys(value ?? {}).length,
  default: (value, otherwise) => value ?? otherwise,
  string: (value) => textOf(value),
  sum: (entries) => [entries].flat().reduce((sum, entry) => sum + entry),
  reverse: (value) => (typeof value === "string" ? [...value].reverse().join("") : (value?.toReversed?.() ?? value)),
  join: (entries, glue = ", ") => [entries].flat().join(glue),
  replace: (text, find, put) => text?.replaceAll(find, put) ?? null,
  truncate: (text, length) => text?.slice(0, length) ?? null,
  map: (entries, change) => entries.map((entry) => change(entry)),
  filter: (entries, test) => entries.filter((entry) => isTruthy(test(entry))),
  link: (target, display) => new Link(target.path ?? target, display),
  meta: (link) => ({ ...link }),
};

function run(source, { pages, linkOf, self }) {
  const tokens =
    source.match(/"(?:[^"\\]|\\.)*"|\[\[.*?\]\]|date\([\d-]+\)|#[\w/-]+|\p{L}[\p{L}\d_-]*|\d+|[<>!]=|=>|\S/gu) ?? [];
  let at = 0;
  const take = (...wanted) => wanted.includes(tokens[at]?.toLowerCase()) && tokens[at++].toLowerCase();
  const fail = () => {
    throw new Error(`-- PARSING FAILED -- at ${tokens[at] ?? "the end"}`);
  };
  const need = (wanted) => take(wanted) || fail();
  const unquoted = (token) => (token.startsWith('"') ? token.slice(1, -1).replace(/\\(["\\])/g, "$1") : token);
  const several = (parse) => [parse(), ...(take(",") ? several(parse) : [])];

  function index(of, key) {
    if (Array.isArray(of) && typeof key === "string") return of.map((entry) => index(entry, key));
    return (of instanceof Link ? pages.get(of.path) : of)?.[key] ?? null;
  }

  // Each gives a function from a row to a value.
  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let value = expression(level + 1);
    for (let sign; (sign = take(...Object.keys(OPERATORS[level])));) {
      const [left, right, operate] = [value, expression(level + 1), OPERATORS[level][sign]];
      value = (row) => operate(left(row), right(row));
    }
    return value;
  }

  function operand() {
    if (take("!")) {
      const negated = operand();
      return (row) => !isTruthy(negated(row));
    }
    let value = atom();
    for (let sign; (sign = take(".", "["));) {
      const [of, token] = [value, tokens[at]];
      const key = sign === "." ? (at++, () => token) : expression();
      if (sign === "[") need("]");
      value = (row) => index(of(row), key(row));
    }
    return value;
  }

  function atom() {
    if (tokens[at] === "(" && tokens[at + 3] === "=>") {
      const parameter = tokens[(at += 4) - 3];
      const body = expression();
      return (row) => (given) => body({ ...row, [parameter]: given });
    }
    if (take("(")) return [expression(), need(")")][0];
    const token = tokens[at] ?? fail();
    if (!/^["\d\p{L}]|^\[\[/u.test(token) || /^(from|where|limit|group|flatten)$/i.test(token)) fail();
    at++;
    if (token.startsWith('"')) return () => unquoted(token);
    if (token.startsWith("[[")) return () => linkOf(token.slice(2, -2));
    if (token.startsWith("date(")) return () => new DateTime(token);
    if (/^(\d+|true|false|null)$/.test(token)) return () => JSON.parse(token);
    if (!take("("))
      return (row) => (token === "row" ? row : token === "this" ? (row.this ?? self) : (row[token] ?? null));
    if (!Object.hasOwn(FUNCTIONS, token)) throw new Error(`Unrecognized function name '${token}'`);
    const inputs = tokens[at] === ")" ? [] : several(expression);
    need(")");
    return (row) => FUNCTIONS[token](...inputs.map((input) => input(row)));
  }

  function named() {
    const start = at;
    const value = expression();
    return { value, name: take("as") ? unquoted(tokens[at++]) : tokens.slice(start, at).join("") };
  }

  // Each gives a test of a note's `file`.
  function sources() {
    let selects = oneSource();
    for (let sign; (sign = take("and", "or"));) {
      const [left, right, operate] = [selects, oneSource(), OPERATORS[0][sign]];
      selects = (file) => operate(left(file), right(file));
    }
    return selects;
  }

  function oneSource() {
    if (take("-", "!")) {
      const negated = oneSource();
      return (file) => !negated(file);
    }
    if (take("(")) return [sources(), need(")")][0];
    const token = /^["#[]/.test(tokens[at] ?? "") ? tokens[at++] : fail();
    if (token.startsWith("#")) return (file) => file.tags.includes(token);
    if (token.startsWith('"')) return (file) => token === '""' || file.path.startsWith(`${unquoted(token)}/`);
    const target = token === "[[]]" ? self.file?.path : linkOf(token.slice(2, -2)).path;
    return (file) => file.outlinks.some((link) => link.path === target);
  }

  const type = take("list", "table") || fail();
  const showsId = !(take("without") && need("id"));
  const hasColumns = at < tokens.length && !/^(from|where|limit|group|flatten)$/i.test(tokens[at]);
  const columns = !hasColumns ? [] : type === "table" ? several(named) : [{ value: expression() }];
  const selects = take("from") ? sources() : () => true;
  let rows = [...pages.values()].filter(({ file }) => selects(file)).map((row) => ({ id: row.file.link, row }));
  let idMeaning = { type: "path" };

  while (at < tokens.length) {
    if (take("where")) {
      const test = expression();
      rows = rows.filter(({ row }) => isTruthy(test(row)));
    } else if (take("limit")) {
      rows = rows.slice(0, expression()({}));
    } else if (take("sort")) {
      const keys = several(() => [expression(), take("asc", "desc") === "desc" ? -1 : 1]);
      rows.sort((a, b) => keys.reduce((order, [key, way]) => order || way * compare(key(a.row), key(b.row)), 0));
    } else if (take("flatten")) {
      const { value, name } = named();
      rows = rows.flatMap(({ id, row }) =>
        [value(row)].flat().map((entry) => ({ id, row: { ...row, [name]: entry } })),
      );
    } else {
      need("group");
      need("by");
      const { value, name } = named();
      const groups = [];
      for (const { row } of rows.sort((a, b) => compare(value(a.row), value(b.row)))) {
        const key = value(row);
        if (groups.length > 0 && compare(groups.at(-1).id, key) === 0) groups.at(-1).row.rows.push(row);
        else groups.push({ id: key, row: { key, rows: [row], [name]: key } });
      }
      [rows, idMeaning] = [groups, { type: "group", name, on: idMeaning }];
    }
  }

  const cells = rows.map(({ id, row }) => [...(showsId ? [id] : []), ...columns.map(({ value }) => value(row))]);
  if (type === "table") {
    const headers = [...(showsId ? [idMeaning.name ?? "File"] : []), ...columns.map(({ name }) => name)];
    return { type, headers, values: cells, idMeaning };
  }
  const entry = ([key, ...rest], position) =>
    !hasColumns ? rows[position].id : showsId ? { $widget: "dataview:list-pair", key, value: rest[0] } : key;
  return { type, values: cells.map(entry), primaryMeaning: idMeaning };
}
