// Random histories of a project as a team works in it: with commands, watched scripts and line
// ranges, links, private files of every kind, squashes, rebases, sparse checkouts and stray updates.
import assert from "node:assert/strict";
import test from "ava";
import { hook, update } from "docs-staged";
import fc from "fast-check";
import { consumer } from "../support/native.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const CONFIG = `import fs from "node:fs";
const paths = (folder) => fs.readdirSync(folder).flatMap((name) =>
  name === ".DS_Store" ? [] : fs.readdirSync(folder + "/" + name).map((file) => [folder, name, file].join("/")));
export default {
  links: true,
  dialects: { "markdown-magic": true, embedme: true },
  data: { declared: { command: "cat declared/*/*.txt", watch: ["declared/**"] }, unknown: { command: "cat unknown/*/*.txt" } },
  generators: {
    read: () => paths("read").map((path) => fs.readFileSync(path, "utf8")).join(""),
    listed: () => paths("listed").map((path) => path.replace(/.*\\/|\\..*/g, "")).join("\\n"),
  },
};`;
const inline = (name) => `<!-- {~${name}:"\\n\\n{{ ${name} }}\\n"} --><!-- {/${name}} -->\n`;
/** Each folder feeds the page of its name. A file's name is also its text. */
const FED = {
  read: consumer("read"),
  listed: consumer("listed"),
  declared: inline("declared"),
  unknown: inline("unknown"),
};
const FOLDERS = Object.keys(FED);
const RANGES = [
  (first, last) => consumer(`code:"code.js#L${first}-L${last}"`),
  (first, last) =>
    `<!-- doc-gen CODE src=code.js lines=${first}-${last} -->\n<!-- end-doc-gen -->\n`,
  (first, last) => `<!-- embedme code.js#L${first}-L${last} -->\n\`\`\`js\n\`\`\`\n`,
];
const FILES = {
  ".gitignore": "*.local\n.DS_Store\n",
  "docs-staged.config.mjs": CONFIG,
  "code.js": "top();\nabove();\nfirst();\nlast();\nbelow();\n",
  "manual/guide.md": "# Guide\n\n## Start\n\nFill the kettle, and switch it on.\n",
  "links.md": "[Start](manual/guide.md#start)\n\nThe end.\n",
  "range.md": RANGES.map((range) => range(3, 4)).join("\n"),
  ...Object.fromEntries(
    FOLDERS.flatMap((folder) => [
      [`${folder}.md`, FED[folder]],
      [`${folder}/in/in0.txt`, "in0\n"],
      [`${folder}/out/out0.txt`, "out0\n"],
    ]),
  ),
};

class Team {
  count = 0;
  /** The files with private text, and that text. */
  drafts = new Map();

  constructor(scope) {
    this.project = repository(scope).write(FILES);
    this.git = (...args) => this.project.git("-c", "core.hooksPath=/nowhere", ...args);
  }

  name(kind) {
    return `${kind}${++this.count}x`;
  }

  async update(paths) {
    const { diagnostics } = await update({ cwd: this.project.root, paths });
    assert.deepEqual(
      diagnostics.filter(({ code }) => code === "internal"),
      [],
    );
  }

  /** Gives whether the hook let the commit through. */
  async commit() {
    const { exitCode, diagnostics, changes, applied } = await hook({ cwd: this.project.root });
    assert.notEqual(exitCode, 2, JSON.stringify(diagnostics));
    const tracked = this.git("ls-files", "--cached")
      .split("\n")
      .filter((path) => !this.drafts.get(path)?.isNew);
    for (const folder of applied === "index" ? FOLDERS : []) {
      if (!changes.some(({ path }) => path === `${folder}.md`)) continue;
      const names = tracked.flatMap(
        (path) => new RegExp(`^${folder}/\\w+/(\\w+)`).exec(path)?.[1] ?? [],
      );
      const shown = this.project.staged(`${folder}.md`).match(/^\w+$/gm) ?? [];
      assert.deepEqual(shown.sort(), names.sort(), `${folder}.md is not what the commit gives`);
    }
    this.assertSound(exitCode === 0);
    if (exitCode === 0) this.git("commit", "--quiet", "--allow-empty", "--message", "step");
    return exitCode === 0;
  }

  assertSound(isPassed) {
    const staged = this.git("grep", "--cached", "-h", "", "--", "*.md");
    assert.doesNotMatch(staged, /secret/);
    for (const [, code] of staged.matchAll(/```js\n([^`]*)```/g))
      assert.match(code, /^first\(\);\n(?:inner.*\n)*last\(\);\n$/);
    const [, page, anchor] = /\((.*)#(.*)\)/.exec(this.project.staged("links.md"));
    if (isPassed) assert.match(this.project.staged(page), new RegExp(`^## ${anchor}$`, "im"));
    for (const [path, { text }] of this.drafts) assert.ok(this.project.read(path).includes(text));
  }

  addLine(under) {
    const line = `${this.name(under === "first" ? "inner" : "outer")}();`;
    this.project.edit("code.js", `${under}();\n`, `${under}();\n${line}\n`);
  }

  /** Drops all that is not committed. */
  tidy() {
    this.git("reset", "--quiet", "--hard");
    this.git("clean", "--quiet", "-fdx");
    if (this.isSparse) this.git("sparse-checkout", "disable");
    this.isSparse = false;
    this.drafts.clear();
  }

  /** Commits a new page with a range on a branch, and moves its lines on main. */
  async diverge(dialect) {
    this.tidy();
    this.git("checkout", "--quiet", "-B", "side");
    const lines = this.project.read("code.js").split("\n");
    const [first, last] = ["first();", "last();"].map((line) => lines.indexOf(line) + 1);
    this.project.stage({ [`${this.name("range")}.md`]: RANGES[dialect](first, last) });
    await hook({ cwd: this.project.root });
    // What the hook made of other pages would only conflict.
    this.git("checkout", "HEAD", "--", ...FOLDERS.map((folder) => `${folder}.md`));
    this.git("commit", "--quiet", "--message", "side");
    this.git("checkout", "--quiet", "main");
    this.addLine("top");
    this.git("add", "code.js");
    assert.ok(await this.commit());
  }
}

const STEPS = {
  add(team, { folder }) {
    const name = team.name("file");
    team.project.stage({ [`${folder}/in/${name}.txt`]: `${name}\n` });
    return team.commit();
  },
  draft(team, { folder, choice }) {
    const text = team.name("secret");
    const kind = ["untracked", "intended", "ignored", "modified"][choice % 4];
    // The commands take only `.txt`, since any command can read an ignored file.
    const file = { ignored: `${text}.local`, modified: "in0.txt" }[kind] ?? `${text}.txt`;
    const path = `${folder}/in/${file}`;
    team.project.write({ [path]: `${text}\n`, [`${folder}/.DS_Store`]: "" });
    team.drafts.set(path, { text, isNew: kind !== "modified" });
    if (kind === "intended") team.git("add", "-N", path);
  },
  async move(team, { choice }) {
    team.addLine(["top", "first", "below"][choice % 3]);
    if (choice % 2 === 0) await team.update();
    team.git("add", "code.js", ...(choice % 4 === 0 ? [":(glob)range*.md"] : []));
    return team.commit();
  },
  async copy(team) {
    team.project.stage({ [`${team.name("range")}.md`]: team.project.read("range.md") });
    team.addLine("top");
    team.git("add", "code.js");
    return team.commit();
  },
  async squash(team, { choice }) {
    await team.diverge(choice % 3);
    team.git("merge", "--quiet", "--squash", "side");
    assert.ok(await team.commit());
  },
  async rebase(team, { choice }) {
    await team.diverge(choice % 3);
    team.git("rebase", "--quiet", "main", "side");
    team.git("checkout", "--quiet", "-B", "main");
    if (choice % 2 === 0) team.project.write({ ".git/docs-staged": null });
    return STEPS.move(team, { choice: choice >> 1 });
  },
  rename(team, { choice }) {
    const page = team.git("ls-files", "manual").trim();
    if (choice % 3 > 0) {
      const [heading] = /^## .*/m.exec(team.project.read(page));
      team.project.edit(page, heading, `## ${team.name("Start")}`).git("add", page);
    }
    if (choice % 3 < 2) team.git("mv", page, `manual/${team.name("guide")}.md`);
    if (choice % 2 === 0) {
      const text = team.name("secret");
      team.project.edit("links.md", "The end.", `The end. ${text}`);
      team.drafts.set("links.md", { text, isNew: false });
    }
    return team.commit();
  },
  sparse(team) {
    const folders = ["manual", ...FOLDERS.map((folder) => `${folder}/in`)];
    team.git("sparse-checkout", "set", "--cone", ...folders);
    team.isSparse = true;
  },
  update: (team) => team.update(),
  tidy: (team) => team.tidy(),
};

const step = fc.record({
  kind: fc.constantFrom(...Object.keys(STEPS), "add", "add", "draft", "draft", "rename"),
  folder: fc.constantFrom(...FOLDERS),
  choice: fc.nat(23),
});

test.serial("no private text, short list or other line reaches a commit", (t) =>
  holdsFor(t, 25, fc.array(step, { minLength: 3, maxLength: 7 }), (steps) =>
    inScope(async (scope) => {
      const team = new Team(scope);
      await team.update();
      team.project.save();
      for (const one of steps) await STEPS[one.kind](team, one);
      // With nothing in the way, the hook has to do its work.
      team.tidy();
      for (const folder of FOLDERS) team.project.stage({ [`${folder}/in/end.txt`]: "end\n" });
      assert.ok(await team.commit());
      assert.equal(team.git("grep", "-c", "^end$", "--", "*.md").match(/:1$/gm).length, 4);
    }),
  ),
);
