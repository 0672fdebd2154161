import { type QueryExpression, type Query, Unrenderable } from "./query";

/** Something that a query reads from each note, or from the note that holds it. */
export interface QueryField {
  readonly owner: "row" | "this";
  /** `file.tags` rather than a property named `tags`. */
  readonly isOfFile: boolean;
  readonly name: string;
}

/** What a value may contain. A link carries a vault path, and Dataview writes a date in the app's language. */
export interface Holds {
  readonly links?: boolean;
  /** Text such as `[[Folder/Note#Heading|Note]]`. Its path is taken out later, as long as the text stays whole. */
  readonly linksAsText?: boolean;
  readonly dates?: boolean;
}

type Value = { readonly kind: "value" } & Holds;
/** What an expression gives. Only a "value" may be shown: a whole row or `file` includes private fields. */
type Shape =
  | Value
  | { readonly kind: "row" | "rows"; readonly scope: Scope }
  | { readonly kind: "file"; readonly owner: QueryField["owner"] };
type Scope = (name: string) => Shape;

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));
const PASS_VALUES_ON = words(
  "array choice default firstvalue flat ldefault list max min nonnull reverse slice sort unique",
);
const GIVE_PLAIN_VALUE = words(
  "all any ceil contains containsword econtains endswith floor icontains none round startswith trunc typeof",
);
const MAKE_TEXT = words("average join lower padleft padright product string sum upper");
const TAKE_APART = words(
  "date dateformat dur number regexmatch regexreplace regextest replace split striptime substring truncate",
);
const ALTER_TEXT = words("lower padleft padright reverse upper");
const TAKE_A_LAMBDA = words("all any filter map maxby minby none sort");
const PLAIN: Value = { kind: "value" };

/** Calls `holdsOf` for each field that the query reads. Throws Unrenderable if it could read or show anything else. */
export function inspectQuery({ steps, columns }: Query, holdsOf: (field: QueryField) => Holds): void {
  const shown = new Inspector(holdsOf, true);
  const choosing = new Inspector(holdsOf, false);
  const self: Shape = { kind: "row", scope: shown.note("this") };
  let scope = including(shown.note("row"), "this", self);
  for (const step of steps) {
    const before = scope;
    if (step.kind === "SORT") {
      for (const { expression } of step.keys) choosing.value(expression, scope);
    } else if (step.kind === "FLATTEN") {
      scope = including(before, step.name, shown.value(step.expression, before));
    } else if (step.kind === "GROUP BY") {
      const key = shown.value(step.expression, before);
      const group: Scope = (name) => (name === "rows" ? { kind: "rows", scope: before } : name === "key" ? key : PLAIN);
      scope = including(including(group, "this", self), step.name, key);
    } else {
      choosing.value(step.expression, scope);
    }
  }
  for (const { expression } of columns) shown.value(expression, scope);
}

function including(scope: Scope, name: string, shape: Shape): Scope {
  return (wanted) => (wanted === name ? shape : scope(wanted));
}

function merged(values: readonly Value[]): Value {
  const some = (key: keyof Holds): boolean => values.some((value) => value[key]);
  return { kind: "value", links: some("links"), linksAsText: some("linksAsText"), dates: some("dates") };
}

function asText(value: Value): Value {
  return { ...value, linksAsText: value.links };
}

function refuse(reason: string): never {
  throw new Unrenderable(reason);
}

function asValue(shape: Shape): Value {
  if (shape.kind === "value") return shape;
  return refuse("It uses a note whole, private fields included. Name the properties that it needs.");
}

class Inspector {
  constructor(
    private readonly holdsOf: (field: QueryField) => Holds,
    /** False where an expression only chooses and orders rows. */
    private readonly isShown: boolean,
  ) {}

  note(owner: QueryField["owner"]): Scope {
    return (name) => (name === "file" ? { kind: "file", owner } : this.field({ owner, isOfFile: false, name }));
  }

  value(expression: QueryExpression, scope: Scope): Value {
    return asValue(this.shape(expression, scope));
  }

  private field(field: QueryField): Value {
    return { kind: "value", ...this.holdsOf(field) };
  }

  private shape(expression: QueryExpression, scope: Scope): Shape {
    switch (expression.kind) {
      case "literal":
        if (expression.type === "now" && this.isShown)
          refuse(`${expression.source} would change the page every day. Use it only in WHERE.`);
        return { kind: "value", links: expression.type === "link", dates: ["date", "now"].includes(expression.type) };
      case "name":
        return expression.name === "row" ? { kind: "row", scope } : scope(expression.name);
      case "member":
        return this.member(this.shape(expression.of, scope), expression.key);
      case "call":
        return this.call(expression.name, expression.inputs, scope);
      case "lambda":
        return refuse("It has a lambda where Pressroom cannot follow it. Use it in map() or filter().");
      case "not":
        this.value(expression.of, scope);
        return PLAIN;
      case "chain":
        return this.chain(expression.operands, expression.operators, scope);
    }
  }

  private member(of: Shape, key: string | number): Shape {
    if (typeof key === "number" && of.kind === "rows") return { ...of, kind: "row" };
    if (of.kind === "file") return this.ofFile(of.owner, String(key));
    if (of.kind !== "value") return of.scope(String(key));
    if (of.links && typeof key === "string")
      refuse("It reads through a link, which may lead to a private note. Show the link itself.");
    this.refuseLinksAsText(of, "An index into");
    return { ...of, dates: of.dates && !/^(year|month|week(year|day)?|day|hour|minute|second)$/.test(String(key)) };
  }

  private ofFile(owner: QueryField["owner"], name: string): Value {
    if (name === "name") return PLAIN;
    if (name === "link") return { kind: "value", links: true };
    if (["tags", "etags", "aliases"].includes(name)) return this.field({ owner, isOfFile: true, name });
    if (name === "day") return { ...this.field({ owner, isOfFile: true, name }), dates: true };
    if (["path", "folder", "ext"].includes(name)) {
      return this.isShown
        ? refuse(`file.${name} would show the vault's folders. Use it only in WHERE and SORT.`)
        : PLAIN;
    }
    if (/^[cm](time|day)$/.test(name))
      refuse(`file.${name} changes with a sync or a private edit. Use a date property instead.`);
    return refuse(`file.${name} can tell of private notes and comments. Use published properties instead.`);
  }

  private chain(operands: readonly QueryExpression[], operators: readonly string[], scope: Scope): Value {
    const values = operands.map((operand) => this.value(operand, scope));
    const isDuration = (operand?: QueryExpression): boolean =>
      operand?.kind === "literal" && operand.type === "duration";
    operators.forEach((operator, at) => {
      if (operator !== "+" || isDuration(operands[at]) || isDuration(operands[at + 1])) return;
      this.refuseDatesAsText(merged(values.slice(at, at + 2)));
    });
    return operators.every((operator) => /^[-+*/%]$/.test(operator)) ? asText(merged(values)) : PLAIN;
  }

  private call(name: string, inputs: readonly QueryExpression[], scope: Scope): Shape {
    const [first, second] = inputs;
    if (first && second?.kind === "lambda" && inputs.length === 2 && TAKE_A_LAMBDA.has(name)) {
      const list = this.shape(first, scope);
      const each = list.kind === "rows" ? this.member(list, 0) : asValue(list);
      const result = this.value(second.body, including(scope, second.parameter, each));
      return name === "map" ? result : name.endsWith("by") ? each : GIVE_PLAIN_VALUE.has(name) ? PLAIN : list;
    }
    if (name === "length" && first && inputs.length === 1) {
      const counted = this.shape(first, scope);
      if (counted.kind !== "rows") asValue(counted);
      return PLAIN;
    }
    if (name === "link") {
      // A path is safe here: only the label is shown.
      const labels = (first && isOwnPath(first) && scope("file").kind === "file" ? inputs.slice(1) : inputs).map(
        (input) => this.value(input, scope),
      );
      return { ...merged(labels), links: true };
    }

    const given = merged(inputs.map((input) => this.value(input, scope)));
    if (ALTER_TEXT.has(name)) this.refuseLinksAsText(given, `${name}() of`);
    if (PASS_VALUES_ON.has(name)) return given;
    if (GIVE_PLAIN_VALUE.has(name)) return PLAIN;
    if (MAKE_TEXT.has(name)) return asText(this.refuseDatesAsText(given));
    if (!TAKE_APART.has(name)) refuse(`Pressroom cannot tell what ${name}() would show. Write the query without it.`);
    if (given.links) refuse(`${name}() of a link could show a path or a private note's field. Show the link itself.`);
    if (name === "dateformat" && this.isShown && !isNumericFormat(second)) {
      refuse('dateformat() writes names in the language of the app. Use a format of numbers, such as "yyyy-MM-dd".');
    }
    return { kind: "value", dates: name === "date" || name === "striptime" };
  }

  private refuseLinksAsText({ linksAsText }: Value, use: string): void {
    if (linksAsText && this.isShown)
      refuse(`${use} a link's text could show its folder or heading. Show the link itself.`);
  }

  private refuseDatesAsText(value: Value): Value {
    if (!value.dates || !this.isShown) return value;
    return refuse('It turns a date into text, in the language of the app. Use dateformat(date, "yyyy-MM-dd").');
  }
}

function isOwnPath(expression: QueryExpression): boolean {
  if (expression.kind !== "member" || expression.key !== "path") return false;
  return expression.of.kind === "name" && expression.of.name === "file";
}

function isNumericFormat(format: QueryExpression | undefined): boolean {
  return format?.kind === "literal" && /^"[yMdHms\P{L}]*"$/u.test(format.source) && !format.source.includes("MMM");
}
