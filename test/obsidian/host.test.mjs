// The test host must not offer anything that Obsidian's typings do not declare.
import fs from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import * as api from "../support/obsidian/api.mjs";
import { extendDom } from "../support/obsidian/dom.mjs";
import { openVault } from "../support/obsidian/jsdom.mjs";

const typings = ts.createSourceFile(
  "obsidian.d.ts",
  fs.readFileSync("node_modules/obsidian/obsidian.d.ts", "utf8"),
  ts.ScriptTarget.Latest,
);
const exported = new Map(
  typings.statements.map((statement) => [
    (statement.declarationList?.declarations[0] ?? statement).name?.text,
    statement,
  ]),
);
const namesIn = (members) => members.flatMap((member) => member.name?.text ?? []);

function declaredMembers(name) {
  const { members, heritageClauses = [] } = exported.get(name);
  const parent = heritageClauses.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0].expression.text;
  return [...namesIn(members), ...(parent ? declaredMembers(parent) : [])];
}

function membersOf(object) {
  if (object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))].filter(
    (name) => name !== "constructor",
  );
}

const undeclared = (name, object) => membersOf(object).filter((member) => !declaredMembers(name).includes(member));

test.each(Object.keys(api))("%s is declared, with all its methods", (name) => {
  expect(exported.has(name)).toBe(true);
  if (ts.isClassDeclaration(exported.get(name))) expect(undeclared(name, api[name].prototype)).toEqual([]);
});

test("its objects have only declared fields", async () => {
  const obsidian = openVault({ notes: { "Trips/Oslo.md": "Hello" } });
  await obsidian.open("Trips/Oslo.md");
  const { app } = obsidian;
  const leaf = app.workspace.getLeaf();
  const row = new api.Setting(document.body)
    .addText(() => {})
    .addToggle(() => {})
    .addDropdown(() => {})
    .addButton(() => {});
  const overlays = [new api.Modal(app), new api.FuzzySuggestModal(app), new api.Notice("", 0), new api.Menu()];
  const objects = [
    app,
    ...Object.values(app),
    app.vault.adapter,
    leaf,
    leaf.view,
    leaf.view.file,
    leaf.view.file.parent,
    row,
    ...row.components,
    ...overlays,
    new api.Plugin(app, {}),
    new api.PluginSettingTab(app),
  ];
  for (const object of objects)
    expect(undeclared(object.constructor.name, object), object.constructor.name).toEqual([]);
});

test("its DOM helpers are declared", () => {
  const window = { Node: class {}, Element: class {}, HTMLElement: class {} };
  const globals = Object.keys(extendDom(window));
  const declared = typings.statements.find(ts.isModuleDeclaration).body.statements;
  for (const [name, { prototype }] of Object.entries(window)) {
    const members = declared
      .filter((statement) => statement.name?.text === name)
      .flatMap((statement) => namesIn(statement.members));
    expect(members).toEqual(expect.arrayContaining(membersOf(prototype)));
  }
  const variables = declared.flatMap((statement) => statement.declarationList?.declarations ?? statement);
  expect(namesIn(variables)).toEqual(expect.arrayContaining(globals));
});
