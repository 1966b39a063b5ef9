import test from "ava";
import { assertUntouched, BASIC, consumer, provider, readme } from "../../support/native.js";
import { repository } from "../../support/project.js";

for (const [how, content] of [
  ["its file", null],
  ["its tags", provider("other", "x")],
]) {
  test(`removing a provider in use, by ${how}, fails and names each consumer`, (t) => {
    const project = repository(t, { ...BASIC, "docs/a.md": readme("old") });
    project.stage({ "notes.txt": "warm the cache" }).commit();
    project.stage({ "docs.t.md": content });
    const { code, stderr } = assertUntouched(t, project, () => project.run());
    t.is(code, 2);
    t.regex(
      stderr,
      /^README\.md:3:1: error: this commit removes the provider "install" \(docs\.t\.md:1\)/m,
    );
    t.regex(stderr, /1 more place: docs\/a\.md:3:1/);
  });
}

test("a provider may move to another file, or go with its consumers", (t) => {
  const project = repository(t, BASIC);
  project.git("mv", "docs.t.md", "moved.t.md");
  t.like(project.commit(), { code: 0, output: "" });
  t.is(project.stage({ "moved.t.md": null, "README.md": "# Title\n" }).commit().code, 0);
});

test("a new consumer with no provider is an error, and an older one is left to check", (t) => {
  const project = repository(t, BASIC).stage({ "a.md": consumer("instal") });
  t.like(project.run(), { code: 2 });
  t.regex(project.run().stderr, /Did you mean "install"/);
  const { code, output } = project
    .save()
    .stage({ "a.md": `More.\n\n${consumer("instal")}` })
    .commit();
  t.is(code, 0);
  t.is(output, "");
  t.regex(project.run("check").output, /warning: no provider is named "instal"/);
});

test("says so when the provider or file is there but not staged", (t) => {
  const project = repository(t, BASIC).write({ "new.t.md": provider("fresh", "x"), "a b.js": "1" });
  const { code, stderr } = project
    .stage({ "a.md": consumer("fresh") + consumer('code:"a b.js"') })
    .run();
  t.is(code, 2);
  t.regex(stderr, /"fresh" of new\.t\.md is in the work tree, but is not staged/);
  t.regex(stderr, /git add -- 'a b\.js'/);
});

test("removing an embedded file fails, naming the tag", (t) => {
  const project = repository(t, {
    "a.js": "1\n",
    "README.md": consumer('code:"a.js"', "```js\n1\n```"),
  });
  project.git("rm", "a.js");
  t.regex(project.commit().output, /^README\.md:1:1: error: this commit removes or renames a\.js/);
});

test("a second provider of a name is an error that names both places", (t) => {
  const project = repository(t, BASIC);
  project.stage({ "notes.txt": "warm the cache" }).commit();
  const { code, stderr } = project.stage({ "more.t.md": provider("install", "x") }).run();
  t.is(code, 2);
  t.is(stderr.match(/more\.t\.md:1:1: error: .* also defined at docs\.t\.md:1/g).length, 1);
});
