import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

const DIALECTS = ["mdt", "markdown-magic", "mdat", "revise"];
const FOUNDATIONS = ["./core", "./text", "./markdown", "./snapshot/snapshot.ts"];

/** `target` may import nothing of ours but `allowed`. Paths start at src. */
const onlyImports = (target, allowed) => ({
  target: `./src/${target}`,
  from: "./src",
  except: allowed,
});

const layers = [
  onlyImports("text", ["./text"]),
  onlyImports("markdown", ["./markdown", "./text"]),
  onlyImports("core", FOUNDATIONS),
  onlyImports("git", ["./git", "./core/diagnostic.ts", "./os", "./text"]),
  onlyImports("generators", [...FOUNDATIONS, "./generators", "./data", "./foreign"]),
  ...DIALECTS.map((dialect) =>
    onlyImports(`dialects/${dialect}`, [
      ...FOUNDATIONS,
      ...["./config", "./placement", "./data", "./foreign", "./generators"],
      ...["./dialects/dialect.ts", `./dialects/${dialect}`],
    ]),
  ),
];

const forbidImports = (...names) => ({ "no-restricted-imports": ["error", ...names] });
const TERMINAL = ["kleur", "kleur/colors", "node:tty", "node:readline/promises"];

export default defineConfig(
  { ignores: ["dist", "test/fixtures"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones: layers }],
      "no-console": "error",
    },
  },
  {
    files: ["src/**/*.ts"],
    ignores: [
      "src/git/**",
      "src/foreign/command.ts",
      "src/os/processes.ts",
      "src/cli/**",
      "src/report/**",
    ],
    rules: forbidImports("node:child_process", "simple-git", ...TERMINAL),
  },
  {
    files: ["src/cli/**", "src/report/**"],
    rules: forbidImports("node:child_process", "simple-git"),
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/lsp/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["stdin", "stdout", "stderr", "exit"].map((property) => ({
          object: "process",
          property,
        })),
      ],
    },
  },
);
