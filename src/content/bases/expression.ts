import { checkNesting } from "./budget";
import { Unpublishable } from "./faults";

export type Expression =
  | { readonly kind: "literal"; readonly value: string | number | boolean | null | RegExp }
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "member"; readonly of: Expression; readonly key: Expression }
  /** A function has no `on`; a method does. */
  | { readonly kind: "call"; readonly name: string; readonly on?: Expression; readonly inputs: readonly Expression[] }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression };

/** The binary operators by precedence, the lowest first. */
const OPERATORS = [["||"], ["&&"], ["==", "!="], ["<=", ">=", "<", ">"], ["+", "-"], ["*", "/", "%"]];

const OPERATOR = /\|\||&&|[=!<>]=|[<>+*/%-]/y;
const NAME = /(?:[\p{L}_$]|[^\p{ASCII}\s])(?:[\w$]|[^\p{ASCII}\s])*/uy;
const NUMBER = /\d+(?:\.\d+)?(?:e[+-]?\d+)?|\.\d+/iy;
const TEXT = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+\/[a-z]*/y;

const KEYWORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

export const memberOf = (of: Expression, key: string): Expression => ({
  kind: "member",
  of,
  key: { kind: "literal", value: key },
});

function unquoted(typed: string): string {
  return typed.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escaped: string) => {
    if (escaped.length > 1) return String.fromCharCode(parseInt(escaped.slice(1), 16));
    return { n: "\n", r: "\r", t: "\t" }[escaped] ?? escaped;
  });
}

export function parseExpression(source: string): Expression {
  let at = 0;
  let depth = 0;

  function fail(): never {
    const where = at < source.length ? `at "${source.slice(at, at + 20)}"` : "at its end";
    throw new Unpublishable(`cannot be read ${where}. Mend it in Obsidian.`);
  }

  function peek(token: RegExp | string): string | undefined {
    while (/\s/.test(source.charAt(at))) at++;
    if (typeof token === "string") return source.startsWith(token, at) ? token : undefined;
    token.lastIndex = at;
    return token.exec(source)?.[0];
  }

  function take(token: RegExp | string): string | undefined {
    const found = peek(token);
    at += found?.length ?? 0;
    return found;
  }

  function closedBy(closer: string): Expression {
    const inner = binary(0);
    return take(closer) ? inner : fail();
  }

  function listUpTo(closer: string): Expression[] {
    const items: Expression[] = [];
    while (!take(closer)) {
      items.push(binary(0));
      if (!take(",") && !peek(closer)) fail();
    }
    return items;
  }

  function binary(loosest: number): Expression {
    let left = unary();
    for (;;) {
      const operator = peek(OPERATOR) ?? "";
      const level = OPERATORS.findIndex((operators) => operators.includes(operator));
      if (level < loosest) return left;
      take(operator);
      left = { kind: "binary", operator, left, right: binary(level + 1) };
    }
  }

  function unary(): Expression {
    checkNesting(++depth);
    const operator = take("!") ?? take("-");
    const parsed: Expression = operator ? { kind: "unary", operator, operand: unary() } : withMembers(primary());
    depth--;
    return parsed;
  }

  function withMembers(first: Expression): Expression {
    for (let of = first; ;) {
      if (take("[")) of = { kind: "member", of, key: closedBy("]") };
      else if (take(".")) {
        const name = take(NAME) ?? fail();
        of = take("(") ? { kind: "call", name, on: of, inputs: listUpTo(")") } : memberOf(of, name);
      } else return of;
    }
  }

  function primary(): Expression {
    if (take("(")) return closedBy(")");
    if (take("[")) return { kind: "list", items: listUpTo("]") };
    const number = take(NUMBER);
    if (number) return { kind: "literal", value: Number(number) };
    const text = take(TEXT);
    if (text) return { kind: "literal", value: unquoted(text) };
    if (peek(PATTERN)) return { kind: "literal", value: pattern() };
    const name = take(NAME) ?? fail();
    const value = KEYWORDS.get(name);
    if (value !== undefined) return { kind: "literal", value };
    return take("(") ? { kind: "call", name, inputs: listUpTo(")") } : { kind: "name", name };
  }

  function pattern(): RegExp {
    const typed = take(PATTERN) ?? "";
    const end = typed.lastIndexOf("/");
    try {
      return new RegExp(typed.slice(1, end), typed.slice(end + 1));
    } catch {
      at -= typed.length;
      return fail();
    }
  }

  const whole = binary(0);
  return source.slice(at).trim() === "" ? whole : fail();
}
