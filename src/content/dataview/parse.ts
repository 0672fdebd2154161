import { count } from "../../base/problems";
import { type QueryExpression, type Named, type Query, type Step, Unrenderable } from "./query";

const LONGEST_QUERY = 4000;
const DEEPEST_NESTING = 32;

const NAME = /[\p{L}\p{Extended_Pictographic}][\p{L}\p{Extended_Pictographic}\d_-]*/uy;
const TEXT = /"(?:[^"\\]|\\[^])*"/y;
const LINK = /\[\[[^[\]]*\]\]/y;
const OPERATOR = /[<>!]=|[-+*/%<>=&|]|(?:and|or)\b/iy;
const CLAUSE = /(?:FROM|WHERE|SORT|LIMIT|FLATTEN|GROUP\s+BY)(?:\s|$)/iy;
/** Dataview takes none of its keywords for a field. */
const FIELD = new RegExp(`(?!(?:FROM|WHERE|LIMIT|GROUP|FLATTEN)(?![\\p{L}\\d_-]))${NAME.source}`, "iuy");
const LITERALS = [
  ["text", TEXT],
  ["link", LINK],
  ["number", /-?\d+(?:\.\d+)?|(?:[Tt]rue|[Ff]alse|null)(?![\p{L}\d_-])/uy],
  ["date", /date\(\s*\d{4}-\d\d[\dT:.+Z-]*\s*\)/y],
  ["now", /date\(\s*(?:now|today|tomorrow|yesterday|[se]o[wmy]|(?:start|end)-of-(?:week|month|year))\s*\)/y],
  ["duration", /dur\(\s*-?\d[\d\sa-z.,]*\)/y],
] as const;

/** Throws Unrenderable for all that it does not understand. */
export function parseQuery(source: string): Query {
  if (source.length > LONGEST_QUERY)
    throw new Unrenderable(`It is longer than ${count(LONGEST_QUERY, "character")}. Shorten it.`);
  return new Parser(source).query();
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly source: string) {}

  query(): Query {
    const word = this.take(/(?:LIST|TABLE)\b/iy)?.toUpperCase();
    if (word !== "LIST" && word !== "TABLE") throw new Unrenderable("Only LIST and TABLE queries can be published.");
    const showsId = !this.take(/WITHOUT\s+ID\b/iy);
    const hasColumns = !this.sees(CLAUSE) && !this.sees(/$/y);
    const columns = !hasColumns ? [] : word === "LIST" ? [this.named()] : this.separated(() => this.named());
    const from = this.take(/FROM\s/iy) ? this.sources() : "";
    const steps: Step[] = [];
    while (!this.sees(/$/y)) steps.push(this.step());
    return { type: word, showsId: showsId || columns.length === 0, columns, from, steps };
  }

  private sources(): string {
    const parts: string[] = [];
    while (!this.sees(CLAUSE) && !this.sees(/$/y)) {
      if (this.sees(/(?:outgoing|csv)\(/y)) {
        throw new Unrenderable("outgoing() and csv() read files that may be private. Select by folder or tag instead.");
      }
      const part = this.take(TEXT) ?? this.take(LINK) ?? this.take(/#[^\s"()[\]&|!,]+|[-!()]/y);
      parts.push(part ?? ` ${this.expect(/[&|]|(?:and|or)\b/iy)} `);
    }
    return parts.join("");
  }

  private step(): Step {
    if (this.take(/WHERE\s/iy)) return { kind: "WHERE", expression: this.expression() };
    if (this.take(/LIMIT\s/iy)) return { kind: "LIMIT", expression: this.expression() };
    if (this.take(/FLATTEN\s/iy)) return { kind: "FLATTEN", ...this.named() };
    if (this.take(/GROUP\s+BY\s/iy)) return { kind: "GROUP BY", ...this.named() };
    this.expect(/SORT\s/iy);
    const keys = this.separated(() => {
      const expression = this.expression();
      const isDescending = /^d/i.test(this.take(/(?:ASC|DESC)(?:ENDING)?\b/iy) ?? "");
      return { expression, direction: isDescending ? ("DESC" as const) : ("ASC" as const) };
    });
    return { kind: "SORT", keys };
  }

  private named(): Named {
    this.skipBlanks();
    const start = this.at;
    const expression = this.expression();
    // Looking ahead may have passed a comment.
    const typed = this.source
      .slice(start, this.at)
      .replace(/("(?:[^"\\]|\\[^])*")|\/\/.*/g, "$1")
      .trim();
    return { expression, name: this.take(/AS\s/iy) ? (this.take(NAME) ?? unquoted(this.expect(TEXT))) : typed };
  }

  private expression(): QueryExpression {
    if (++this.depth > DEEPEST_NESTING) throw new Unrenderable("Its brackets are nested too deeply. Simplify it.");
    const first = this.operand();
    const [operands, operators]: [QueryExpression[], string[]] = [[first], []];
    for (let operator; (operator = this.take(OPERATOR)); operands.push(this.operand())) operators.push(operator);
    this.depth--;
    return operators.length === 0 ? first : { kind: "chain", operands, operators };
  }

  private operand(): QueryExpression {
    const negations = this.take(/!+/y)?.length ?? 0;
    let operand = this.atom();
    for (let key; (key = this.key()) !== undefined;) operand = { kind: "member", of: operand, key };
    if (negations > 0) operand = { kind: "not", of: operand };
    return negations > 0 && negations % 2 === 0 ? { kind: "not", of: operand } : operand;
  }

  private key(): string | number | undefined {
    if (this.take(/\./y)) return this.expect(NAME);
    if (!this.take(/\[/y)) return undefined;
    const position = this.take(/\d{1,9}/y);
    const key = position ? Number(position) : unquoted(this.expect(TEXT));
    this.expect(/\]/y);
    return key;
  }

  private atom(): QueryExpression {
    for (const [type, pattern] of LITERALS) {
      const source = this.take(pattern);
      if (source) return { kind: "literal", type, source };
    }
    const lambda = this.take(/\(\s*\p{L}[\p{L}\d_-]*\s*\)\s*=>/uy);
    if (lambda) return { kind: "lambda", parameter: lambda.replace(/[\s()=>]/g, ""), body: this.expression() };
    if (this.take(/\[/y)) return { kind: "call", name: "list", inputs: this.inputs(/\]/y) };
    if (this.take(/\(/y)) {
      const inner = this.expression();
      this.expect(/\)/y);
      return inner;
    }
    const name = this.expect(FIELD);
    return this.source[this.at] === "(" && this.take(/\(/y)
      ? { kind: "call", name, inputs: this.inputs(/\)/y) }
      : { kind: "name", name };
  }

  private inputs(closing: RegExp): QueryExpression[] {
    const inputs = this.sees(closing) ? [] : this.separated(() => this.expression());
    this.expect(closing);
    return inputs;
  }

  private separated<T>(parse: () => T): T[] {
    const list = [parse()];
    while (this.take(/,/y)) list.push(parse());
    return list;
  }

  private skipBlanks(): void {
    this.at += this.match(/(?:\s|\/\/.*)*/y)?.length ?? 0;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  private sees(pattern: RegExp): boolean {
    this.skipBlanks();
    return this.match(pattern) !== undefined;
  }

  private take(pattern: RegExp): string | undefined {
    this.skipBlanks();
    const taken = this.match(pattern);
    this.at += taken?.length ?? 0;
    return taken;
  }

  private expect(pattern: RegExp): string {
    const taken = this.take(pattern);
    if (taken !== undefined) return taken;
    const rest = this.match(/.{1,30}/uy);
    throw new Unrenderable(
      `Pressroom cannot follow it ${rest ? `from "${rest}" on` : "to its end"}. Correct or simplify it.`,
    );
  }
}

function unquoted(text: string): string {
  return text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}
