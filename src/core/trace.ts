import type { Place } from "../text/source.js";
import type { Assets, Block, ProjectCode, RemoteSource, Unshown } from "./block.js";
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
  readonly warnings: Finding[] = [];
  /** Those of the warnings that make the text unfit to commit. */
  readonly flaws: Finding[] = [];
  readonly objections: Finding[] = [];
  readonly lacking: Assets[] = [];
  /** The warning that it got for asking for a provider that there is not. */
  orphaned: Finding | undefined;
  origin: Place | undefined;
  unshown: Unshown | undefined;
  /** The milliseconds spent outside the snapshot. */
  outsideTime = 0;
  readsOwnBody = false;
  readsOwnFile = false;
  /** Whether some of what it read has itself been rendered anew in this run. */
  readsFix = false;
  /** Whether the body is in sync only because the project's Prettier makes it of the render. */
  followsPrettier = false;
  /** Whether a stand-in took the place of something outside the snapshot. */
  deferred = false;

  get code(): ProjectCode[] {
    return this.outside.filter((source) => source.kind === "code");
  }
}
