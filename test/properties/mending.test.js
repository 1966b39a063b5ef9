// Random histories with moves, `keep` and `resolve`.
import assert from "node:assert/strict";
import test from "ava";
import fc from "fast-check";
import { consumer, provider } from "../support/native.js";
import { repository } from "../support/project.js";
import { holdsFor, inScope } from "../support/properties.js";

const numbered = (word) => [1, 2, 3, 4, 5, 6].map((n) => `${word} number ${n}`).join("\n");
const PAGE = `# Title\n\n${consumer("intro")}\n${numbered("prose")}\n\n${consumer('code:"code.txt#L2-L5"')}`;
const FILES = {
  "docs.t.md": provider("intro", numbered("intro")),
  "code.txt": `${numbered("code")}\n`,
  "a.md": PAGE,
  "b.md": PAGE,
};

const typing = fc.record({ file: fc.nat(3), line: fc.nat(40), staged: fc.boolean() });
const step = fc.record({
  typings: fc.array(typing, { minLength: 1, maxLength: 3 }),
  moved: fc.option(fc.integer({ min: 1, max: 3 }), { freq: 2 }),
});

class History {
  names = Object.keys(FILES);
  typed = [];

  constructor(scope) {
    this.project = repository(scope, FILES);
    this.project.run("update");
    this.project.save();
  }

  /** Adds a line under one that has text. */
  type({ file, line }, kind) {
    const lines = this.project.read(this.names[file]).split("\n");
    const places = lines.flatMap((text, at) => (/^\w+ number/.test(text) ? at + 1 : []));
    const text = `${kind}${this.typed.length}x`;
    this.typed.push(text);
    this.project.write({
      [this.names[file]]: lines.toSpliced(places[line % places.length], 0, text).join("\n"),
    });
  }

  move(file) {
    const name = `moved-${this.names[file]}`;
    this.project.git("mv", this.names[file], name);
    this.names[file] = name;
  }

  run(...args) {
    const { code, output } = this.project.run(...args);
    assert.doesNotMatch(output, /unexpected failure/);
    assert.doesNotMatch(this.project.git("diff", "--cached"), /^\+.*draft/m);
    const onDisk = this.names.map((name) => this.project.read(name)).join("");
    for (const text of this.typed) assert.ok(onDisk.includes(text), `${text} is lost:\n${output}`);
    return code;
  }

  assertIndexInSync() {
    this.project.git("checkout-index", "--all", "--force", "--prefix=../exported/");
    const { code, output } = this.project.at("../exported").run("check", ...this.names);
    assert.equal(code, 0, output);
  }
}

test.serial("moves and keep commit no unstaged line, and lose no typed one", (t) =>
  holdsFor(t, 12, step, ({ typings, moved }) =>
    inScope((scope) => {
      const history = new History(scope);
      for (const one of typings.filter(({ staged }) => staged)) history.type(one, "staged");
      history.project.git("add", "--all");
      if (moved !== null) history.move(moved);
      for (const one of typings.filter(({ staged }) => !staged)) history.type(one, "draft");
      if (history.run() === 0) history.assertIndexInSync();
      history.run("keep");
      if (history.run() === 0) history.assertIndexInSync();
    }),
  ),
);

test.serial("resolve stages no unstaged line, and loses no typed one", (t) =>
  holdsFor(t, 10, fc.tuple(step, step, typing), ([theirs, ours, draft]) =>
    inScope((scope) => {
      const history = new History(scope);
      const { project } = history;
      project.git("branch", "side");
      for (const [branch, { typings }] of Object.entries({ side: theirs, main: ours })) {
        project.git("checkout", "--quiet", branch);
        for (const { file, line } of typings) history.type({ file: file % 2, line }, "staged");
        assert.equal(project.commit("--all").code, 0);
      }
      project.exec("git", ["merge", "--no-commit", "side"]);
      history.run("resolve");
      for (const source of history.names.slice(0, 2))
        project.stage({ [source]: project.read(source).replace(/^[<=>]{7}.*\n/gm, "") });
      history.type(draft, "draft");
      if (history.run("resolve") === 0 && history.run() === 0) history.assertIndexInSync();
    }),
  ),
);
