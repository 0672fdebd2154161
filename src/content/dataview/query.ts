/** The part of Dataview's query language that Pressroom can check for leaks. */
export type QueryExpression =
  | {
      readonly kind: "literal";
      readonly source: string;
      readonly type: "text" | "number" | "link" | "date" | "duration" | "now";
    }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "member"; readonly of: QueryExpression; readonly key: string | number }
  | { readonly kind: "call"; readonly name: string; readonly inputs: readonly QueryExpression[] }
  | { readonly kind: "lambda"; readonly parameter: string; readonly body: QueryExpression }
  | { readonly kind: "not"; readonly of: QueryExpression }
  /** Operands with an operator between each two. Which binds first is left to Dataview. */
  | { readonly kind: "chain"; readonly operands: readonly QueryExpression[]; readonly operators: readonly string[] };

export interface Named {
  readonly name: string;
  readonly expression: QueryExpression;
}

export type Step =
  | { readonly kind: "WHERE" | "LIMIT"; readonly expression: QueryExpression }
  | {
      readonly kind: "SORT";
      readonly keys: readonly { readonly expression: QueryExpression; readonly direction: "ASC" | "DESC" }[];
    }
  | ({ readonly kind: "FLATTEN" | "GROUP BY" } & Named);

export interface Query {
  readonly type: "LIST" | "TABLE";
  readonly showsId: boolean;
  readonly columns: readonly Named[];
  /** What follows `FROM`; empty for the whole vault. */
  readonly from: string;
  readonly steps: readonly Step[];
}

/** Why a query is not rendered, and what to do about it. */
export class Unrenderable extends Error {}

/** Dataview could not be asked, which may be different next time. */
export class Unanswered extends Error {}

export function quotedInQuery(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** Prints the parsed query. Dataview gets this and never the author's text, so it runs exactly what was checked. */
export function printQuery({ type, showsId, columns, from, steps }: Query): string {
  // Dataview keeps one column for each name.
  const shown = columns.map(({ expression }, at) => print(expression) + (type === "TABLE" ? ` AS "${at}"` : ""));
  const header = [type, showsId ? "" : "WITHOUT ID", shown.join(", ")].filter(Boolean).join(" ");
  return [header, `FROM ${from || '""'}`, ...steps.map(printStep)].join("\n");
}

function printStep(step: Step): string {
  if (step.kind === "SORT")
    return `SORT ${step.keys.map((key) => `${print(key.expression)} ${key.direction}`).join(", ")}`;
  return `${step.kind} ${print(step.expression)}${"name" in step ? ` AS ${quotedInQuery(step.name)}` : ""}`;
}

function print(expression: QueryExpression): string {
  switch (expression.kind) {
    case "literal":
      return expression.source;
    case "name":
      return expression.name;
    case "member":
      return `${print(expression.of)}[${typeof expression.key === "number" ? expression.key : quotedInQuery(expression.key)}]`;
    case "call":
      return `${expression.name}(${expression.inputs.map(print).join(", ")})`;
    case "lambda":
      return `(${expression.parameter}) => ${print(expression.body)}`;
    case "not":
      // Without the inner brackets, Dataview would read `![[Note]]` as a link.
      return `(!(${print(expression.of)}))`;
    case "chain":
      return `(${expression.operands.map((operand, at) => [print(operand), ...expression.operators.slice(at, at + 1)].join(" ")).join(" ")})`;
  }
}
