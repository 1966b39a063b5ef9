import { format } from "node:util";
import { HOOK } from "../commands/hook/index.js";
import { tuneForShortRun } from "../os/engine.js";
import { NOT_FOR_PROJECT_CODE } from "../os/environment.js";
import { textFlag, type Invocation } from "../session/invocation.js";
import { failure, type ExitCode } from "../session/result.js";
import { containing } from "./runaway-code.js";

function toStderr(...values: unknown[]): void {
  process.stderr.write(`${format(...values)}\n`);
}

async function main(args: readonly string[]): Promise<ExitCode> {
  const env = { ...process.env };
  // Plugins run in this process, and pass its variables on to the programs that they start.
  for (const name of NOT_FOR_PROJECT_CODE) Reflect.deleteProperty(process.env, name);
  // What a plugin logs must not get into a patch, JSON or the editor's protocol.
  Object.assign(console, { log: toStderr, info: toStderr, debug: toStderr });

  // A usage error is reported in the format that was asked for.
  const asked = /--format[ =](\w+)/.exec(args.join(" "))?.[1];
  let invocation: Invocation = {
    operands: [],
    flags: { format: asked },
    common: { cwd: ".", env },
  };
  try {
    const { command, operands, flags } =
      args.length > 0 ? (await import("./parse.js")).parse(args) : { ...invocation, command: HOOK };
    const common = {
      cwd: textFlag({ flags }, "cwd") ?? ".",
      config: textFlag({ flags }, "config"),
      env,
    };
    invocation = { operands, flags, common };
    if (!flags.help && !flags.version) {
      const { run } = await command.load();
      if (!command.endsProcess) tuneForShortRun();
      return await (command.endsProcess ? run(invocation) : containing(() => run(invocation)));
    }
    const text = flags.help
      ? (await import("./help.js")).helpText(command)
      : `${PACKAGE_VERSION}\n`;
    (await import("../report/output.js")).write("stdout", text);
    return 0;
  } catch (error) {
    return (await import("../report/output.js")).present(invocation, failure(error));
  }
}

void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
  // This spares the milliseconds in which Node would tidy up.
  process.once("beforeExit", () => process.exit());
  // A plugin may have left a timer or a socket open, which must not hold the commit up.
  setTimeout(
    () => process.stdout.write("", () => process.stderr.write("", () => process.exit())),
    100,
  ).unref();
});
