import { createRequire } from "node:module";
import type { Environment } from "minijinja-js";
import type { ProjectSettings } from "../../core/block.js";
import { messageOf } from "../../core/diagnostic.js";
import { LIMITS } from "../../core/limits.js";
import type { Table } from "../../data/values.js";
import { withComputeLimit } from "../../foreign/deadline.js";
import { reachableData } from "./jinja-data.js";
import { placeOfLine, templateProblem, type Template } from "./template.js";

let environment: Environment | undefined;

/** A trap or a timeout leaves the WebAssembly instance unusable, so each call makes a new one. */
function newEnvironment(): Environment {
  const require = createRequire(import.meta.url);
  const engine = require("minijinja-js") as typeof import("minijinja-js");
  Reflect.deleteProperty(require.cache, require.resolve("minijinja-js"));
  return Object.assign(new engine.Environment(), {
    keepTrailingNewline: true,
    undefinedBehavior: "chainable",
    debug: false,
    fuel: LIMITS.templateSteps,
  });
}

export function renderJinja(project: ProjectSettings, template: Template, data: Table): string {
  const engine = (environment ??= newEnvironment());
  const reachable = reachableData(template.text, data);
  try {
    return withComputeLimit(project, "it", () => engine.renderStr(template.text, reachable));
  } catch (error) {
    environment = undefined;
    const [, cause, line] = /^(.*) \(in <string>:(\d+)\)/.exec(messageOf(error)) ?? [];
    const place = placeOfLine(template, Number(line ?? 1));
    throw templateProblem(explain(cause, error), place, error);
  }
}

function explain(cause: string | undefined, error: unknown): string {
  if (cause?.includes("out of fuel"))
    return `it ran over the limit of ${LIMITS.templateSteps} steps`;
  if (cause !== undefined) return cause;
  const isTrap = error instanceof Error && error.name === "RuntimeError";
  return isTrap ? "it ran out of memory" : messageOf(error);
}
