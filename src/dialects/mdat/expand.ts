import { Problem } from "../../core/diagnostic.js";
import { isTable } from "../../formats/data/values.js";
import type { Fragment, Output, RuleCall } from "./call.js";
import { MISSING_METADATA } from "./metadata.js";
import { badOption } from "./options.js";
import type { BundledName, Content } from "./rule.js";
import { badges } from "./rules/badges.js";
import { banner } from "./rules/banner.js";
import { code } from "./rules/code.js";
import { contributing } from "./rules/contributing.js";
import { description, title } from "./rules/identity.js";
import { dependencies, install } from "./rules/installation.js";
import { license } from "./rules/license.js";
import { userFunction, userText } from "./rules/user.js";

const BUNDLED: Readonly<Record<BundledName, (call: RuleCall) => Promise<Output>>> = {
  badges,
  banner,
  code,
  contributing,
  dependencies,
  description,
  install,
  license,
  title,
  "cli-help": async (call) => (await import("./rules/cli-help.js")).cliHelp(call),
  // Its wording is mdat's own.
  credit: () => Promise.resolve(undefined),
  size: async (call) => (await import("./rules/size.js")).size(call),
  "size-table": async (call) => (await import("./rules/size.js")).sizeTable(call),
  tldraw: async (call) => (await import("./rules/tldraw.js")).tldraw(call),
  toc: async (call) => (await import("./rules/toc.js")).toc(call),
};

/** A rule's own failures. Any other, such as a cycle or a forbidden path, fails the compound. */
const SKIPPABLE = new Set([MISSING_METADATA, "bad-option", "plugin-failed", "command-failed"]);

export function expand(content: Content, call: RuleCall): Promise<Output> {
  switch (content.kind) {
    case "bundled":
      return BUNDLED[content.name](call);
    case "text":
      return userText(content.text, content.origin, call);
    case "function":
      return userFunction(content.run, content.origin, call);
    case "compound":
      return expandCompound(content.members, call);
  }
}

async function expandCompound(members: readonly Content[], call: RuleCall): Promise<Output> {
  const byPosition = argumentsOf(call.argument);
  const outputs: Output[] = [];
  const failures: Problem[] = [];
  for (const [index, member] of members.entries()) {
    const argument = byPosition[index] ?? {};
    try {
      outputs.push(await expand(member, { ...call, argument, inCompound: true }));
    } catch (error) {
      if (!(error instanceof Problem) || !SKIPPABLE.has(error.finding.code)) throw error;
      failures.push(error);
    }
  }
  if (outputs.length === 0 && failures[0]) throw failures[0];
  for (const { finding } of failures) {
    // A header with no banner is nothing to warn of.
    if (finding.code === MISSING_METADATA) continue;
    call.context.warn({ ...finding, message: `${finding.message}, so that part is left out` });
  }
  return outputs.every((output): output is Fragment[] => !!output) ? outputs.flat() : undefined;
}

function argumentsOf(argument: unknown): readonly unknown[] {
  if (Array.isArray(argument)) return argument;
  if (isTable(argument) && Object.keys(argument).length === 0) return [];
  throw badOption(
    "a compound rule takes a list of options, one for each of its parts",
    "Write them as [{ ... }, { ... }], with {} for a part that needs none.",
  );
}
