import test from "ava";
import { consumer, provider } from "../../support/native.js";
import { folder, updated } from "../../support/project.js";

function assertRenders(t, files, tag, text) {
  t.is(updated(t, { ...files, "README.md": consumer(tag) }).read("README.md"), consumer(tag, text));
}

test("headings move down and up, but not in code or past the last level", (t) => {
  const files = { "a.md": "One\n===\n\n```sh\n# code\n```\n\n###### Six\n" };
  assertRenders(
    t,
    files,
    'file:"a.md"|headings:"+1"',
    "## One\n\n```sh\n# code\n```\n\n###### Six",
  );
  assertRenders(
    t,
    files,
    'file:"a.md"|headings:"-2"',
    "One\n===\n\n```sh\n# code\n```\n\n#### Six",
  );
  t.regex(
    folder(t, { ...files, "README.md": consumer('file:"a.md"|headings:"down"') }).run("check")
      .stderr,
    /headings:"\+1"/,
  );
});

test("file takes a region or lines, and a heading wins", (t) => {
  const region = (name) => `<!-- #region ${name} -->\nSee [b](b.md).\n<!-- #endregion -->\n`;
  const files = { "docs/a.md": `${region("intro")}${region("use")}# Use\n` };
  assertRenders(t, files, 'file:"docs/a.md#intro"', "See [b](docs/b.md).");
  assertRenders(t, files, 'file:"docs/a.md#L2"', "See [b](docs/b.md).");
  assertRenders(t, files, 'file:"docs/a.md#use"', "# Use");
});

const HYPHENATED = {
  "a.t.md": provider("set-up", "Run it."),
  "README.md": "<!-- {=set-up} -->\n<!-- {/set-up} -->\n",
};

test("a name may hold hyphens, except under an mdt.toml", (t) => {
  t.regex(updated(t, HYPHENATED).read("README.md"), /Run it/);
  t.is(updated(t, { ...HYPHENATED, "mdt.toml": "" }).read("README.md"), HYPHENATED["README.md"]);
});

test("an unclosed or malformed tag with a hyphen is only a warning", (t) => {
  const files = {
    "a.t.md": "<!-- {@a-b} -->\n",
    "README.md": "<!-- {=set-up} -->\n\n<!-- {=c-d|nope} -->\n<!-- {/c-d} -->\n",
  };
  const { code, stderr } = folder(t, files).run("check");
  t.is(code, 0, stderr);
  t.regex(stderr, /warning: the block "set-up" is not closed/);
});
