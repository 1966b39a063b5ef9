// The rules that a config defines.
import { join } from "node:path";
import { scriptCode } from "../../../config/declared-inputs.js";
import type { ProjectCode } from "../../../core/block.js";
import { Problem } from "../../../core/diagnostic.js";
import { badResult } from "../../../project-code/plugin.js";
import { callScript } from "../../../project-code/script-calls.js";
import { isBlank } from "../../../text/lines.js";
import type { Output, RuleCall } from "../call.js";
import type { RuleFunction, RuleOrigin } from "../rule.js";
import { parseMarkdown } from "../serialise.js";

/** The start of a function with no parameter, or with one that is a name or a flat pattern. */
const TAKES_OPTIONS_ONLY = /^[\w$\s]*(?:=>|\(\s*(?:[\w$]+\s*|\{[^{}]*\}\s*)?(?:=\s*\{\})?\))/;

const labelOf = ({ keyword }: RuleOrigin): string => `the rule "${keyword}"`;

function codeOf(origin: RuleOrigin, { setup: { host } }: RuleCall): ProjectCode | undefined {
  const { module, keyword: name, definition: value } = origin;
  const label = labelOf(origin);
  return module && scriptCode({ label, module, name, value }, host.config, host.settings);
}

export async function userText(text: string, origin: RuleOrigin, call: RuleCall): Promise<Output> {
  const { context } = call;
  const code = codeOf(origin, call);
  if (code) context.declare(code);
  if (origin.dataFile !== undefined) await context.consult(origin.dataFile);
  context.comesFrom(origin.place());
  return toOutput(text, origin);
}

export async function userFunction(
  run: RuleFunction,
  origin: RuleOrigin,
  call: RuleCall,
): Promise<Output> {
  const { context, setup, argument } = call;
  const document = maySeeDocument(run) ? await context.document("empty") : undefined;
  context.comesFrom(origin.place());

  const code = codeOf(origin, call);

  async function evaluate(): Promise<Output> {
    const tree = document && parseMarkdown(document.text);
    const second = origin.legacy ? tree : { tree, filePath: join(context.root, context.path) };
    const { module } = origin;
    const invoke = (): unknown => run(argument, second);
    const result = await (code && module
      ? callScript(context, { code, module, folder: setup.folder, run: invoke })
      : invoke());
    if (typeof result !== "string") throw badResult(labelOf(origin), result);
    return toOutput(result, origin);
  }
  return code ? context.outside(code, evaluate, undefined) : evaluate();
}

/** Parsing the document for each block is slow, and `length` misses a parameter after a default. */
function maySeeDocument(run: RuleFunction): boolean {
  const source = Function.prototype.toString.call(run);
  return !TAKES_OPTIONS_ONLY.test(source) || /\barguments\b|\[native code\]/.test(source);
}

function toOutput(text: string, origin: RuleOrigin): Output {
  if (!isBlank(text)) return [text];
  throw new Problem({
    code: "plugin-failed",
    message: `${labelOf(origin)} gives no text`,
    remedy: "Make it give some, or remove the tag.",
  });
}
