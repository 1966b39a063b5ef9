// npm run bench -- [--files 1000,10000] [--tags native] [--runs 9] [--keep FOLDER]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { printReport } from "./report.js";
import { BenchRepository, TAGS } from "./repository.js";
import { LINK_SCENARIOS, PEERS, SCENARIOS } from "./scenarios.js";

const { values: options } = parseArgs({
  options: {
    files: { type: "string", default: "1000,10000,100000" },
    tags: { type: "string", default: Object.keys(TAGS).join() },
    runs: { type: "string", default: "9" },
    keep: { type: "string" },
  },
});

// NODE_EXTRA_CA_CERTS slows every start of Node, which would flatter the ratios.
const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|NODE_)/.test(name));
const env = { ...Object.fromEntries(inherited), GIT_CONFIG_GLOBAL: os.devNull };
const scratch = path.resolve(
  options.keep ?? fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-bench-")),
);

function runOnce(
  repository,
  { prepare, program = process.execPath, args, verify },
  preload = [],
  moreEnv = {},
) {
  prepare(repository);
  const settings = {
    cwd: repository.root,
    env: { ...env, ...moreEnv },
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  };
  const started = performance.now();
  const result = spawnSync(program, [...preload, ...args], settings);
  const milliseconds = performance.now() - started;
  try {
    verify(repository, result);
  } catch (error) {
    throw new Error(
      result.error?.code ??
        /EMFILE/.exec(result.stdout + result.stderr)?.[0] ??
        result.stderr.slice(-500),
      { cause: error },
    );
  }
  return milliseconds;
}

/** It is known only of a Node process. */
function peakMemory(repository, scenario) {
  if (scenario.program) return runOnce(repository, scenario) && undefined;
  const file = path.join(scratch, "peak-memory");
  const preload = ["--require", path.join(import.meta.dirname, "peak-memory.cjs")];
  runOnce(repository, scenario, preload, { PEAK_MEMORY_FILE: file });
  return Number(fs.readFileSync(file, "utf8")) / 1024;
}

function measure(files, tags) {
  const repository = new BenchRepository(path.join(scratch, `${tags}-${files}`), files, tags, env);
  if (!fs.existsSync(repository.root)) repository.create();
  const results = {};
  // The run for memory also warms the file system's cache.
  for (const [name, scenario] of Object.entries({
    ...SCENARIOS,
    ...(tags === "links" && LINK_SCENARIOS),
  })) {
    // Prettier alone takes many seconds for every document.
    if (/^(?:check|suggest)$/.test(name) && TAGS[tags].config) continue;
    results[name] = { scenario, memory: peakMemory(repository, scenario), times: [] };
  }
  for (const [name, scenario] of Object.entries(PEERS[tags] ?? {})) {
    try {
      results[name] = { scenario, memory: peakMemory(repository, scenario), times: [] };
    } catch (error) {
      console.log(`${scenario.program ?? tags} is left out at ${files} files: ${error.message}`);
      repository.git("reset", "--quiet", "--hard");
    }
  }
  for (let run = 0; run < Number(options.runs); run++) {
    for (const { scenario, times } of Object.values(results))
      times.push(runOnce(repository, scenario));
  }
  if (!options.keep) fs.rmSync(repository.root, { recursive: true });
  return { files, tags, results };
}

try {
  const sizes = options.files.split(",").map(Number);
  const measured = sizes.flatMap((files) =>
    options.tags.split(",").map((tags) => measure(files, tags)),
  );
  process.exitCode = printReport(measured) ? 0 : 1;
} finally {
  if (!options.keep) fs.rmSync(scratch, { recursive: true, force: true });
}
