// Git is spawned directly, since most commits have no time to load a library. See merge-base.ts.
import { spawn, spawnSync, type ChildProcessByStdio } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { errorCodeOf, Problem } from "../../core/diagnostic.js";

/** Where and with what variables git runs. */
export interface GitSetting {
  readonly root: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Git starts at once, and gets input that is a promise when it is ready. */
export type Input = string | Buffer | Promise<string>;

export interface GitOutput {
  readonly code: number | null;
  readonly stdout: Buffer;
  readonly stderr: string;
}

export type GitProcess = ChildProcessByStdio<Writable | null, Readable, Readable>;

export function spawnGit(
  { root, env }: GitSetting,
  args: readonly string[],
  takesInput: boolean,
): GitProcess {
  const child = spawn("git", args, {
    cwd: root,
    env,
    stdio: [takesInput ? "pipe" : "ignore", "pipe", "pipe"],
  });
  // If git ends before it has read everything, its exit code tells why.
  child.stdin?.on("error", () => undefined);
  return child as GitProcess;
}

/** Runs git, whatever its exit code. */
export function tryGit(
  setting: GitSetting,
  args: readonly string[],
  input?: Input,
): Promise<GitOutput> {
  return new Promise((resolve, reject) => {
    const child = spawnGit(setting, args, input !== undefined);
    const stdout: Buffer[] = [];
    let stderr = "";
    child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
    child.on("error", (error) => {
      reject(cannotStart(error));
    });
    child.on("close", (code) => {
      resolve({ code, stdout: Buffer.concat(stdout), stderr });
    });
    const send = (data?: string | Buffer): unknown => child.stdin?.end(data);
    if (input instanceof Promise) input.then(send, () => send());
    else send(input);
  });
}

export async function runGit(
  setting: GitSetting,
  args: readonly string[],
  input?: Input,
): Promise<string> {
  const { code, stdout, stderr } = await tryGit(setting, args, input);
  if (code !== 0) throw gitFailed(args, stderr);
  return stdout.toString();
}

/** Like `runGit`, for a caller that cannot await. */
export function runGitNow({ root, env }: GitSetting, args: readonly string[]): string {
  const ended = spawnSync("git", args, { cwd: root, env, maxBuffer: Infinity });
  if (ended.error) throw cannotStart(ended.error);
  if (ended.status !== 0) throw gitFailed(args, ended.stderr.toString());
  return ended.stdout.toString();
}

export function gitFailed(args: readonly string[], stderr: string): Problem {
  return new Problem({
    code: "git-failed",
    message: `git ${args.find((arg) => /^[a-z-]+$/.test(arg) && arg[0] !== "-") ?? ""} failed`,
    detail: stderr.trim(),
    remedy: "Mend what git reports, and try again. Nothing was written.",
  });
}

export function cannotStart(error: Error): Problem {
  const cause =
    errorCodeOf(error) === "ENOENT" ? "is not on PATH" : `does not start: ${error.message}`;
  const remedy = "Install git, or add it to PATH. `check` and `update` work without it.";
  return new Problem({ code: "no-git", message: `git ${cause}`, remedy }, { cause: error });
}

/** The records of output made with `-z`. */
export function records(output: string): string[] {
  return output === "" ? [] : output.slice(0, -1).split("\0");
}
