import type { Invocation } from "../session/invocation.js";
import type { ExitCode } from "../session/result.js";

export interface Flag {
  readonly about: string;
  /** The name of its value in the help. With neither this nor `choices`, it takes none. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** Whether the value may be left out. */
  readonly optional?: boolean;
  readonly short?: string;
}

export interface Command {
  /** Empty for the hook. */
  readonly name: string;
  /** As the usage line shows them. */
  readonly operands?: string;
  readonly about: string;
  readonly flags: Readonly<Record<string, Flag>>;
  readonly examples: readonly string[];
  /** Whether it never returns, and ends the process itself. */
  readonly endsProcess?: boolean;
  load(): Promise<{ run: (invocation: Invocation) => Promise<ExitCode> }>;
}
