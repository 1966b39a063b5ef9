import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const MOST_ANCESTORS = 6;

/** The command lines of the processes that started this one, nearest first. None on Windows. */
export function ancestorCommands(): string[] {
  const commands = [];
  for (let id = process.ppid; id > 1 && commands.length < MOST_ANCESTORS;) {
    const [parent, command] = describe(id) ?? [0, ""];
    // What started git has no say in its commit.
    if (/^(?:\S*\/)?git(?: |$)/.test(command)) break;
    commands.push(command);
    id = parent;
  }
  return commands;
}

function describe(id: number): [parent: number, command: string] | undefined {
  try {
    const parent = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1];
    return [Number(parent), readFileSync(`/proc/${id}/cmdline`, "utf8").replaceAll("\0", " ")];
  } catch {
    if (process.platform === "win32") return undefined;
    const { error, stdout } = spawnSync("ps", [
      "-ww",
      "-o",
      "ppid=",
      "-o",
      "args=",
      "-p",
      String(id),
    ]);
    const [, parent, command = ""] = (!error && /^\s*(\d+) +(.*)/.exec(stdout.toString())) || [];
    return parent === undefined ? undefined : [Number(parent), command];
  }
}
