import { createInterface } from "node:readline/promises";
import { text } from "node:stream/consumers";

/** Undefined if there is no terminal, or no answer. */
export async function prompt(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<undefined>((resolve) => terminal.once("close", resolve));
  const answer = await Promise.race([terminal.question(question).catch(() => undefined), closed]);
  terminal.close();
  return answer?.trim();
}

/** All of standard input. Undefined on a terminal, where nothing is piped in. */
export async function pipedInput(): Promise<string | undefined> {
  return process.stdin.isTTY ? undefined : text(process.stdin);
}
