// node bench/growth.js: how the time and memory of `update` grow with one file.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const here = (name) => path.join(import.meta.dirname, name);
const BLOCK = "<!-- {=a} -->\n<!-- {/a} -->\n\n";
const filled = (unit, megabytes) => unit.repeat((megabytes * 1e6) / unit.length);
const PROSE = "Some `prose`, with a [link](a.md).\n\n";

const DOCUMENTS = {
  "0.9 MB of prose": filled(PROSE, 0.9) + BLOCK,
  "9 MB of prose": filled(PROSE, 9) + BLOCK,
  "2,000 blocks": BLOCK.repeat(2000),
  "20,000 blocks": BLOCK.repeat(20_000),
  "0.3 MB of unclosed comments and backticks": BLOCK + filled("a <!-- ` `` ", 0.3),
  "3 MB of them": BLOCK + filled("a <!-- ` `` ", 3),
};

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-growth-"));
const env = { PATH: process.env.PATH, PEAK_MEMORY_FILE: path.join(cwd, "memory") };
const args = ["--require", here("peak-memory.cjs"), here("../dist/cli/main.cjs"), "update", "-q"];
try {
  fs.writeFileSync(path.join(cwd, "a.t.md"), "<!-- {@a} -->\n\nText.\n\n<!-- {/a} -->\n");
  console.log("| Document | ms | Peak MiB |\n| --- | --- | --- |");
  for (const [name, text] of Object.entries(DOCUMENTS)) {
    fs.writeFileSync(path.join(cwd, "a.md"), text);
    const started = performance.now();
    assert.equal(spawnSync(process.execPath, args, { cwd, env }).status, 0);
    const time = performance.now() - started;
    assert.match(fs.readFileSync(path.join(cwd, "a.md"), "utf8"), /Text\./);
    const memory = fs.readFileSync(env.PEAK_MEMORY_FILE, "utf8") / 1024;
    console.log(`| ${name} | ${time.toFixed(0)} | ${memory.toFixed(0)} |`);
  }
} finally {
  fs.rmSync(cwd, { recursive: true });
}
