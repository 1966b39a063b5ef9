import { spawn } from "cross-spawn";
import { spawnSync } from "node:child_process";
import { Problem } from "../core/diagnostic.js";
import { NOT_FOR_PROJECT_CODE, withoutVariables, type Environment } from "../os/environment.js";
import { holdingSignals } from "../os/signals.js";
import { decode } from "../text/encoding.js";
import { remember } from "../text/memo.js";
import { toLineFeeds, type Place } from "../text/source.js";

export interface Command {
  /** For messages, such as `the command of data "git"`. */
  readonly label: string;
  readonly place?: Place;
  /** A line for the shell, or a program and its arguments. */
  readonly run: string | readonly [string, ...string[]];
  readonly cwd: string;
  readonly input?: string;
  readonly env?: Environment;
  readonly limits: { readonly timeLimit: number; readonly maxFileSize: number };
  /** Whether its stdout is messages and not a result, so that it may explain a failure. */
  readonly talks?: boolean;
  /** More advice for a failure, from a leading space. */
  readonly onFailure?: string;
}

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
}

const DETAIL_LINES = 10;

let outputs: Map<string, Promise<Output>> | undefined;

/**
 * For a process that renders on every keystroke. A command with no input sees only the disk, so it
 * runs once, until this is called again.
 */
export function reuseOutputsFromNow(): void {
  outputs = new Map();
}

/** Runs one of the project's own commands, within its limits and apart from the commit's index. */
export function runCommand(command: Command): Promise<Output> {
  return outputs && command.input === undefined
    ? remember(outputs, JSON.stringify([command.cwd, command.run]), () => start(command))
    : start(command);
}

function start(command: Command): Promise<Output> {
  const { run, cwd, limits } = command;
  const [file, ...args] = typeof run === "string" ? [run] : run;
  const child = spawn(file, args, {
    cwd,
    shell: typeof run === "string",
    env: { ...withoutVariables(process.env, NOT_FOR_PROJECT_CODE), ...command.env },
    // A group of its own, so that what it starts can be ended with it.
    detached: process.platform !== "win32",
  });
  const endGroup = (): void => {
    try {
      if (child.pid !== undefined) endTree(child.pid);
    } catch {
      child.kill("SIGKILL");
    }
    child.stdout.destroy();
    child.stderr.destroy();
  };

  const finished = new Promise<Output>((resolve, reject) => {
    const chunks = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
    const textOf = (stream: keyof Output): string => {
      const bytes = Buffer.concat(chunks[stream]);
      return toLineFeeds(decode(bytes)?.raw ?? bytes.toString());
    };
    const fail = (cause: string, remedy: string): void => {
      clearTimeout(timer);
      const said = textOf("stderr").trimEnd() || (command.talks ? textOf("stdout").trimEnd() : "");
      const detail = said.split("\n").slice(-DETAIL_LINES).join("\n");
      const message = `${command.label} ${cause}`;
      reject(
        new Problem({ code: "command-failed", message, remedy, detail, place: command.place }),
      );
    };
    const timer = setTimeout(() => {
      endGroup();
      fail(`ran over the limit of ${limits.timeLimit} s`, "Make it faster, or raise `timeLimit`.");
    }, limits.timeLimit * 1000);

    let size = 0;
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].on("data", (chunk: Buffer) => {
        size += chunk.length;
        if (size <= limits.maxFileSize) return void chunks[stream].push(chunk);
        endGroup();
        fail(`printed over ${limits.maxFileSize} bytes`, "Print less, or raise `maxFileSize`.");
      });
    }
    child.on("error", (error) => {
      fail(`could not start: ${error.message}`, "Check that it exists and is executable.");
    });
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      if (code === 0) {
        resolve({ stdout: textOf("stdout"), stderr: textOf("stderr") });
      } else {
        const how = code === null ? `was ended by ${String(signal)}` : `exited with code ${code}`;
        fail(how, `Run it by hand, and mend what it reports.${command.onFailure ?? ""}`);
      }
    });
    // A command need not read its input.
    child.stdin.on("error", () => undefined).end(command.input);
  });
  return holdingSignals(() => finished, endGroup);
}

function endTree(pid: number): void {
  if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
  else process.kill(-pid, "SIGKILL");
}
