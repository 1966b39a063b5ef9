// node bench/waits.js: the work that people wait for, at a usual size and at ten times that.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const here = (name) => path.join(import.meta.dirname, name);
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("");
const block = (tag) => `<!-- {=${tag}} -->\n<!-- {/${/\w+/.exec(tag)}} -->\n\n`;
const filled = (unit, kilobytes) => unit.repeat((kilobytes * 1000) / unit.length);
const PROVIDER = { "a.t.md": "<!-- {@a} -->\n\nText.\n\n<!-- {/a} -->\n" };

class Scratch {
  root = fs.mkdtempSync(path.join(os.tmpdir(), "docs-staged-waits-"));
  env = { PATH: process.env.PATH, PEAK_MEMORY_FILE: `${this.root}.memory` };

  write(files) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(this.root, name)), { recursive: true });
      fs.writeFileSync(path.join(this.root, name), text);
    }
    return this;
  }

  replace(name, from, to) {
    const text = fs.readFileSync(path.join(this.root, name), "utf8");
    return this.write({ [name]: text.replaceAll(from, to) });
  }

  exec(program, ...args) {
    const { status, stderr } = spawnSync(program, args, {
      cwd: this.root,
      env: this.env,
      maxBuffer: 2 ** 30,
    });
    assert.equal(status, 0, String(stderr));
    return this;
  }

  git = (...args) =>
    this.exec("git", "-c", "user.name=bench", "-c", "user.email=bench@example.com", ...args);
  run = (...args) =>
    this.exec(
      process.execPath,
      "--require",
      here("peak-memory.cjs"),
      here("../dist/cli/main.cjs"),
      ...args,
    );
  add = () => this.git("add", "--all");
  commit = () => this.add().git("commit", "--quiet", "--message=step");
  start = (files) =>
    this.git("init", "--quiet", "--initial-branch=main").write(files).run("update").commit();
}

/** Pages of one pattern, as a reference of many functions has. */
function similarPages(count) {
  const page = (n) =>
    `# Function ${n}\n\n` +
    lines(12, (part) => {
      const subject = part % 3 === 0 ? `function ${n}` : `family ${n % (part + 2)}`;
      const code = lines(4, (line) => `call_${part}("${subject}", { option: ${line} });\n`);
      return `## Part ${part}\n\nThis part tells how ${subject} treats its argument number ${part}, what it gives back when that is left out, and which errors it may raise on the way.\n\n\`\`\`js\n${code}\`\`\`\n\n`;
    });
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`docs/f${n}.md`, page(n)]));
}

const onPages = (...args) => ({
  size: 300,
  prepare: (scratch, size) => scratch.start(similarPages(size)),
  args,
});
const onOnePage = (size, text) => ({
  size,
  prepare: (scratch, count) => scratch.write({ ...PROVIDER, "a.md": text(count) }),
  args: ["update", "-q"],
});

/** `N` in a name is the size. */
const WAITS = {
  "a quiet commit back on a branch, with a config that loads for N ms": {
    size: 700,
    prepare(scratch, size) {
      const config = `const fs = require("fs");\nfor (const end = Date.now() + ${size}; Date.now() < end; );\nconst note = fs.readFileSync("note.txt", "utf8");\nmodule.exports = { generators: { note: () => note } };\n`;
      scratch.start({
        "docs-staged.config.cjs": config,
        "note.txt": "One.",
        "a.md": block("note"),
      });
      scratch.write({ "a.txt": "a" }).add().run().commit().git("switch", "-qc", "side");
      scratch.write({ "note.txt": "Two." }).add().run().commit().git("switch", "-q", "main");
      scratch.write({ "a.txt": "b" }).add();
    },
    args: [],
  },
  "`check`, N similar pages": onPages("check"),
  "`init`, N similar pages": onPages("init"),
  "`suggest`, N similar pages": onPages("suggest"),
  "`keep`, N edits": {
    size: 400,
    prepare: (scratch, size) =>
      scratch
        .start({
          "a.py": lines(size, (n) => `total_${n} = price * ${n}\n`),
          "a.md": block('code:"a.py"'),
        })
        .replace("a.md", "price", "cost"),
    args: ["keep"],
  },
  "`keep`, one edit in a provider of N lines": {
    size: 2000,
    prepare: (scratch, size) =>
      scratch
        .start({
          "a.t.md": `<!-- {@a} -->\n\n${lines(size / 2, (n) => `Line ${n} of *it*.\n\n`)}<!-- {/a} -->\n`,
          "a.md": block("a"),
        })
        .replace("a.md", "Line 500 of", "Line 500, of"),
    args: ["keep"],
  },
  "the hook, N tags on one source": {
    size: 120,
    prepare: (scratch, size) =>
      scratch
        .start({
          "a.py": lines(size, (n) => `def step${n}(a):\n    return a + ${n}\n\n\n`),
          "a.md": lines(size, (n) => block(`code:"a.py#step${n}"`)),
        })
        .replace("a.py", "a + ", "a - ")
        .add(),
    args: [],
  },
  "`update`, N kB of prose": onOnePage(
    900,
    (size) => filled("Some `prose`, with a [link](a.md).\n\n", size) + block("a"),
  ),
  "`update`, N blocks in a page": onOnePage(2000, (size) => block("a").repeat(size)),
  "`update`, N kB of unclosed comments and backticks": onOnePage(
    300,
    (size) => block("a") + filled("a <!-- ` `` ", size),
  ),
};

function measure({ prepare, args }, size) {
  const scratch = new Scratch();
  try {
    prepare(scratch, size);
    const started = performance.now();
    scratch.run(...args);
    const memory = fs.readFileSync(scratch.env.PEAK_MEMORY_FILE, "utf8") / 1024;
    return [performance.now() - started, memory].map((one) => Math.round(one).toLocaleString("en"));
  } finally {
    for (const one of [scratch.root, scratch.env.PEAK_MEMORY_FILE])
      fs.rmSync(one, { recursive: true, force: true });
  }
}

console.log(
  "| Work | N | ms | MiB | Ten times N: ms | MiB |\n| --- | --: | --: | --: | --: | --: |",
);
for (const [name, wait] of Object.entries(WAITS).filter(([one]) =>
  one.includes(process.argv[2] ?? ""),
)) {
  const figures = [wait.size, 10 * wait.size].flatMap((size) => measure(wait, size));
  console.log(`| ${[name, wait.size.toLocaleString("en"), ...figures].join(" | ")} |`);
}
