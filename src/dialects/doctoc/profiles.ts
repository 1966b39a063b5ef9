import link from "anchor-markdown-header";
import earlierLink from "anchor-markdown-header-0.6";
import { versionParts } from "../../config/versions.js";

/** Where the versions of doctoc differ. */
export interface Profile {
  readonly link: (text: string, host: string, repeat: number, id?: string) => string;
  readonly repeatsOf: "anchor" | "text";
  readonly readsIds: boolean;
  readonly reducesReferences: boolean;
  readonly listsEmptyHeadings: boolean;
  readonly withNoHeadings: "empties" | "keeps";
  readonly hasMinlevel: boolean;
}

const V2_2: Profile = {
  // For Node.js the earlier library only throws.
  link: (text, host, repeat) => (host === "nodejs.org" ? link : earlierLink)(text, host, repeat),
  repeatsOf: "text",
  readsIds: false,
  reducesReferences: false,
  listsEmptyHeadings: true,
  withNoHeadings: "keeps",
  hasMinlevel: false,
};

const V2_5: Profile = {
  link,
  repeatsOf: "anchor",
  readsIds: true,
  reducesReferences: true,
  listsEmptyHeadings: false,
  withNoHeadings: "empties",
  hasMinlevel: true,
};

/** The one that a version means. For a range or none, all that it may mean, the likelier first. */
export function profilesOf(version: string | number | undefined): readonly [Profile, ...Profile[]] {
  const [major = 2, minor = 5] = versionParts(version);
  const isEarly = major < 2 || (major === 2 && minor < 3);
  if (/^[v=]?\d+\.\d+(?:\.\d+)?$/.test(String(version))) return [isEarly ? V2_2 : V2_5];
  return major < 2 ? [V2_2, V2_5] : [V2_5, V2_2];
}
