// Picks one of the package's programs, and asks it and its commands for their help.
import { join, posix } from "node:path";
import { scriptCode } from "../../../config/declared-inputs.js";
import { Problem } from "../../../core/diagnostic.js";
import { runCommand } from "../../../project-code/command.js";
import { isBlank, trimEdges } from "../../../text/lines.js";
import { once } from "../../../text/memo.js";
import { startOfFile } from "../../../text/source.js";
import { pathIn, type Fragment, type Output, type RuleCall } from "../call.js";
import { parseHelp } from "../generators/cli-help.js";
import { binsOf } from "../generators/package-fields.js";
import { missingField, readManifest } from "../metadata.js";
import { Options } from "../options.js";
import { findNotes } from "./cli-notes.js";
import { helpPage, subcommandsOf } from "./cli-page.js";

const HELP_FLAGS = ["--help", "-h"];
const MAX_DEPTH = 16;

/** Gives the help of the command that these words call. */
type Ask = (words: readonly string[]) => Promise<string>;

export async function cliHelp(call: RuleCall): Promise<Output> {
  const { context, setup } = call;
  const options = new Options(call.argument);
  const wanted = options.text("command") ?? options.text("cliCommand");
  const flag = options.text("helpFlag") ?? "--help";
  const words = options.text("subcommand")?.match(/\S+/g) ?? [];
  const depth = Math.min(options.level("depth") ?? MAX_DEPTH, MAX_DEPTH);

  const bins = binsOf(await readManifest(call));
  if (wanted === undefined && bins.length === 0) throw missingField("bin");
  const bin = bins.find(
    ([name, file]) => !wanted || name === wanted || posix.join(file) === posix.join(wanted),
  );
  if (!bin) return refuse(call, wanted ?? "", "a name or path under `bin` in package.json");
  if (!HELP_FLAGS.includes(flag)) return refuse(call, flag, HELP_FLAGS.join(" or "));

  const path = pathIn(call, bin[1]);
  const label = `the program ${path}`;
  const ask: Ask = (command) =>
    runForHelp(call, label, [join(context.root, path), ...command, flag]);
  const module = { path, exports: undefined, selfContained: false };
  const code = scriptCode(
    { label, module, name: "cli-help" },
    setup.host.config,
    setup.host.settings,
  );
  context.comesFrom(startOfFile(path));
  const write = async (): Promise<Output> =>
    (await isCommand(ask, words))
      ? pages(call, ask, words, depth)
      : refuse(call, words.join(" "), "a command that the program's help lists");
  return context.outside({ ...code, reads: undefined }, write, undefined);
}

function refuse({ context }: RuleCall, asked: string, allowed: string): Output {
  context.warn({
    code: "forbidden-command",
    message: `a tag may not run "${asked}", so the block keeps its text`,
    remedy: `Give ${allowed}.`,
  });
  return undefined;
}

async function runForHelp(
  { context, setup }: RuleCall,
  label: string,
  run: readonly [string, ...string[]],
): Promise<string> {
  const { stdout, stderr } = await runCommand({
    label,
    run,
    cwd: join(context.root, setup.folder),
    env: { NO_COLOR: "1", FORCE_COLOR: undefined },
    limits: context.project,
  });
  const help = trimEdges(isBlank(stdout) ? stderr : stdout);
  if (help !== "") return help;
  throw new Problem({
    code: "command-failed",
    message: `${label} printed no help`,
    remedy: "Set `helpFlag` to the one that it knows: --help or -h.",
  });
}

/** A word from a tag reaches the program only after the program has listed it. */
async function isCommand(ask: Ask, words: readonly string[]): Promise<boolean> {
  for (const [index, word] of words.entries()) {
    const help = parseHelp(await ask(words.slice(0, index)));
    if (!help || !subcommandsOf(help).includes(word)) return false;
  }
  return true;
}

function pages(call: RuleCall, ask: Ask, start: readonly string[], depth: number): Promise<Output> {
  const notes = once(() => findNotes(call.stored()));
  const aliasColumn = call.setup.profile.earliest;

  async function visit(words: readonly string[], levels: number): Promise<Fragment[]> {
    const text = await ask(words);
    const help = parseHelp(text);
    if (!help) return [{ type: "code", value: text, lang: "txt" }];
    // A program that ignores its arguments gives the same page again.
    if (words.length > 0 && help.usage.names.at(-1) !== words.at(-1)) return [];
    const fragments = helpPage(help, { recurses: levels > 1, aliasColumn, notes });
    for (const word of levels > 1 ? subcommandsOf(help) : []) {
      fragments.push(...(await visit([...words, word], levels - 1)));
    }
    return fragments;
  }
  return visit(start, depth);
}
