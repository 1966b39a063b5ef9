import { createHash } from "node:crypto";
import fs from "node:fs";
import test from "ava";
import { block, manifest } from "../../support/mdat.js";
import { repository } from "../../support/project.js";

const TOOL = "node_modules/@kitschpatrol/tldraw-cli";

/** Takes the real tool's command line, and needs no browser and no network. */
const STAND_IN = `
const fs = require("node:fs");
const [text, flag] = [{ type: "string" }, { type: "boolean" }];
const { values, positionals: [command, source] } = require("node:util").parseArgs({
  allowPositionals: true,
  options: { format: text, output: text, name: text, transparent: flag, dark: flag },
});
fs.appendFileSync("drawn.log", "x");
if (command !== "export" || process.env.OFFLINE) process.exit(1);
const sketch = source.startsWith("https:") ? "remote" : fs.readFileSync(source);
const file = values.output + "/" + values.name + "." + values.format;
fs.writeFileSync(file, (values.dark ? "dark " : "light ") + sketch);
`;

const hashOf = (text) => createHash("sha1").update(text).digest("hex").slice(0, 8);
const imageOf = (sketch, theme) => `assets/map-${hashOf(sketch)}-${theme}.svg`;
const TAG = 'tldraw({ src: "map.tldr" })';
const picture = (sketch) =>
  [
    "<picture>",
    `  <source media="(prefers-color-scheme: dark)" srcset="${imageOf(sketch, "dark")}">`,
    `  <source media="(prefers-color-scheme: light)" srcset="${imageOf(sketch, "light")}">`,
    `  <img alt="tldraw diagram" src="${imageOf(sketch, "light")}">`,
    "</picture>",
  ].join("\n");

const sketchProject = (t, files = {}) =>
  repository(t, {
    ".gitignore": "node_modules\ndrawn.log\nlinked\n",
    "package.json": manifest({}, "2.3.6", { "mdat-plugin-tldraw": "3.0.0" }),
    [`${TOOL}/package.json`]: { bin: { tldraw: "cli.js" } },
    [`${TOOL}/cli.js`]: STAND_IN,
    "map.tldr": "one",
    "readme.md": block(TAG, picture("one")),
    ...files,
  });

test("update draws missing images once, even when the text is right", (t) => {
  const project = sketchProject(t);
  t.is(project.run("update").code, 0);
  t.is(project.read(imageOf("one", "light")), "light one");
  t.is(project.read(imageOf("one", "dark")), "dark one");
  t.is(project.run("update").code, 0);
  t.is(project.run("check").code, 0);
  t.is(project.read("drawn.log"), "xx");
});

test("check, a dry run and the hook report missing images, and draw nothing", (t) => {
  const project = sketchProject(t);
  const results = [project.run("check"), project.run("update", "--dry-run")];
  results.push(project.stage({ "readme.md": `${project.read("readme.md")}\nMore.\n` }).run());
  t.deepEqual(
    results.map(({ code }) => code),
    [1, 0, 1],
  );
  for (const { stderr } of results) t.regex(stderr, /lacks assets\/map-[^]*docs-staged update/);
  t.false(project.exists("drawn.log"));
});

test("a changed sketch blocks the commit until update has replaced its images", (t) => {
  const project = sketchProject(t, { "assets/map-legend.svg": "mine" });
  project.run("update");
  t.is(project.save().stage({ "map.tldr": "two" }).commit().code, 1);
  t.is(project.run("update").code, 0);
  project.git("add", "--all");
  t.is(project.commit().code, 0);
  t.is(project.committed("readme.md"), block(TAG, picture("two")));
  t.deepEqual(
    project.git("ls-files", "assets").trim().split("\n"),
    [imageOf("two", "dark"), imageOf("two", "light"), "assets/map-legend.svg"].sort(),
  );
});

test("nothing is drawn while another block fails", (t) => {
  const project = sketchProject(t, { "other.md": "<!-- banner -->\n" });
  t.is(project.run("update").code, 2);
  t.false(project.exists("drawn.log"));
});

test("a tool that fails or is absent is an error at the tag, and nothing is written", (t) => {
  const project = sketchProject(t, { "map.tldr": "two" });
  t.regex(project.withEnv({ OFFLINE: "1" }).run("update").stderr, /readme.md:1:1.*code 1/);
  const { code, stderr } = project.write({ node_modules: null }).run("update");
  t.is(code, 2);
  t.regex(stderr, /npm install --save-dev @kitschpatrol\/tldraw-cli/);
  t.is(project.status(), "");
});

test("images are not written through an ignored link that leaves the repository", (t) => {
  const project = sketchProject(t, {
    "readme.md": '<!-- tldraw({ src: "map.tldr", dest: "linked" }) -->\n',
  });
  fs.symlinkSync("..", project.path("linked"));
  t.regex(project.run("update").stderr, /outside the repository/);
  t.deepEqual(fs.readdirSync(project.path("..")), ["project"]);
});

test("only update draws a sketch at a URL, and offline the text is kept", (t) => {
  const tag = 'tldraw({ src: "https://www.tldraw.com/s/map" })';
  const project = sketchProject(t, { "readme.md": `<!-- ${tag} -->\n` });
  t.is(project.run("check").code, 1);
  t.false(project.exists("drawn.log"));
  t.is(project.run("update").code, 0);
  t.is(project.read("readme.md"), block(tag, picture("light remote")));
  t.is(project.run("check").code, 0);
  const { code, stderr } = project.withEnv({ OFFLINE: "1" }).run("update");
  t.is(code, 0);
  t.regex(stderr, /keeps its text/);
});

test("an address that is not tldraw's is refused", (t) => {
  const readme = '<!-- tldraw({ src: "https://www.tldraw.com.invalid/s/map" }) -->\n';
  const project = sketchProject(t, { "readme.md": readme });
  t.regex(project.run("update").stderr, /not a sketch on tldraw.com/);
  t.false(project.exists("drawn.log"));
});
