import { builtinModules } from "node:module";
import path from "node:path";
import js from "@eslint/js";
import noUnsanitized from "eslint-plugin-no-unsanitized";
import obsidianmd from "eslint-plugin-obsidianmd";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of `src/` imports only from those before it. */
const CORE = [
  "base",
  "formats",
  "syntax",
  "vault",
  "generators",
  "settings",
  "media",
  "selection",
  "content",
  "compile",
  "publish",
  "starter",
  "learn",
  "moving",
];
const LAYERS = [...CORE, "targets", "outside", "live", "bucket", "preview", "obsidian", "cli"];

/** The same holds for the folders inside these layers. */
const INNER_LAYERS = {
  compile: ["routes", "render", "pages", "encrypted", "site-index"],
  publish: ["site", "plan", "deliver"],
  obsidian: ["host", "state", "ui", "setup", "actions", "view", "settings"],
};

const noObsidian = { regex: "^obsidian$", message: "Only main.ts and src/obsidian/ may import Obsidian." };
const noNode = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "The core gets files, time and the network through its Host and Target.",
};

/** Folders under `src/`, each with the paths there that it may not import. */
const zonesOf = (folders) =>
  folders.slice(0, -1).map((folder, index) => ({ folder, closed: folders.slice(index + 1) }));
const ZONES = [
  ...zonesOf(LAYERS),
  // What concerns several copies takes part in planning, so it stands level with `plan`.
  ...zonesOf(["publish/site", "publish/copies", "publish/deliver"]),
  ...Object.entries(INNER_LAYERS).flatMap(([layer, inner]) => zonesOf(inner.map((name) => `${layer}/${name}`))),
];

/** Unlike `no-restricted-imports`, this resolves the path, and sees `import()` too. */
const importsRunOneWay = {
  meta: { messages: { upward: "{{folder}}/ may not import from {{to}}: imports run one way." } },
  create(context) {
    const inSource = (file) => path.relative(path.join(import.meta.dirname, "src"), file).replaceAll("\\", "/");
    const from = inSource(context.filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".")) return;
      const to = inSource(path.resolve(context.filename, "..", source.value));
      const zone = ZONES.find(
        ({ folder, closed }) => from.startsWith(`${folder}/`) && closed.some((each) => `${to}/`.startsWith(`${each}/`)),
      );
      // The files at the top of obsidian/ wire its folders together. Those at the top of publish/ are open to all.
      const isWiring = /^obsidian\/.+\//.test(from) && /^(main|obsidian\/[^/]+)$/.test(to);
      const folder = zone?.folder ?? (isWiring && path.dirname(from));
      if (folder) context.report({ node: source, messageId: "upward", data: { folder, to } });
    };
    return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": check };
  },
};

function packageRules(layer) {
  const patterns = [...(layer === "obsidian" ? [] : [noObsidian]), ...(CORE.includes(layer) ? [noNode] : [])];
  return { files: [`src/${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["main.js", "dist", "demo-site"]),
  {
    files: ["src/**/*.ts"],
    extends: [obsidianmd.configs.recommended, tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { layers: { rules: { "one-way": importsRunOneWay } } },
    rules: {
      "layers/one-way": "error",
      // A class that is imported only for its type would be evaluated at start-up all the same.
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-undef": "off", // tsc checks this, and knows the types.
    },
  },
  ...LAYERS.map(packageRules),
  {
    files: ["src/cli/learning.ts", "src/cli/workspace.ts"],
    rules: {
      "no-restricted-globals": "off", // Node has `fetch`, and no `requestUrl`.
    },
  },
  {
    files: ["src/vault/config.ts"],
    rules: { "obsidianmd/hardcoded-config-path": "off" }, // It is for where there is no app to ask.
  },
  {
    files: ["src/targets/git/clone.ts"],
    rules: {
      // Nothing else in isomorphic-git reads and writes a tree's own bytes, which odd file names need.
      "@typescript-eslint/no-deprecated": [
        "error",
        { allow: [{ from: "package", package: "isomorphic-git", name: ["readObject", "writeObject"] }] },
      ],
    },
  },
  {
    // The directory's scanner reads these too, and rejects a plugin for any of these rules.
    files: ["**/*.js"],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.browser },
    plugins: { "no-unsanitized": noUnsanitized, obsidianmd },
    rules: {
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-unsanitized/method": "error",
      "no-unsanitized/property": "error",
      "obsidianmd/no-forbidden-elements": "error",
    },
  },
  {
    files: ["**/*.mjs"],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
