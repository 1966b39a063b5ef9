// Where a script that we cannot see may fill a block, we take charge only of what we can explain.
import type { RecordedCommand } from "../config/recorded-commands.js";
import { bodyOf, tagOf, type LocatedBlock } from "../core/document.js";
import { isFormatted } from "../core/formatting.js";
import type { History } from "../core/history.js";
import { rendersAlike } from "../core/impact.js";
import { fixOf, isLookAlike, type Rendering } from "../core/policy.js";
import { DIALECTS } from "../dialects/table.js";
import { isBlank } from "../text/lines.js";
import { remember } from "../text/memo.js";
import { isInTestFolder } from "../text/paths.js";
import { commandsAround } from "./dialect-slots.js";
import { ConfiguredDocs } from "./discover.js";

export class Ownership {
  private readonly scripted = new Map<string, Promise<boolean>>();

  constructor(
    private readonly docs: ConfiguredDocs,
    private readonly history: History,
  ) {}

  async isOurs(located: LocatedBlock): Promise<boolean> {
    const { document, block } = located;
    const isFixture = this.mayBeFixture(located);
    if (!block.unconfigured && !isFixture) return true;
    const former = isFixture ? await this.history.counterpart(located) : undefined;
    // A fixture whose body this commit changes is meant to have that body.
    if (former && bodyOf(former) !== bodyOf(located)) return false;
    const own = await this.wasOurs(located);
    if (own !== undefined) return own;
    if (!isFixture && !(await this.isTemplate(located)) && !(await this.isScripted(block.dialect)))
      return true;

    const answers = [];
    for (const other of document.blocks) {
      if (other.dialect === block.dialect && other.name === block.name)
        answers.push(await this.wasOurs({ document, block: other }));
    }
    return answers.includes(true) && !answers.includes(false);
  }

  /** Whether to warn of a block that is not ours: it is new, or only its input changed. */
  async deservesWarning(rendering: Rendering): Promise<boolean> {
    const former = await this.history.render(rendering);
    if (!former) return true;
    if (bodyOf(former) !== bodyOf(rendering)) return false;
    return former.trace.deferred
      ? tagOf(former) !== tagOf(rendering)
      : !rendersAlike(former, rendering);
  }

  /** Whether HEAD's inputs render to the body in HEAD. Undefined where HEAD cannot tell. */
  private async wasOurs(located: LocatedBlock): Promise<boolean | undefined> {
    const former = await this.history.render(located);
    if (former && isLookAlike(former) && !isBlank(bodyOf(former))) return false;
    if (!former || former.trace.deferred || former.result.kind === "kept") return undefined;
    if (former.result.kind === "failed") return false;
    const render = fixOf(former);
    return render === undefined || isFormatted(former, render);
  }

  /** Whether another tool's block is in a test folder, with no entry that puts us in charge. */
  private mayBeFixture({ document: { source }, block }: LocatedBlock): boolean {
    if (block.dialect === "mdt" || !isInTestFolder(source.path)) return false;
    return this.docs.projectOf(source.path).config.dialects?.[block.dialect] === undefined;
  }

  /** Whether its file is meant to stay unfilled, since a command only prints from it. */
  private async isTemplate({
    document: { source, project },
    block,
  }: LocatedBlock): Promise<boolean> {
    const commands = await commandsAround(project.folder, this.docs.reader, { printing: true });
    const tool = DIALECTS.find(({ name }) => name === block.dialect);
    const own = commands.filter((command) => command.tool === block.dialect);
    if (!tool || own.length === 0) return false;
    const { readCommands } = await import("../dialects/command-options.js");
    const filling = await commandsAround(project.folder, this.docs.reader);
    const namesIt = (all: readonly RecordedCommand[]): boolean =>
      readCommands(tool, all).some((one) => one.tool === tool.name && one.names(source.path));
    return namesIt(own) && !namesIt(filling);
  }

  private isScripted(dialect: string): Promise<boolean> {
    return remember(this.scripted, dialect, async () =>
      (await import("../dialects/scripts.js")).isRunByScript(this.docs.snapshot, dialect),
    );
  }
}
