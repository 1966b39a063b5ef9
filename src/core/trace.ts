import type { Place } from "../text/source.js";
import type { Block, Gravity, ProjectCode, RemoteSource, Unshown } from "./block.js";
import type { Finding } from "./diagnostic.js";
import type { NamedLines, NamedPart, NamedPath } from "./mentions.js";

/** Everything that one render of a block asked for and said. */
export class Trace {
  /** Files read whole, missing ones included. */
  readonly files = new Set<string>();
  /** Files of which only a part matters: templates and data. */
  readonly parts = new Set<string>();
  readonly folders: string[] = [];
  /** The providers asked for, found or not. `version` changes when the provider does. */
  readonly providers = new Map<string, { place: Place; version: string } | undefined>();
  /** The other blocks whose text is in what it read. */
  readonly blocks: (readonly Block[])[] = [];
  /** The paths in its tag, by their spelling there. */
  readonly namedPaths = new Map<string, NamedPath>();
  readonly namedParts: NamedPart[] = [];
  namedLines: NamedLines | undefined;
  readonly outside: (ProjectCode | RemoteSource)[] = [];
  readonly said: { readonly finding: Finding; readonly gravity: Gravity }[] = [];
  origin: Place | undefined;
  unshown: Unshown | undefined;
  /** The milliseconds spent outside the snapshot. */
  outsideTime = 0;
  readsOwnBody = false;
  /** Whether the body is text that people write, which a render only amends. */
  isOwnText = false;
  readsOwnFile = false;
  /** Whether some of what it read has itself been rendered anew in this run. */
  readsFix = false;
  /** Whether the body is in sync only because an optional formatter makes it of the render. */
  isReformatted = false;
  /** Whether a stand-in took the place of something outside the snapshot. */
  deferred = false;

  findings(...gravities: readonly Gravity[]): Finding[] {
    return this.said.filter((one) => gravities.includes(one.gravity)).map((one) => one.finding);
  }

  /** What every command warns of. */
  get warnings(): Finding[] {
    return this.findings("warning", "flaw");
  }

  /** The warning that it got for asking for a provider that does not exist. */
  get orphaned(): Finding | undefined {
    return this.warnings.find(({ code }) => code === "missing-provider");
  }

  get code(): ProjectCode[] {
    return this.outside.filter((source) => source.kind === "code");
  }
}
