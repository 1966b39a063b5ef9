import type { Profile } from "./profiles.js";
import type { BundledName, Content, Rule } from "./rule.js";

const bundled = (name: BundledName): Content => ({ kind: "bundled", name });
const compound = (...members: Content[]): Content => ({ kind: "compound", members });

const TITLE = bundled("title");
const BANNER = bundled("banner");
const BADGES = bundled("badges");
const DESCRIPTION = bundled("description");
const TOC = bundled("toc");
const CONTRIBUTING = bundled("contributing");
const LICENSE = bundled("license");

export interface Plugin {
  readonly packageName: string;
  readonly keywords: readonly string[];
  readonly content: Content;
}

export const CLI_HELP: Plugin = {
  packageName: "mdat-plugin-cli-help",
  keywords: ["cli-help", "cli"],
  content: bundled("cli-help"),
};

export const PLUGINS: readonly Plugin[] = [
  CLI_HELP,
  { packageName: "mdat-plugin-tldraw", keywords: ["tldraw"], content: bundled("tldraw") },
];

type Row = readonly [keyword: string, content: Content, traits?: Partial<Rule>];

function rowsOf({ earliest, hasSetupRules, requiresBasics: required }: Profile): Row[] {
  const always: Row[] = [
    ["title", TITLE, { order: 2, position: 1, required }],
    ["header", compound(TITLE, BANNER, BADGES, DESCRIPTION), { order: 2, position: 1 }],
    ["banner", BANNER, { position: 2 }],
    ["badges", BADGES, { position: 3 }],
    ["short-description", DESCRIPTION, { position: 4, required }],
    ["table-of-contents", TOC, { order: 1, position: 6 }],
    ["toc", TOC, { order: 1, position: earliest ? undefined : 6 }],
    ["contributing", CONTRIBUTING, { position: 15, required }],
    ["license", LICENSE, { position: 16, required }],
    ["footer", compound(CONTRIBUTING, LICENSE), { position: 17 }],
    ["code", bundled("code")],
    ["mdat", bundled("credit")],
  ];
  const later: Row[] = [
    ["description", DESCRIPTION, { position: 4 }],
    ["size", bundled("size")],
    ["size-table", bundled("size-table")],
  ];
  const setup: Row[] = [
    ["install", bundled("install")],
    ["dependencies", bundled("dependencies")],
  ];
  return [...always, ...(earliest ? [] : later), ...(hasSetupRules ? setup : [])];
}

/** The rules that a version has with no config. `isListed` tells what package.json depends on. */
export function bundledRules(
  profile: Profile,
  isListed: (packageName: string) => boolean,
): Map<string, Rule> {
  const plugins = PLUGINS.filter(
    ({ packageName }) => profile.bundlesPlugins || isListed(packageName),
  ).flatMap(({ keywords, content }) => keywords.map((keyword): Row => [keyword, content]));
  return new Map(
    [...rowsOf(profile), ...plugins].map(([keyword, content, traits]) => {
      const position = profile.legacy ? traits?.position : undefined;
      return [keyword, { content, order: 0, ...traits, position }];
    }),
  );
}
