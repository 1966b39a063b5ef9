import test from "ava";
import { BASIC, consumer, readme, template } from "../support/native.js";
import { COMMAND, repository } from "../support/project.js";

function published(t, files = BASIC) {
  const project = repository(t, files);
  project.git("init", "--quiet", "--bare", "../remote.git");
  project.git("remote", "add", "origin", "../remote.git");
  project.git("push", "--quiet", "--set-upstream", "origin", "main");
  return project.hook(`${COMMAND} check --pushed "$@"`, "pre-push");
}

const push = (project, ...args) => project.exec("git", ["push", "--quiet", "origin", ...args]);
const STALE = { "docs.t.md": template("new") };

test("the tip is judged, not the work tree or the commits before it", (t) => {
  const project = published(t)
    .save(STALE)
    .write({ "README.md": readme("new") });
  const { code, output } = push(project, "main");
  t.not(code, 0);
  t.regex(output, /README\.md:3:1.*"install" is stale in main/);
  project.save().write({ "docs.t.md": template("draft") });
  t.like(push(project, "main"), { code: 0, output: "" });
});

test("a block that was stale or broken on the remote stops nothing", (t) => {
  const project = published(t, { ...BASIC, ...STALE, "broken.md": consumer('code:"gone.js"') });
  project
    .edit("README.md", "The end.", "Fin.")
    .save({ "broken.md": `Hi.\n\n${project.read("broken.md")}` });
  t.like(push(project, "main"), { code: 0, output: "" });
  project.git("mv", "README.md", "moved.md");
  t.like(push(project.save(), "main:new"), { code: 0, output: "" });
});

test("a new branch, a tag and a forced push are judged, and a deletion passes", (t) => {
  const project = published(t);
  t.is(push(project, "main:old").code, 0);
  project.git("checkout", "--quiet", "-b", "topic");
  project.save(STALE).git("tag", "--annotate", "--message", "one", "v1");
  project.git("checkout", "--quiet", "main");
  t.regex(push(project, "topic").output, /stale in topic/);
  t.regex(push(project, "v1").output, /stale in v1/);
  t.is(push(project.save({ "notes.txt": "more\n" }), "main").code, 0);
  t.regex(push(project, "+topic:main").output, /stale in topic/);
  t.like(push(project, ":old"), { code: 0, output: "" });
  project.git("tag", "blob", "HEAD:notes.txt");
  t.like(push(project, "blob"), { code: 0, output: "" });
});

test("a first push checks every block", (t) => {
  const project = repository(t, { ...BASIC, ...STALE }).hook(
    `${COMMAND} check --pushed`,
    "pre-push",
  );
  project.git("init", "--quiet", "--bare", "../remote.git");
  t.regex(project.exec("git", ["push", "../remote.git", "main"]).output, /is stale/);
});

test("init keeps git's input for the commands of an existing hook", (t) => {
  const project = published(t).hook('cat > ../input\necho "$1" >> ../input', "pre-push");
  t.is(project.run("init").code, 0);
  t.regex(project.run("init").stdout, /Already wired/);
  t.is(push(project.save({ "notes.txt": "more\n" }), "main", "main:second").code, 0);
  t.regex(project.read("../input"), /^(?:refs\/heads\/main \w+ \S+ \w+\n){2}origin\n$/);
  t.regex(push(project.save(STALE), "main").output, /is stale/);
});

test("doctor only suggests the hook", (t) => {
  const { code, stderr } = repository(t, BASIC).hook(COMMAND, "pre-merge-commit").run("doctor");
  t.is(code, 0);
  t.regex(stderr, /note: .*pre-push does not run docs-staged/);
});

test("what only another remote has is judged", (t) => {
  const project = published(t).save(STALE);
  project.git("init", "--quiet", "--bare", "../fork.git");
  project.git("remote", "add", "fork", "../fork.git");
  project.git("push", "--quiet", "--no-verify", "fork", "main");
  t.regex(push(project, "main").output, /stale in main/);
});

test("a branch of built pages is not refused for sources that it never had", (t) => {
  const project = published(t);
  project.git("checkout", "--quiet", "--orphan", "pages");
  project.save({ "docs.t.md": null, "a.md": consumer('code:"src/a.js"', "built") });
  t.like(push(project, "pages"), { code: 0, output: "" });
  t.regex(push(project.save(STALE), "pages").output, /stale in pages/);
});
