// Shortens the names of `private` members in `main.js`. The compiler keeps their uses inside their class, so the
// class's own text shows every one. A member is left alone unless each use there is a plain `this.name`.
import fs from "node:fs";
import { nodesOf, parse, spliced, ts } from "./syntax-tree.mjs";

const MARK = "$private";

/** For esbuild's `mangleProps`. */
export const MARKED = /\$private$/;

export const markedPrivateNames = {
  name: "marked-private-names",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = fs.readFileSync(path, "utf8");
      return source.includes("private ") ? { contents: withPrivateNamesMarked(source), loader: "ts" } : undefined;
    });
  },
};

export function withPrivateNamesMarked(source) {
  // A class that extends another may be one of Obsidian's, whose hidden members a short name could overwrite.
  const classes = nodesOf(parse(source, "source.ts")).filter((node) => ts.isClassLike(node) && !isSubclass(node));
  return spliced(source, classes.flatMap(changesIn));
}

function changesIn(owner) {
  const nodes = nodesOf(owner);
  const parameters = owner.members.filter(ts.isConstructorDeclaration).flatMap(({ parameters }) => [...parameters]);
  const members = [...owner.members, ...parameters].filter(isPrivateToInstance);
  return members.flatMap((member) => {
    const uses = nodes.filter((node) => readsProperty(node, member.name.text));
    if (!uses.every((use) => isOnThis(use, owner))) return [];
    return [...uses.map(marked), ...(ts.isParameter(member) ? assigned(member) : [marked(member)])];
  });
}

const marked = ({ name }) => ({ from: name.end, to: name.end, text: MARK });

/** `constructor(private name)` becomes a plain parameter and an assignment, so that the parameter keeps its name. */
function assigned(parameter) {
  const { text: name } = parameter.name;
  const start = parameter.parent.body.getStart() + 1;
  return [
    { from: parameter.getStart(), to: parameter.name.getStart(), text: "" },
    { from: start, to: start, text: `this.${name}${MARK} = ${name};` },
  ];
}

const isSubclass = ({ heritageClauses }) =>
  heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);

function isPrivateToInstance(member) {
  const flags = ts.getCombinedModifierFlags(member);
  return member.name && flags & ts.ModifierFlags.Private && !(flags & ts.ModifierFlags.Static);
}

/** As `any.name`, `{ name } = any` or `"name"`. */
function readsProperty(node, name) {
  if (ts.isPropertyAccessExpression(node)) return node.name.text === name;
  if (ts.isBindingElement(node)) return (node.propertyName ?? node.name).text === name;
  if (ts.isObjectLiteralElement(node) && ts.findAncestor(node, isPattern)) return node.name?.text === name;
  return ts.isStringLiteralLike(node) && node.text === name;
}

const isPattern = (node) => ts.isObjectLiteralExpression(node) && node.parent.left === node;

function isOnThis(use, owner) {
  if (!ts.isPropertyAccessExpression(use) || use.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const bindsThis = (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  return ts.findAncestor(use, bindsThis).parent === owner;
}
