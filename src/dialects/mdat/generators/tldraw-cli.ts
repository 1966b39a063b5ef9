// Drawing a sketch needs a browser, so the project's own tool does it.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { RenderContext } from "../../../core/block.js";
import { Problem } from "../../../core/diagnostic.js";
import type { Table } from "../../../formats/data/values.js";
import { runCommand } from "../../../project-code/command.js";
import { foldersAbove } from "../../../text/paths.js";
import { binsOf } from "./package-fields.js";

const PACKAGE = "@kitschpatrol/tldraw-cli";

export type Drawings = readonly [light: Buffer, dark: Buffer];

/** Draws the content of a `.tldr` file, or the sketch at a URL, as transparent SVGs. */
export async function drawSketch(context: RenderContext, sketch: Buffer | URL): Promise<Drawings> {
  const program = findProgram(context);
  const scratch = fs.mkdtempSync(join(tmpdir(), "docs-staged-"));
  const source = sketch instanceof URL ? sketch.href : join(scratch, "sketch.tldr");

  async function draw(name: string, ...flags: string[]): Promise<Buffer> {
    const output = ["--format", "svg", "--transparent", "--output", scratch, "--name", name];
    await runCommand({
      label: PACKAGE,
      run: [process.execPath, program, "export", source, ...output, ...flags],
      cwd: context.root,
      limits: context.project,
    });
    const file = join(scratch, `${name}.svg`);
    if (fs.existsSync(file)) return fs.readFileSync(file);
    throw new Problem({
      code: "command-failed",
      message: `${PACKAGE} wrote no image`,
      remedy: "Check that `tldraw export` draws the sketch when you run it by hand.",
    });
  }

  try {
    if (!(sketch instanceof URL)) fs.writeFileSync(source, sketch);
    return [await draw("light"), await draw("dark", "--dark")];
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

function findProgram({ root, path }: RenderContext): string {
  const manifest = foldersAbove(path)
    .map((folder) => join(root, folder, "node_modules", PACKAGE, "package.json"))
    .find((file) => fs.existsSync(file));
  const [bin] = manifest ? binsOf(JSON.parse(fs.readFileSync(manifest, "utf8")) as Table) : [];
  if (manifest && bin) return join(dirname(manifest), bin[1]);
  throw new Problem({
    code: "missing-tool",
    message: `the sketch has to be drawn, and ${PACKAGE} is not installed`,
    remedy: `Run: npm install --save-dev ${PACKAGE}`,
  });
}
