// Under a badge, 3.3 leaves the title out of a contents list, and 3.7 lists it.
import test from "ava";
import { repository } from "../../support/project.js";
import { entry, installed, rewrites, v3 } from "./blocks.js";

const page = (list) => `![b](b.svg)\n\n# Kettle\n\n${v3("TOC", list)}\n## Fill\n`;
const AS_3_3 = page("- [Fill](#fill)");
const AS_3_7 = page("- [Kettle](#kettle)\n  - [Fill](#fill)");
const LISTED = { ...installed("^3.0.0"), ".gitignore": "node_modules\n" };

const onDisk = (version, folder = "") => ({
  [`${folder}node_modules/markdown-magic/package.json`]: { version },
});
const npmLock = (version, others = {}) => ({
  "package-lock.json": {
    lockfileVersion: 3,
    packages: {
      "": { devDependencies: { "markdown-magic": "^3.0.0" } },
      "node_modules/a/node_modules/markdown-magic": { version: "4.11.0" },
      "node_modules/markdown-magic": { version },
      ...others,
    },
  },
});
const text = (...lines) => `${lines.join("\n")}\n`;

/** Each has 3.3.0 for the project, and another copy for some package. */
const LOCKS = {
  "npm 7": npmLock("3.3.0"),
  "npm 6": {
    "package-lock.json": {
      lockfileVersion: 1,
      dependencies: {
        a: { dependencies: { "markdown-magic": { version: "3.7.0" } } },
        "markdown-magic": { version: "3.3.0" },
      },
    },
  },
  "pnpm 7": {
    "pnpm-lock.yaml": text(
      "specifiers:\n  markdown-magic: ^3.0.0\n",
      "devDependencies:\n  a: 1.0.0\n  markdown-magic: 3.3.0_peer@1.0.0\n",
      "packages:\n\n  /a/1.0.0:\n    dependencies:\n      markdown-magic: 3.7.0",
    ),
  },
  "pnpm 9": {
    "pnpm-lock.yaml": text(
      "importers:\n\n  .:\n    devDependencies:",
      "      markdown-magic:\n        specifier: ^3.0.0\n        version: 3.3.0(peer@1.0.0)\n",
      "snapshots:\n\n  a@1.0.0:\n    dependencies:\n      markdown-magic: 3.7.0",
    ).replaceAll("\n", "\r\n"),
  },
  "Yarn 1": {
    "yarn.lock": text(
      '\nmarkdown-magic@^3.6.0:\n  version "3.7.0"\n',
      '"markdown-magic@>=2 <4", markdown-magic@^3.0.0:\n  version "3.3.0"',
    ),
  },
  "Yarn 4": {
    "yarn.lock": text(
      '\n"markdown-magic@npm:3.7.0":\n  version: 3.7.0\n',
      '"markdown-magic@npm:^3.0.0, markdown-magic@npm:~3.3.0":\n  version: 3.3.0',
    ),
  },
  Bun: {
    "bun.lock": text(
      '{\n  "workspaces": {\n    "": {\n      "name": "kite",\n    },\n  },\n  "packages": {',
      '    "a/markdown-magic": ["markdown-magic@3.7.0", "", {}, "sha512-a"],',
      '    "markdown-magic": ["markdown-magic@3.3.0", "", {}, "sha512-b"],\n  }\n}',
    ),
  },
};

for (const [manager, lock] of Object.entries(LOCKS)) {
  test(`the lock file of ${manager} comes before the range`, (t) => {
    rewrites(t, page(), AS_3_3, { ...LISTED, ...lock });
  });
}

test("the config comes before the installed package, and that before the lock file", (t) => {
  const files = { ...LISTED, ...npmLock("3.7.0"), ...onDisk("3.3.0") };
  rewrites(t, page(), AS_3_3, files);
  rewrites(t, page(), AS_3_7, { ...files, ...entry({ version: 3 }) });
});

test("a broken package or lock file says nothing, nor does a copy that is not listed", (t) => {
  const broken = { "node_modules/markdown-magic/package.json": "{", "yarn.lock": "<<<<<<<\n" };
  rewrites(t, page(), AS_3_7, { ...LISTED, ...broken });
  rewrites(t, page(), AS_3_7, { ...onDisk("3.3.0"), ...npmLock("3.3.0") });
});

test("a workspace has its own copy, installed or locked", (t) => {
  const workspace = { "a/package.json": LISTED["package.json"], "a/README.md": page() };
  const own = { a: {}, "a/node_modules/markdown-magic": { version: "3.3.0" } };
  for (const copies of [{ ...onDisk("3.7.0"), ...onDisk("3.3.0", "a/") }, npmLock("3.7.0", own)]) {
    const project = rewrites(t, page(), AS_3_7, { ...LISTED, ...workspace, ...copies });
    t.is(project.read("a/README.md"), AS_3_3);
  }
});

test("text in the form that the range alone gives stays in sync", (t) => {
  rewrites(t, AS_3_7, AS_3_7, { ...LISTED, ...onDisk("3.3.0") });
});

for (const isCached of [false, true]) {
  test(`a lock file affects blocks only by the tool's version, cache: ${isCached}`, (t) => {
    const files = { ...LISTED, ...entry(true), ...npmLock("3.3.0"), "README.md": page() };
    const project = repository(t, files);
    if (isCached) t.is(project.stage({ "a.txt": "" }).commit().code, 0);

    const nested = { "node_modules/a/node_modules/markdown-magic": { version: "2.6.1" } };
    t.like(project.stage(npmLock("3.3.0", nested)).run(), { code: 0, output: "" });
    t.is(project.run("check", "--since", "HEAD").code, 0);

    project.stage(npmLock("3.7.0"));
    t.is(project.run("check", "--since", "HEAD").code, 1);
    t.is(project.write(npmLock("3.4.2")).commit().code, 0);
    t.is(project.committed("README.md"), AS_3_7);
  });
}

test("the cache does not outlive an install that makes a block read another file", (t) => {
  const readme = (body) => v3("fileTree src=src format=list", `- **src/**\n${body}`);
  const files = { ...LISTED, ...entry(true), "README.md": readme("  - a.js"), "src/a.js": "" };
  const project = repository(t, { ...files, ...onDisk("3.6.5") });
  t.is(project.stage({ "a.txt": "" }).commit().code, 0);
  t.is(project.write(onDisk("3.7.0")).stage({ "src/b.js": "" }).commit().code, 0);
  t.is(project.committed("README.md"), readme("  - a.js\n  - b.js"));
});
