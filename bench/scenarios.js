// Each scenario prepares the repository, names a process to time, and checks that it did its job.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { LINKING, sharedText } from "./repository.js";

const here = (...parts) => path.join(import.meta.dirname, ...parts);
const CLI = here("../dist/cli/main.cjs");
const MARKDOWN_MAGIC = here("../test/tools/node_modules/markdown-magic/cli.js");

let edition = 0;

function stageSource(repository) {
  repository.write("src/p0/f0.ts", `export const edition = ${++edition};\n`);
  repository.git("add", "src/p0/f0.ts");
}

function stageProvider(repository) {
  const [name, text] = repository.tags.provider(0, sharedText(`0.${++edition}`));
  repository.write(name, text);
  repository.git("add", name);
}

function dropCache({ root }) {
  fs.rmSync(path.join(root, ".git", "docs-staged"), { recursive: true, force: true });
}

function assertRefreshed(repository, ...where) {
  const found = repository.git(
    "grep",
    ...where,
    "-lF",
    sharedText(`0.${edition}`).split("\n")[0],
    "--",
    ...repository.consumers,
  );
  assert.equal(found.trim().split("\n").length, 10);
}

function assertStaged(repository, { status }) {
  assert.equal(status, 0);
  assertRefreshed(repository, "--cached");
  assertRefreshed(repository);
  assert.equal(
    repository.git("diff-index", "--cached", "--name-only", "HEAD").trim().split("\n").length,
    11,
  );
  repository.commit();
}

/** In the order in which they take turns. Every hook run is followed by its commit, as in life. */
export const SCENARIOS = {
  cold: {
    prepare(repository) {
      stageProvider(repository);
      dropCache(repository);
    },
    args: [CLI],
    verify: assertStaged,
  },
  provider: { prepare: stageProvider, args: [CLI], verify: assertStaged },
  floor: {
    prepare: stageSource,
    args: [here("floor.cjs")],
    verify: (_repository, { status }) => assert.equal(status, 0),
  },
  quiet: {
    prepare: stageSource,
    args: [CLI],
    verify(repository, { status, stdout, stderr }) {
      assert.deepEqual([status, stdout + stderr], [0, ""]);
      repository.commit();
    },
  },
  check: {
    prepare: dropCache,
    args: [CLI, "check"],
    verify({ files }, { status, stderr }) {
      assert.deepEqual([status, stderr], [0, `Checked ${files / 10} blocks: all in sync.\n`]);
    },
  },
  suggest: {
    prepare: dropCache,
    args: [CLI, "suggest"],
    verify: ({ files }, { stdout }) =>
      assert.equal(stdout.match(/ copied from src/g).length, files / 200),
  },
};

/** What only a project with `links` is timed for. */
export const LINK_SCENARIOS = {
  page: {
    ...SCENARIOS.quiet,
    prepare(repository) {
      fs.appendFileSync(path.join(repository.root, "notes/p0/f0.md"), `Line ${++edition}.\n`);
      repository.git("add", "notes/p0/f0.md");
    },
  },
  rename: {
    prepare(repository) {
      const name = repository.git("ls-files", "handbook*").trim();
      repository.git("mv", name, name === "handbook.md" ? "handbook-2.md" : "handbook.md");
    },
    args: [CLI],
    verify(repository, { status }) {
      const name = repository.git("ls-files", "handbook*").trim();
      const found = repository.git("grep", "--cached", "-lF", `(../${name})`, "--", "guides");
      assert.deepEqual([status, found.trim().split("\n")], [0, LINKING]);
      repository.commit();
    },
  },
};

function assertUpdated(repository, { status }) {
  assert.equal(status, 0);
  assertRefreshed(repository);
  repository.git("add", ...repository.consumers);
  repository.commit();
}

const dropMdtCache = ({ root }) =>
  fs.rmSync(path.join(root, ".mdt"), { recursive: true, force: true });
const passes = (_repository, { status }) => assert.equal(status, 0);
const mdt = (command, prepare, verify) => ({ program: "mdt", args: [command], prepare, verify });

/** The real tools, by the tags that they read. The warm runs of mdt follow one that has filled its cache. */
export const PEERS = {
  "markdown-magic": {
    magic: { prepare: stageProvider, args: [MARKDOWN_MAGIC], verify: assertUpdated },
  },
  native: {
    mdtCheckCold: mdt("check", dropMdtCache, passes),
    mdtCheck: mdt("check", () => undefined, passes),
    mdtQuiet: mdt("update", stageSource, (repository, result) => {
      passes(repository, result);
      repository.commit();
    }),
    mdtUpdate: mdt("update", stageProvider, assertUpdated),
    mdtUpdateCold: mdt(
      "update",
      (repository) => {
        stageProvider(repository);
        dropMdtCache(repository);
      },
      assertUpdated,
    ),
  },
};
