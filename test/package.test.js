// The manual's own install lines, from the first of them to a teammate's first commit.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { assertLanded, BASIC, template } from "./support/native.js";
import { CHECKOUT, folder, repository } from "./support/project.js";
import { ONLINE, publishedCopy } from "./support/published.js";
import { tool } from "./support/tools.js";

/** The variables under which `node`, `npm` and `npx` are those of test/tools. */
function withNpm(t, version) {
  if (version === undefined) return ONLINE;
  const bin = folder(t);
  fs.symlinkSync(tool("node", "bin", "node"), bin.path("node"));
  for (const name of ["npm", "npx"])
    fs.symlinkSync(tool(`npm-${version}`, "bin", `${name}-cli.js`), bin.path(name));
  return { ...ONLINE, PATH: `${bin.root}:${bin.env.PATH}` };
}

/** The first fence of a page that holds `words`. */
function linesIn(page, words) {
  const fences = fs
    .readFileSync(path.join(CHECKOUT, page), "utf8")
    .match(/(?<=```(?:sh|json)\n)[^`]*/g);
  return fences.find((lines) => lines.includes(words));
}

function shell(t, project, lines) {
  const { code, output } = project.exec("sh", ["-ec", lines]);
  t.is(code, 0, output);
  return output;
}

const TEAM_RECIPE = JSON.parse(linesIn("docs/recipes.md", '"prepare"'));

const FROM = {
  git: linesIn("README.md", "npm install"),
  "a tarball": linesIn("docs/set-up.md", "npm pack"),
};

for (const [source, version] of [
  ["git", undefined],
  ["git", 12],
  ["a tarball", 10],
  ["a tarball", 12],
]) {
  const npm = version ? `npm ${version} and Node 24` : "this npm and Node";
  test.serial(`installed from ${source} with ${npm}, it guards a teammate's commit`, (t) => {
    const manifest = { private: true };
    const files = { ...BASIC, ".gitignore": "node_modules\n*.tgz\n", "package.json": manifest };
    const project = repository(t, files).withEnv(withNpm(t, version));
    project.write({ ".git/hooks/pre-commit": null, ".npmrc": "fund=false" });
    const lines = FROM[source].replaceAll("/path/to/docs-staged", publishedCopy(t).root);
    t.true(shell(t, project, lines).includes(`"prepare": "${TEAM_RECIPE.scripts.prepare}"`));
    for (const name of ["typescript", "ava", "husky", "rolldown", "yaml"])
      t.false(project.exists(`node_modules/${name}`));
    t.truthy(JSON.parse(project.read("node_modules/docs-staged/dist/schema.json")).properties.mode);
    t.true(project.exists("node_modules/docs-staged/dist/types/api/index.d.ts"));

    project.save({
      "package.json": {
        ...JSON.parse(project.read("package.json")),
        ...TEAM_RECIPE,
      },
      ".docs-stagedrc.json": null,
      "docs-staged.config.ts":
        'import { defineConfig } from "docs-staged";\nconst v: string = "v.yaml";\nexport default defineConfig({ data: { v } });\n',
      "v.yaml": "word: new\n",
    });
    project.git("clone", "--quiet", ".", "../teammate");
    const teammate = project.at("../teammate");
    t.notRegex(shell(t, teammate, "npm ci"), /Using|Created/);
    t.is(teammate.status(), "");
    assertLanded(t, teammate, teammate.stage({ "docs.t.md": template("{{ v.word }}") }).commit());
  });
}

test.serial("the demo runs in a fresh clone, with npm 12 and Node 24", (t) => {
  const clone = publishedCopy(t).withEnv(withNpm(t, 12));
  t.regex(shell(t, clone, "npm run demo"), /refreshed and staged 1 block/);
});
