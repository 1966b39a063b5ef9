import { escapeText } from "../../../formats/markdown/writing.js";
import type { Output, RuleCall } from "../call.js";
import { readManifest, requireField } from "../metadata.js";
import { Options } from "../options.js";

export async function title(call: RuleCall): Promise<Output> {
  const options = new Options(call.argument);
  const [prefix = "", postfix = ""] = [options.text("prefix"), options.text("postfix")];
  const name = requireField(await readManifest(call), "name");
  const shown = options.flag("titleCase") ? toTitleCase(name) : name;
  return [`# ${prefix}${escapeText(shown)}${postfix}`];
}

function toTitleCase(name: string): string {
  return name
    .split(/[ _-]+/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(" ");
}

export async function description(call: RuleCall): Promise<Output> {
  return [`**${requireField(await readManifest(call), "description")}**`];
}
