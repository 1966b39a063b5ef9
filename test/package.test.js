import test from "ava";
import { assertLanded, BASIC, template } from "./support/native.js";
import { repository } from "./support/project.js";
import { ONLINE, publishedCopy } from "./support/published.js";

const SOURCES = {
  "the tarball of npm pack": (us) => {
    us.exec("npm", ["ci"]);
    return us.path(us.exec("npm", ["pack"]).stdout.trim());
  },
  "a git URL": (us) => `git+file://${us.root}`,
};

for (const [name, sourceOf] of Object.entries(SOURCES)) {
  test(`installed from ${name}, it fixes a commit with no development dependency`, (t) => {
    const project = repository(t, {
      ...BASIC,
      ".gitignore": "node_modules\n",
      "package.json": { private: true },
    })
      .write({ ".git/hooks/pre-commit": null })
      .withEnv(ONLINE);
    const installed = project.exec("npm", ["install", "--save-dev", sourceOf(publishedCopy(t))]);
    t.is(installed.code, 0, installed.output);
    for (const tool of ["typescript", "ava", "husky", "rolldown", "yaml"])
      t.false(project.exists(`node_modules/${tool}`));

    t.is(project.exec("npx", ["--no", "--", "docs-staged", "init"]).code, 0);
    project.save({
      "docs-staged.config.ts":
        'import { defineConfig } from "docs-staged";\nconst v: string = "v.yaml";\nexport default defineConfig({ data: { v } });\n',
      "v.yaml": "word: new\n",
    });
    assertLanded(t, project, project.stage({ "docs.t.md": template("{{ v.word }}") }).commit());
    t.truthy(JSON.parse(project.read("node_modules/docs-staged/dist/schema.json")).properties.mode);
    t.true(project.exists("node_modules/docs-staged/dist/types/api/index.d.ts"));
  });
}
