// What a dialect hands to the pipeline, and what the pipeline hands to a block being rendered.
import type { Place, Source, Span } from "../text/source.js";
import type { Diagnostic, Finding } from "./diagnostic.js";
import type { NamedLines, NamedPart } from "./mentions.js";
import { Reads } from "./reads.js";

/** The three parts follow one another with no gap. */
export interface Tagged {
  readonly name: string;
  readonly open: Span;
  readonly body: Span;
  readonly close: Span;
}

/** Named text that blocks elsewhere in the project may ask for. */
export interface Provider extends Tagged {
  readonly parameters: readonly string[];
  /** What is wrong with its tags. Its consumers fail with this, so the cause is reported once. */
  readonly fault?: Finding;
  /** Whether a second provider of its name is only a warning, until a block asks for it. */
  readonly onlyWarns?: boolean;
}

/** For a block's `order`: after every block that may add headings. */
export const AFTER_CONTENT = 1_000_000;

export interface Block extends Tagged {
  readonly dialect: string;
  /** The blocks of a file are rendered by this, then from the top. The default is 0. */
  readonly order?: number;
  /** For a bare placeholder, whose body and close are empty: the tag to write after a body. */
  readonly missingClose?: string;
  /** The provider that it asks for. */
  readonly provider?: string;
  /** Set if its tool may be set up in a script that we cannot see, so our render may be wrong. */
  readonly unconfigured?: boolean;
  /** Set if its errors are only warnings, since an earlier release passed over its tags. */
  readonly onlyWarns?: boolean;
  /**
   * The comments that mark it, where those are not `open` and `close`. With none, it may be plain
   * text that looks like a block, until its render finds a source.
   */
  readonly comments?: readonly Span[];
  /** Gives the new body, or undefined to keep the old one. Throws a `Problem` on bad input. */
  render(context: RenderContext): Promise<string | Rendered | undefined>;
}

export interface Rendered {
  readonly body: string;
  /** Whether another body is in sync all the same. */
  readonly accepts?: (stored: string) => boolean;
}

export interface Scan {
  /** In the order of the file, none inside another. */
  readonly blocks: readonly Block[];
  readonly providers?: readonly Provider[];
  /** Reported whenever the file is checked, updated or staged. */
  readonly diagnostics?: readonly Diagnostic[];
  /** What only `doctor` reports. */
  readonly advice?: readonly Finding[];
}

/** The project's own code, which reads the work tree and not the snapshot. */
export interface ProjectCode {
  readonly kind: "code";
  /** For messages, such as `the command of data "git"`. */
  readonly label: string;
  /** Where it is defined. */
  readonly place: Place;
  /** The files that it is declared to read. */
  readonly inputs: { readonly folder: string; readonly patterns: readonly string[] } | undefined;
  /** For JavaScript: what it reads, filled in as it runs. */
  readonly reads?: Reads;
}

/** Whether nothing tells what the code reads, so that it has to run on every commit. */
export function mayReadAnything({ inputs, reads }: ProjectCode): boolean {
  return !inputs && (!reads || reads.gap !== undefined);
}

export interface RemoteSource {
  readonly kind: "remote";
  readonly url: string;
}

/** What a run does besides bringing blocks up to date. */
export interface RunMode {
  /** The result goes to a copy (`--out`, `--print`) and not to the file. */
  readonly publishing?: boolean;
  /** It makes the files that blocks refer to. Only an `update` that writes does. */
  readonly makesFiles?: boolean;
  /** It runs scripts before it selects blocks, to see what they read. */
  readonly watchesScripts?: boolean;
}

/**
 * What a warning may stop. A `flaw`, such as a hole in the text, stops the commit that brings it
 * about. An `objection` stops the hook from writing this render. A `blocker` makes the block stale.
 */
export type Gravity = "warning" | "flaw" | "objection" | "blocker";

export interface ProjectSettings {
  readonly folder: string;
  readonly maxFileSize: number;
  /** Seconds that a command, a plugin or a fetch may take. */
  readonly timeLimit: number;
  readonly allowHosts: readonly string[];
}

export interface ReadOptions {
  /**
   * The part of the file that matters, if it can be told. Only the blocks there are rendered
   * first, so two files may quote sections of each other.
   */
  readonly narrow?: (text: string) => Span | undefined;
}

/** Given a source's text, lists what a block does not show of it, by a name for each part. */
export type Unshown = (
  text: string,
) => ReadonlyMap<string, string> | Promise<ReadonlyMap<string, string>>;

export interface ProvidedText {
  readonly source: Source;
  readonly provider: Provider;
  /** Its body, with the blocks inside it rendered. */
  readonly text: string;
}

/** These are not recorded as inputs. Use them for messages, and for what a block's text leaves open. */
export interface Hints {
  /** The block's file in HEAD. */
  committed(): Promise<string | undefined>;
  /** Whether the block's body in HEAD is known to be no render: it is stale there, or new. */
  wasNotInSync(): Promise<boolean>;
  /** A file as it was before the commit under way, if the block's tag is still the same. */
  previous(path: string): Promise<string | undefined>;
  /** A way to read files in each of the latest commits that changed one of `paths`, newest first. */
  commitsOf(paths: readonly string[]): AsyncIterable<(path: string) => Promise<string | undefined>>;
  /** The project's other files with a block of this dialect and name. It searches them all. */
  peers(): Promise<readonly Source[]>;
  providerNames(): Promise<readonly string[]>;
}

/**
 * A block's only way to the world. Everything that it asks for is recorded as an input. Paths
 * start at the root (see `locate`), and text has `\n` line ends. Await one call at a time.
 */
export interface RenderContext {
  /** The file that holds the block. */
  readonly path: string;
  /** The absolute path of the work tree, for running code. Never read from it. */
  readonly root: string;
  readonly project: ProjectSettings;
  readonly mode: RunMode;

  /** As `resolvePath`, for a path that stands in the tag. The tag then follows a rename. */
  locate(written: string, folder: string, projectFolder: string): string;
  /** Has the tag follow a part of a file. */
  follows(part: NamedPart | NamedLines): void;
  /** A text file with its own blocks rendered. Fails if it is missing or ignored. */
  read(path: string, options?: ReadOptions): Promise<string>;
  readIfPresent(path: string): Promise<string | undefined>;
  /** A file as it is stored, for one that may be needed. Its blocks are not rendered. */
  peek(path: string): Promise<string | undefined>;
  /** With `ignoredToo`, build output is found in the work tree. Never show its content. */
  readBytes(path: string, options?: { ignoredToo?: boolean }): Promise<Buffer | undefined>;
  /** Reads data that a config names. A change to it counts only if it changes the result. */
  consult(path: string): Promise<string>;
  /** The tracked files at any depth below a folder. */
  list(folder: string): readonly string[];
  provider(name: string): Promise<ProvidedText | undefined>;

  /** The block's present body. */
  body(): string;
  /** The body, as text that people write. An edit of it is no hand edit, and no formatter sees it. */
  ownText(): string;
  /**
   * The block's file with the blocks before it in `order` rendered, and where its body is there.
   * It and the later ones keep their bodies, or have none if `pending` is "empty".
   */
  document(pending?: "kept" | "empty"): Promise<{ text: string; body: Span }>;
  readonly hints: Hints;

  /**
   * Reaches outside the snapshot. A block is first rendered with `standIn` as the result, to
   * learn its inputs, and then again with `action` only if it has to be.
   */
  outside<T>(source: ProjectCode | RemoteSource, action: () => Promise<T>, standIn: T): Promise<T>;
  /** Records code that has run without `outside`. */
  declare(code: ProjectCode): void;

  /** Names where the text is edited. The default is the first provider or file that was read. */
  comesFrom(place: Place, unshown?: Unshown): void;
  warn(finding: Finding, gravity?: Gravity): void;
}
