import test from "ava";
import { assertLanded, assertUntouched, BASIC, template } from "../../support/native.js";
import { COMMAND, repository } from "../../support/project.js";

test("a held lock gets a short wait, then exit 2 with nothing written", (t) => {
  const project = repository(t, BASIC).stage({ "docs.t.md": template("new") });
  project.write({ ".git/index.lock": "held" });
  const { code, stderr } = assertUntouched(t, project, () => project.run());
  t.is(code, 2);
  t.regex(stderr, /another git process holds .*index\.lock/);
  t.is(project.read(".git/index.lock"), "held");
});

test("a lock that is released in time is waited for", (t) => {
  const line = `touch .git/index.lock; (sleep 1; rm .git/index.lock) &\n${COMMAND}`;
  const project = repository(t, BASIC)
    .hook(line)
    .stage({ "docs.t.md": template("new") });
  assertLanded(t, project, project.commit());
});
