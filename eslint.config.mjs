import { builtinModules } from "node:module";
import js from "@eslint/js";
import obsidianmd from "eslint-plugin-obsidianmd";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** A folder of `src/` imports only from those before it. */
const CORE = ["base", "syntax", "vault", "generators", "settings", "compile", "publish"];
const LAYERS = [...CORE, "targets", "obsidian", "cli"];

const noObsidian = { regex: "^obsidian$", message: "Only main.ts and src/obsidian/ know Obsidian." };
const noNode = { regex: `^(node:.*|${builtinModules.join("|")})$`, message: "The core is handed its world." };

function importRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [
    ...(later.length > 0 ? [{ regex: `^(\\.\\./)+(${later.join("|")})(/|$)`, message: "Imports run one way." }] : []),
    ...(layer === "obsidian" ? [] : [noObsidian]),
    ...(CORE.includes(layer) ? [noNode] : []),
  ];
  return { files: [`src/${layer}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["main.js", "dist", "demo-site"]),
  {
    files: ["src/**/*.ts"],
    extends: [obsidianmd.configs.recommended, tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-undef": "off", // tsc checks this, and knows the types.
    },
  },
  ...LAYERS.map(importRules),
  {
    files: ["src/cli/places.ts", "src/cli/workspace.ts"],
    rules: {
      "obsidianmd/hardcoded-config-path": "off", // There is no app to ask for its configuration folder.
      "no-restricted-globals": "off", // Node has `fetch`, and no `requestUrl`.
    },
  },
  {
    files: ["**/*.mjs"],
    extends: [js.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
);
