// Files of a commit, found by reading only the folders on the way to them. Listing them all
// costs as much as the repository is large.
import { remember } from "../../text/memo.js";
import { folderOf, inFolder, nameOf } from "../../text/paths.js";
import type { FileChange, Version } from "./changes.js";
import type { ObjectReader } from "./objects.js";
import { gitFailed } from "./run.js";

/** The records of a tree, "MODE NAME\0OID", by name. Each character stands for one byte. */
type Folder = ReadonlyMap<string, string>;

const FOLDER_MODE = "40000";
const NO_FOLDER: Promise<Folder> = Promise.resolve(new Map<string, string>());

const toBytes = (name: string): string => Buffer.from(name).toString("latin1");
const fromBytes = (name: string): string => Buffer.from(name, "latin1").toString();

function parseRecord(record: string | undefined): { file?: Version; folder?: string } {
  if (record === undefined) return {};
  const mode = parseInt(record, 8).toString(8);
  const oid = Buffer.from(record.slice(record.indexOf("\0") + 1), "latin1").toString("hex");
  if (mode === FOLDER_MODE) return { folder: oid };
  // Early git stored all permissions, and reads such a mode as one of its two.
  const usual = parseInt(mode, 8) & 0o100 ? "100755" : "100644";
  return { file: { mode: mode.startsWith("100") ? usual : mode, oid } };
}

export class Trees {
  private readonly byObject = new Map<string, Promise<Folder>>();
  private readonly byPath = new Map<string, Promise<Folder>>();
  private readonly record: RegExp;

  /** `base` is the commit or tree that files are looked up in. */
  constructor(
    private readonly objects: ObjectReader,
    private readonly base: string,
  ) {
    this.record = new RegExp(`[^\\0]+\\0[^]{${base.length / 2}}`, "g");
  }

  async version(path: string): Promise<Version | undefined> {
    const folder = await this.folderAt(folderOf(path));
    return parseRecord(folder.get(toBytes(nameOf(path)))).file;
  }

  /** From another commit to the base. */
  async changesSince(commit: string): Promise<FileChange[]> {
    if (commit === this.base) return [];
    return this.compare("", `${commit}^{tree}`, `${this.base}^{tree}`);
  }

  private async compare(path: string, from?: string, to?: string): Promise<FileChange[]> {
    const [was, is] = await Promise.all([this.read(from), this.read(to)]);
    const names = [...new Set([...was.keys(), ...is.keys()])];
    const changes = names
      .filter((name) => was.get(name) !== is.get(name))
      .map(async (name) => {
        const [before, after] = [parseRecord(was.get(name)), parseRecord(is.get(name))];
        const own = {
          path: inFolder(path, fromBytes(name)),
          before: before.file,
          after: after.file,
        };
        const inside = await this.compare(own.path, before.folder, after.folder);
        return (own.before ?? own.after) ? [own, ...inside] : inside;
      });
    return (await Promise.all(changes)).flat();
  }

  private folderAt(path: string): Promise<Folder> {
    return remember(this.byPath, path, async () => {
      if (path === "") return this.read(`${this.base}^{tree}`);
      const parent = await this.folderAt(folderOf(path));
      return this.read(parseRecord(parent.get(toBytes(nameOf(path)))).folder);
    });
  }

  private read(name: string | undefined): Promise<Folder> {
    if (name === undefined) return NO_FOLDER;
    return remember(this.byObject, name, async () => {
      const bytes = await this.objects.read(name);
      if (bytes === "huge") throw gitFailed(["cat-file"], `the tree ${name} is too large`);
      const folder = new Map<string, string>();
      for (const record of bytes.toString("latin1").match(this.record) ?? []) {
        folder.set(record.slice(record.indexOf(" ") + 1, record.indexOf("\0")), record);
      }
      return folder;
    });
  }
}
