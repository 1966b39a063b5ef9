import fs from "node:fs";
import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// #region layers
/** The folders of src/. Each imports only from those that come after it. */
const LAYERS = [
  "cli", // the command line
  "api", // the exported functions
  "lsp", // the language server
  "commands", // one folder for each command
  "report", // diffs and diagnostics as text, JSON or GitHub annotations
  "wiring", // reading and editing the hooks of git and of hook managers
  "copies", // finding the copies that could be blocks, for `suggest` and `init`
  "session", // what commands share: projects, arguments, selection, result
  "dialects", // one folder for each tool: tags in, blocks out
  "config", // our config, in one resolved shape
  "generators", // toc, code, file, tree and the like, shared by the dialects
  "repository", // git, snapshots, the cache, and all that writes
  "project-code", // running the project's scripts and commands, within limits
  "formats", // Markdown, data and source code
  "os", // signals, processes, watching and file errors
  "core", // the pipeline, which knows no dialect, git or terminal
  "text", // encodings, lines, paths and quoting
];
// #endregion

const foldersIn = (folder) =>
  fs
    .readdirSync(new URL(folder, import.meta.url), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? entry.name : []));

/** No folder in `parent` imports from another. */
const keptApart = (parent, allowed = {}) =>
  foldersIn(parent).map((name, _index, all) => ({
    target: `${parent}/${name}`,
    from: all
      .filter((other) => other !== name && other !== allowed[name])
      .map((other) => `${parent}/${other}`),
  }));

const layers = [
  ...foldersIn("./src").map((name) => ({
    target: `./src/${name}`,
    from: "./src",
    // A folder that is not listed may import from no other, and no other from it.
    except: (LAYERS.includes(name) ? LAYERS.slice(LAYERS.indexOf(name)) : [name]).map(
      (one) => `./${one}`,
    ),
  })),
  // `resolve` runs the hook, which git leaves out of `rebase --continue`.
  ...keptApart("./src/commands", { resolve: "hook" }),
  ...keptApart("./src/dialects"),
];

/** What holds for all TypeScript. */
export const TYPED = {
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
    "no-console": "error",
  },
};
export const EVERYWHERE = [js.configs.recommended, { languageOptions: { globals: globals.node } }];

const forbidImports = (...names) => ({ "no-restricted-imports": ["error", ...names] });
const PRINTING = ["src/cli/**", "src/report/**"];
const TERMINAL = ["kleur", "kleur/colors", "node:tty", "node:readline/promises"];

export default defineConfig(
  // The extension's types are installed only with it, so it has a config of its own.
  { ignores: ["dist", "editors", "test/fixtures"] },
  EVERYWHERE,
  TYPED,
  { files: TYPED.files, rules: { "import-x/no-restricted-paths": ["error", { zones: layers }] } },
  {
    files: ["src/**/*.ts"],
    ignores: [
      "src/repository/git/**",
      "src/project-code/{command,watch}.ts",
      "src/os/processes.ts",
      ...PRINTING,
    ],
    rules: forbidImports("node:child_process", "simple-git", ...TERMINAL),
  },
  {
    files: PRINTING,
    rules: forbidImports("node:child_process", "simple-git"),
  },
  {
    files: ["src/**/*.ts"],
    ignores: [...PRINTING, "src/lsp/**"],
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
