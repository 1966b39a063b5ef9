// Builds docs-staged.vsix. `npm run vsix` in the checkout first installs and builds what this needs.
import fs from "node:fs";
import { createVSIX } from "@vscode/vsce";
import { build } from "rolldown";
import { licencesOf } from "../../scripts/licences.js";

process.chdir(import.meta.dirname);
fs.rmSync("dist", { recursive: true, force: true });
const { output } = await build({
  input: "src/extension.ts",
  platform: "node",
  external: ["vscode"],
  output: { file: "dist/extension.cjs", format: "cjs", minify: true, comments: false },
});
fs.writeFileSync("dist/bundled-licences.md", licencesOf(output[0].moduleIds).join("\n"));
fs.copyFileSync("../../LICENSE", "dist/LICENSE");
fs.copyFileSync("../../dist/schema.json", "dist/schema.json");

await createVSIX({
  packagePath: "docs-staged.vsix",
  dependencies: false,
  allowMissingRepository: true,
  // It looks only beside the manifest.
  skipLicense: true,
});
