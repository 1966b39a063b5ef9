// The tool writes a sentence and a table of its own wording. We keep those, and never write them.
import { installLine } from "../../../generators/install.js";
import { packageName, readPackage } from "../../../generators/package.js";
import { foldersAbove } from "../../../text/paths.js";
import type { Call, Output } from "../call.js";
import { textOption } from "../options.js";

const COMMAND = "npm install";
const CODE = /```[^]*?(?:```|$)|`[^`\n]+`/g;

export async function install({ context, options, content }: Call): Promise<Output> {
  const folders = [context.project.folder, ...foldersAbove(context.path)];
  const name =
    textOption(options, "packageName") ?? packageName(await readPackage(context, folders));
  const title = textOption(options, "header") ?? "Installation";
  const heading = options.header === false ? "" : title.startsWith("#") ? title : `# ${title}`;
  const prose = textOption(options, "body") ?? "";
  const command = installLine(COMMAND, name, ...(options.isDev ? ["-D"] : []));
  const fresh = [heading, prose, command].filter((part) => part !== "").join("\n\n");

  const old = content().trim();
  const [, oldName, devFlag] = /npm install ([^\s`]+)( -D\b)?/.exec(old.replace(prose, "")) ?? [];
  const fits =
    (heading === "" || old.startsWith(`${heading}\n`)) &&
    old.includes(prose) &&
    Boolean(devFlag) === Boolean(options.isDev);
  if (old === fresh || !fits || oldName === undefined) return fresh;
  if (oldName === name) return undefined;
  const renamed = rename(content(), oldName, name);
  return renamed.includes(`${COMMAND} ${name}`) && renamed.includes(prose) ? renamed : fresh;
}

/** Only where the name is a whole code span, or a whole argument of a command. */
function rename(text: string, from: string, to: string): string {
  return text.replace(CODE, (code) =>
    code === `\`${from}\``
      ? `\`${to}\``
      : code.replace(/(?<=\S )[^\s`]+/g, (word) => (word === from ? to : word)),
  );
}
