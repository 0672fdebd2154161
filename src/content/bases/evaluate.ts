import type { VaultPath } from "../../base/paths";
import { Budget, CHARACTERS_A_STEP, checkNesting } from "./budget";
import type { Context } from "./context";
import { type Expression, parseExpression } from "./expression";
import { BadValue, hasNoPage, notRepeatable, Unpublishable } from "./faults";
import { fieldOf, propertiesOf, fileProperty } from "./fields";
import { FUNCTIONS } from "./functions";
import { cached } from "./cached";
import type { LivePages } from "./live-pages";
import { callMethod, unknownFunction } from "./methods";
import { operate } from "./operators";
import { isBaseList, isObject, isTruthy, BaseLink, NoteFile, typeOf, type BaseValue } from "./values";

/** `value`, `index` and `acc` in a list's function, and `values` in a summary. */
type Locals = Readonly<Record<string, BaseValue>>;

type Call = Expression & { kind: "call" };

const NOT_REPEATABLE = new Set(["now", "today", "random", "relative"]);
const OVER_ITEMS = new Set(["filter", "map", "reduce"]);
const TAKES_FILE = new Set(["link", "file"]);

const keyIn = (node: Expression): string =>
  node.kind === "member" && node.key.kind === "literal" ? String(node.key.value) : "";

/** Works out the expressions of one base, as one note shows it. */
export class Evaluator implements Context {
  readonly budget = new Budget();
  readonly warnings = new Set<string>();
  /** The notes that shown values were read from. */
  readonly shows = new Set<VaultPath>();
  /** Whether an expression has read `this`, so that the result depends on the note that shows the base. */
  readsThis = false;
  row: NoteFile;
  isShown = false;
  private depth = 0;
  private readonly parsed = new Map<string, Expression>();
  /** The formulas' values for the current row. A formula that is being worked out has `undefined`. */
  private readonly formulaValues = new Map<string, BaseValue | undefined>();

  constructor(
    readonly pages: LivePages,
    private readonly formulas: ReadonlyMap<string, string>,
    private readonly self: NoteFile,
  ) {
    this.row = self;
  }

  reads({ path }: NoteFile): void {
    if (this.isShown) this.shows.add(path);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  thisFile(): NoteFile {
    this.readsThis = true;
    if (this.isShown && !this.self.properties) throw hasNoPage();
    return this.self;
  }

  parse(source: string): Expression {
    return cached(this.parsed, source, () => parseExpression(source));
  }

  /** Throws `Unpublishable` and `BadValue`, and a Refusal past a limit. */
  valueFor(row: NoteFile, expression: Expression, isShown: boolean, locals?: Locals): BaseValue {
    this.row = row;
    this.isShown = isShown;
    this.depth = 0;
    if (this.formulaValues.size > 0) this.formulaValues.clear();
    return this.evaluate(expression, locals);
  }

  private evaluate(node: Expression, locals: Locals | undefined): BaseValue {
    checkNesting(++this.depth);
    const value = this.valueOf(node, locals);
    this.depth--;
    this.spendOn(value, 0);
    return value;
  }

  /**
   * Charges a value's size to the budget each time that it is returned. That covers any function that then iterates
   * over it.
   */
  private spendOn(value: BaseValue, depth: number): void {
    const text = value instanceof BaseLink ? value.reference.path + (value.ownLabel ?? "") : value;
    this.budget.spend(typeof text === "string" ? 1 + text.length / CHARACTERS_A_STEP : 1);
    if (typeof value !== "object" || !(isBaseList(value) || isObject(value))) return;
    checkNesting(depth);
    for (const item of value.values()) this.spendOn(item, depth + 1);
  }

  private valueOf(node: Expression, locals: Locals | undefined): BaseValue {
    switch (node.kind) {
      case "literal":
        return node.value;
      case "list":
        return node.items.map((item) => this.evaluate(item, locals));
      case "name":
        return this.named(node.name, locals);
      case "member":
        return this.member(node.of, this.evaluate(node.key, locals), locals);
      case "call":
        return this.call(node, locals);
      case "unary": {
        const operand = this.evaluate(node.operand, locals);
        return node.operator === "!" ? !isTruthy(operand) : operate("*", operand, -1, this);
      }
      case "binary": {
        const left = this.evaluate(node.left, locals);
        if (node.operator === "&&") return isTruthy(left) && isTruthy(this.evaluate(node.right, locals));
        if (node.operator === "||") return isTruthy(left) || isTruthy(this.evaluate(node.right, locals));
        return operate(node.operator, left, this.evaluate(node.right, locals), this);
      }
    }
  }

  private named(name: string, locals: Locals | undefined): BaseValue {
    if (locals && Object.hasOwn(locals, name)) return locals[name] ?? null;
    if (name === "file") return this.row;
    if (name === "note") return propertiesOf(this.row, this);
    return name === "this" ? this.thisFile() : fileProperty(this.row, name, this);
  }

  private member(of: Expression, key: BaseValue, locals: Locals | undefined): BaseValue {
    const owner = of.kind === "name" ? of.name : undefined;
    if (typeof key !== "string") return fieldOf(this.evaluate(of, locals), key, this);
    if (owner === "formula") return this.formula(key);
    // A single property is read by its name, so that one which the site drops is refused and not taken for empty.
    if (owner === "note") return fileProperty(this.row, key, this);
    if (owner === "this" && key !== "file") return fileProperty(this.thisFile(), key, this);
    if (of.kind !== "member" || !/^(properties|note)$/i.test(keyIn(of)))
      return fieldOf(this.evaluate(of, locals), key, this);
    const file = this.evaluate(of.of, locals);
    if (file instanceof NoteFile) return fileProperty(file, key, this);
    return fieldOf(fieldOf(file, this.evaluate(of.key, locals), this), key, this);
  }

  private formula(name: string): BaseValue {
    const known = this.formulaValues.get(name);
    if (known !== undefined) return known;
    if (this.formulaValues.has(name))
      throw new Unpublishable(`reads the formula "${name}", which reads itself. Mend it in Obsidian.`);
    const source = this.formulas.get(name);
    if (!source?.trim()) return null;
    this.formulaValues.set(name, undefined);
    const value = this.evaluate(this.parse(source), undefined);
    this.formulaValues.set(name, value);
    return value;
  }

  private call(call: Call, locals: Locals | undefined): BaseValue {
    const { name, on, inputs } = call;
    if (NOT_REPEATABLE.has(name)) throw notRepeatable(`${name}()`);
    if (on) {
      const self = this.evaluate(on, locals);
      if (OVER_ITEMS.has(name)) return this.overItems(self, call, locals);
      return callMethod(
        self,
        name,
        inputs.map((input) => this.evaluate(input, locals)),
        this,
      );
    }
    if (name === "if") return this.input(call, isTruthy(this.input(call, 0, locals)) ? 1 : 2, locals);
    const apply = FUNCTIONS.get(name);
    if (!apply) throw unknownFunction(name);
    const evaluate = (input: Expression, at: number): BaseValue =>
      at === 0 && TAKES_FILE.has(name) ? this.fileOrPath(input, locals) : this.evaluate(input, locals);
    return apply(inputs.map(evaluate), this);
  }

  private input({ inputs }: Call, at: number, locals: Locals | undefined): BaseValue {
    const input = inputs[at];
    return input ? this.evaluate(input, locals) : null;
  }

  /** `link(file.path, title)` shows no folder, so it is read as `link(file, title)`. */
  private fileOrPath(node: Expression, locals: Locals | undefined): BaseValue {
    if (
      node.kind !== "member" ||
      keyIn(node) !== "path" ||
      (node.of.kind === "name" && node.of.name !== "file" && !locals)
    )
      return this.evaluate(node, locals);
    const owner = this.evaluate(node.of, locals);
    return owner instanceof NoteFile ? owner : fieldOf(owner, "path", this);
  }

  private overItems(list: BaseValue, call: Call, outer: Locals | undefined): BaseValue {
    if (list === null) return null;
    if (!isBaseList(list)) throw new BadValue(`A ${typeOf(list)} has no function ${call.name}().`);
    const apply = (value: BaseValue, index: number, acc = outer?.acc): BaseValue =>
      this.input(call, 0, { ...outer, value, index, ...(acc !== undefined && { acc }) });
    if (call.name === "map") return list.map((value, index) => apply(value, index));
    if (call.name === "filter") return list.filter((value, index) => isTruthy(apply(value, index)));
    return list.reduce<BaseValue>((acc, value, index) => apply(value, index, acc), this.input(call, 1, outer));
  }
}
