import type { Environment } from "minijinja-js";
import { createRequire } from "node:module";
import type { ProjectSettings } from "../../core/block.js";
import { messageOf } from "../../core/diagnostic.js";
import { LIMITS } from "../../core/limits.js";
import type { Table } from "../../formats/data/values.js";
import { withComputeLimit } from "../../project-code/deadline.js";
import { forRecentTexts } from "../../text/memo.js";
import { reachableData } from "./jinja-data.js";
import { ITEMS_FILTER, MISSING_FILTER, probeOf, type Probe } from "./jinja-probe.js";
import { placeOfLine, templateProblem, type Hole, type Template } from "./template.js";

/** The build copies it there: the package holds three builds, and we need one. */
const ENGINE = "../minijinja/minijinja_js.js";

let environment: Environment | undefined;
/** Takes the index of a probed value that turns out to be missing. */
let report: (index: number, isNull: boolean) => void = () => undefined;

/** A trap or a timeout leaves the WebAssembly instance unusable, so each call makes a new one. */
function newEnvironment(): Environment {
  const require = createRequire(import.meta.url);
  const engine = require(ENGINE) as typeof import("minijinja-js");
  Reflect.deleteProperty(require.cache, require.resolve(ENGINE));
  const fresh = new engine.Environment();
  fresh.addFilter(MISSING_FILTER, (index: number, isNull: boolean) => {
    report(index, isNull);
    return "";
  });
  fresh.addFilter(ITEMS_FILTER, (items: unknown, index: number) => {
    if (Array.isArray(items) && items.some((item) => item === undefined || item === null))
      report(index, false);
    return items;
  });
  return Object.assign(fresh, {
    keepTrailingNewline: true,
    undefinedBehavior: "chainable",
    debug: false,
    fuel: LIMITS.templateSteps,
  });
}

const probes = forRecentTexts(probeOf);

export function renderJinja(
  project: ProjectSettings,
  template: Template,
  data: Table,
  onHole: (hole: Hole) => void,
): string {
  const engine = (environment ??= newEnvironment());
  const reachable = reachableData(template.text, data);
  try {
    return withComputeLimit(project, "it", () => {
      const text = engine.renderStr(template.text, reachable);
      findHoles(engine, probes(template.text), reachable, onHole);
      return text;
    });
  } catch (error) {
    environment = undefined;
    const [, cause, line] = /^(.*) \(in <string>:(\d+)\)/.exec(messageOf(error)) ?? [];
    const place = placeOfLine(template, Number(line ?? 1));
    throw templateProblem(explain(cause, error), place, error);
  }
}

function findHoles(
  engine: Environment,
  probe: Probe,
  data: Table,
  onHole: (hole: Hole) => void,
): void {
  const reported = new Set<number>();
  report = (index, isNull) => {
    const value = probe.values[index];
    if (value && !reported.has(index)) onHole({ ...value, isNull });
    reported.add(index);
  };
  try {
    if (probe.values.length > 0) engine.renderStr(probe.text, data);
  } catch {
    // The text is rendered already. What follows a hole may fail, as may a probe that takes long.
    environment = undefined;
  }
}

function explain(cause: string | undefined, error: unknown): string {
  if (cause?.includes("out of fuel"))
    return `it ran over the limit of ${LIMITS.templateSteps} steps`;
  if (cause !== undefined) return cause;
  const isTrap = error instanceof Error && error.name === "RuntimeError";
  return isTrap ? "it ran out of memory" : messageOf(error);
}
