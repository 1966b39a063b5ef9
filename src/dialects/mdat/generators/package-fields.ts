// The fields of a package.json that may be written in several ways, read as npm reads them.
import { isTable, ownValue, type Table } from "../../../formats/data/values.js";

export interface Person {
  readonly name: string;
  readonly url: string | undefined;
}

const HOSTS: Table = { github: "github.com", gitlab: "gitlab.com", bitbucket: "bitbucket.org" };

/** The text under a chain of keys. Undefined if it is blank, or no text. */
export function textAt(table: unknown, ...keys: string[]): string | undefined {
  const value = keys.reduce(ownValue, table);
  return (typeof value === "string" && value.trim()) || undefined;
}

export function authorOf(manifest: Table): Person | undefined {
  const line = textAt(manifest, "author");
  const name = line?.split(/[<(]/, 1)[0]?.trim() ?? textAt(manifest, "author", "name");
  const url = line ? /\(([^()]+)\)/.exec(line)?.[1] : textAt(manifest, "author", "url");
  return name ? { name, url } : undefined;
}

export function licenceOf(manifest: Table): string | undefined {
  return textAt(manifest, "license") ?? textAt(manifest, "license", "type");
}

/** The address of the repository's web page, however it is cloned. */
export function repositoryOf(manifest: Table): string | undefined {
  const written = textAt(manifest, "repository") ?? textAt(manifest, "repository", "url");
  const address = written?.split("#", 1)[0]?.replace(/(?:\.git)?\/?$/, "");
  if (!address) return undefined;
  const [, service = "github", slug] = /^(?:(\w+):)?([\w.-]+\/[\w.-]+)$/.exec(address) ?? [];
  const host = textAt(HOSTS, service);
  if (slug && host) return `https://${host}/${slug}`;

  const web = /^(?:git\+)?(https?:\/\/)(?:[^@/]*@)?(.+)$/.exec(address);
  if (web) return web.slice(1).join("");
  const clone = /^(?:[\w+]+:\/\/)?(?:[^@/]*@)?([\w.-]+)(?::\d+\/|[:/])(.+)$/.exec(address);
  return clone ? `https://${clone.slice(1).join("/")}` : undefined;
}

export function issuesOf(manifest: Table): string | undefined {
  const written = textAt(manifest, "bugs") ?? textAt(manifest, "bugs", "url");
  if (written) return written;
  const repository = repositoryOf(manifest);
  const host = repository?.split("/")[2];
  return repository && Object.values(HOSTS).includes(host) ? `${repository}/issues` : undefined;
}

/** The texts of a table such as `engines`, in order. */
export function entriesAt(manifest: Table, key: string): [string, string][] {
  const value = ownValue(manifest, key);
  return Object.entries(isTable(value) ? value : {}).filter(
    (entry): entry is [string, string] => typeof entry[1] === "string",
  );
}

/** The package's programs, as names and paths. */
export function binsOf(manifest: Table): [string, string][] {
  const only = textAt(manifest, "bin");
  const name = textAt(manifest, "name")?.split("/").at(-1) ?? "";
  return only === undefined ? entriesAt(manifest, "bin") : [[name, only]];
}
