import ejs from "ejs";
import type { RenderContext } from "../../core/block.js";
import { tooDeep } from "../../core/cycle.js";
import { messageOf, Problem, type Finding } from "../../core/diagnostic.js";
import { resolvePath } from "../../core/files.js";
import { LIMITS } from "../../core/limits.js";
import { Reads } from "../../core/reads.js";
import type { Table } from "../../formats/data/values.js";
import { OutOfTime, withComputeLimit } from "../../project-code/deadline.js";
import { Observer } from "../../project-code/observer.js";
import { extensionOf, folderOf } from "../../text/paths.js";
import { startOfFile } from "../../text/source.js";
import { withProbes } from "./ejs-probe.js";
import { describeHole, placeOfLine, templateProblem, type Template } from "./template.js";

const NAMED_INCLUDE = /\binclude\(\s*(["'])([^"'\n]+)\1\s*[,)]/g;

/** `include()` is synchronous and the snapshot is not: the render starts over with the file. */
class NotYetRead extends Error {
  constructor(readonly wanted: string) {
    super(wanted);
  }
}

/** `loadData` gives the data that some template text uses. */
export async function renderEjs(
  context: RenderContext,
  template: Template,
  loadData: (text: string) => Promise<Table>,
): Promise<string> {
  const included = new Map<string, string>();
  const noted = new Set<string>();
  const holes = new Map<string, Finding>();

  const pathOf = (reference: string, includer: string): string => {
    const named = resolvePath(reference, folderOf(includer), context.project.folder);
    return extensionOf(named) === "" ? `${named}.ejs` : named;
  };

  /** A render with stand-ins for data may never get to an include, which is an input all the same. */
  async function noteIncludes(text: string, includer: string): Promise<void> {
    for (const [, , reference = ""] of text.matchAll(NAMED_INCLUDE)) {
      try {
        const path = pathOf(reference, includer);
        if (noted.has(path)) continue;
        noted.add(path);
        await noteIncludes((await context.peek(path)) ?? "", path);
      } catch (error) {
        // That is an error only once the render gets there.
        if (!(error instanceof Problem)) throw error;
      }
    }
  }

  function render(current: Template, data: Table, depth: number): string {
    const include = (reference: string, extra: Table = {}): string => {
      if (depth >= LIMITS.includeDepth) throw tooDeep();
      const path = pathOf(reference, current.place.path);
      const text = included.get(path);
      if (text === undefined) throw new NotYetRead(path);
      return render({ text, place: startOfFile(path) }, { ...data, ...extra }, depth + 1);
    };
    try {
      const { text, variables } = withProbes(current.text, data, (hole) => {
        const finding = describeHole(current, hole, data, Object.keys(data));
        holes.set(finding.message, finding);
      });
      // Data hides EJS's own `include`, which would read the disk.
      return ejs.compile(text, { escape: toText })({ ...data, ...variables, include });
    } catch (error) {
      if (error instanceof NotYetRead || error instanceof Problem) throw error;
      throw located(error, current);
    }
  }

  await noteIncludes(template.text, template.place.path);
  for (;;) {
    const data = await loadData([template.text, ...included.values()].join("\n"));
    try {
      holes.clear();
      const run = (): string =>
        withComputeLimit(context.project, "it", () => render(template, data, 0));
      const reachesOut = [template.text, ...included.values()].some(mayReachOut);
      const text = reachesOut ? await watched(context, template, run) : run();
      for (const hole of holes.values()) context.warn(hole, "flaw");
      return text;
    } catch (error) {
      if (error instanceof OutOfTime) throw templateProblem(error.message, template.place, error);
      if (!(error instanceof NotYetRead)) throw error;
      included.set(error.wanted, await context.read(error.wanted));
    }
  }
}

/** A template has no `require`, but its code can get at Node through the global object. */
function mayReachOut(template: string): boolean {
  const code = template.match(/<%[^]*?%>/g)?.join("") ?? "";
  return /\b(?:process|global|globalThis|constructor|Function|eval|this)\b/.test(code);
}

async function watched(
  context: RenderContext,
  { place }: Template,
  run: () => string,
): Promise<string> {
  const { watching } = await import("../../project-code/watch.js");
  const reads = new Reads();
  try {
    return watching(new Observer(context.root, place.path, reads), run);
  } finally {
    if (!reads.isEmpty || reads.gap !== undefined)
      context.declare({ kind: "code", label: "the template", place, inputs: undefined, reads });
  }
}

function toText(value: string | number | null | undefined): string {
  return String(value ?? "");
}

/** EJS puts `ejs:LINE` and an excerpt before the message of an error at run time. */
function located(error: unknown, template: Template): Problem {
  const lines = messageOf(error).split("\n");
  const line = /^ejs:(\d+)$/.exec(lines[0] ?? "")?.[1];
  const cause = (line ? lines.at(-1) : lines[0]) ?? "";
  return templateProblem(cause, placeOfLine(template, Number(line ?? 1)), error);
}
