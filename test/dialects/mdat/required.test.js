import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { manifest } from "../../support/mdat.js";
import { folder, repository, updated } from "../../support/project.js";

const TERMS = { rules: { terms: { content: "Terms.", required: true } } };
const PLAIN = {
  "package.json": manifest({}, "1.4.2"),
  ".mdatrc.json": TERMS,
  "readme.md": "# Tide\n",
  "other.md": "# Other\n",
};

/** Each missing rule that `check` reports, as "path keyword". */
const missing = (project, ...args) =>
  [
    ...project.run("check", "--verbose", ...args).stderr.matchAll(/(\S+):1:1.*"(.+)" is required/g),
  ].map(([, file, keyword]) => `${file} ${keyword}`);

test("check asks a readme for required rules and for the order of tags", (t) => {
  const project = updated(t, {
    "package.json": manifest({}, "1.4.2"),
    "mdat.config.mjs": `const held = { content: "Held.", required: true };
      export default { rules: { held, all: [held], terms: { content: "x", required: true } } };`,
    "readme.md": "<!-- description -->\n\n<!-- title -->\n\n<!-- all -->\n",
    "other.md": "<!-- title -->\n",
  });
  const { code, stderr } = project.run("check");
  t.is(code, 1);
  t.is(stderr.match(/is required|belongs before/g).length, 2);
  t.regex(stderr, /readme.md:1:1.*"terms" is required/);
  t.regex(stderr, /readme.md:7:1.*"title" belongs before "description"/);
});

test("mdat-readme requires four rules, which header and footer hold", (t) => {
  const fields = manifest({ author: "A", license: "MIT", repository: "org/tide" });
  const project = updated(t, {
    "package.json": { ...fields, devDependencies: { "mdat-readme": "^0.2.0" } },
    "readme.md": "<!-- header -->\n",
  });
  t.deepEqual(project.run("check").stderr.match(/\w+(?=" is required)/g), [
    "contributing",
    "license",
  ]);
  project.write({ "readme.md": "<!-- header -->\n\n<!-- footer -->\n" }).run("update");
  t.is(project.run("check").code, 0);
});

test("a readme with no comment is asked for required rules", (t) => {
  const project = folder(t, PLAIN);
  t.is(project.run("check").code, 1);
  t.deepEqual(missing(project), ["readme.md terms"]);
  t.deepEqual(missing(project, "readme.md"), ["readme.md terms"]);
  t.is(project.run("check", "other.md").code, 0);
  t.deepEqual(missing(project.write({ "readme.md": "" })), ["readme.md terms"]);
  project.write({ "readme.md": "<!-- terms -->\n" }).run("update");
  t.is(project.run("check").code, 0);
});

test("--since asks only a readme that has changed, and the hook asks none", (t) => {
  const project = repository(t, PLAIN);
  t.is(project.run("check", "--since", "HEAD").code, 0);
  project.write({ "readme.md": "# Tides\n" });
  t.deepEqual(missing(project, "--since", "HEAD"), ["readme.md terms"]);
  project.git("add", "readme.md");
  t.like(project.run(), { code: 0, stdout: "", stderr: "" });
});

test("a plain readme of an inner package is asked only if that package uses mdat", (t) => {
  const project = folder(t, {
    ...PLAIN,
    "configured/package.json": { mdat: TERMS },
    "configured/readme.md": "# A\n",
    "fixture/package.json": { name: "fixture" },
    "fixture/readme.md": "# B\n",
    "listed/package.json": manifest({}, "1.4.2"),
    "listed/readme.md": "# C\n",
  });
  t.deepEqual(missing(project).sort(), [
    "configured/readme.md terms",
    "listed/readme.md terms",
    "readme.md terms",
  ]);
});

test("readmeFile names the plain file that is asked", (t) => {
  const project = folder(t, { ...PLAIN, ".mdatrc.json": { ...TERMS, readmeFile: "other.md" } });
  t.deepEqual(missing(project), ["other.md terms"]);
});

test("a readme that is excluded, or is a link, is not asked", (t) => {
  const config = { dialects: { mdat: { exclude: "readme.md" } } };
  t.is(folder(t, { ...PLAIN, ".docs-stagedrc.json": config }).run("check").code, 0);

  const project = folder(t, PLAIN);
  fs.rmSync(path.join(project.root, "readme.md"));
  fs.symlinkSync("other.md", path.join(project.root, "readme.md"));
  t.is(project.run("check").code, 0);
});

test("the tag of another rule with the same content does not stand for a required one", (t) => {
  const project = updated(t, {
    ...PLAIN,
    ".mdatrc.json": { rules: { ...TERMS.rules, alias: "Terms." } },
    "readme.md": "<!-- alias -->\n",
  });
  t.deepEqual(missing(project), ["readme.md terms"]);
});

for (const [version, expected] of [
  ["1.3.4", ["readme.md terms"]],
  ["1.3.5", []],
]) {
  test(`a compound with no tag counts as in version ${version}`, (t) => {
    const project = folder(t, {
      ...PLAIN,
      "package.json": manifest({}, version),
      ".mdatrc.json": { rules: { ...TERMS.rules, legal: ["## Legal", "Terms."] } },
    });
    t.deepEqual(missing(project), expected);
  });
}
