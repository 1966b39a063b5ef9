import test from "ava";
import { consumer, provider, readme, template } from "../../support/native.js";
import { folder, repository, updated } from "../../support/project.js";

function render(t, text, files, name = "docs.t.md") {
  const project = updated(t, { ...files, [name]: template(text), "README.md": readme() });
  return /-->\n\n([^]*)\n\n<!--/.exec(project.read("README.md"))[1];
}
const withData = (name, content, source = name) => ({
  ".docs-stagedrc.json": { data: { d: source } },
  [name]: content,
});
const AS_TYPED = "{{ d.v }} {{ d.big }} {{ d.day }} {{ d.port + 1 }}";
const TYPED = "1.10 12345678901234567890 2024-01-02T03:04:05+09:00 8081";

for (const [name, content] of Object.entries({
  "d.JSON":
    '// Why.\n{ "v": 1.10, "big": 12345678901234567890, "day": "2024-01-02T03:04:05+09:00", "port": 8080, }',
  "d.yaml":
    "%YAML 1.1\n---\nv: 1.10\nbig: 12345678901234567890\nday: 2024-01-02T03:04:05+09:00\nport: 8080\n",
  "d.toml": "v = 1.10\nbig = 12345678901234567890\nday = 2024-01-02T03:04:05+09:00\nport = 8080\n",
  "d.kdl": 'v 1.10\nbig 12345678901234567890\nday "2024-01-02T03:04:05+09:00"\nport 8080\n',
})) {
  test(`values of ${name} print as they were typed`, (t) => {
    t.is(render(t, AS_TYPED, withData(name, content)), TYPED);
  });
}

test("INI gives strings by section and key", (t) => {
  const files = withData("d.ini", "; Why.\nv = 1.10\n[a.b]\nurl = http://x/#y\non: true\n");
  t.is(render(t, "{{ d }}", files), '{"a.b": {"on": "true", "url": "http://x/#y"}, "v": "1.10"}');
});

for (const truth of ["true", "#true"]) {
  test(`KDL maps by node name, with ${truth}`, (t) => {
    const files = withData("d.kdl", `a { b ${truth}; }\nnamed x=1\nlist 1 2\nnothing\n`);
    t.is(
      render(t, "{{ d }}", files),
      '{"a": {"b": true}, "list": [1, 2], "named": {"x": 1}, "nothing": none}',
    );
  });
}

test("text is not trimmed, and a format can be named", (t) => {
  t.is(
    render(t, "[{{ d }}]", withData("VERSION", " 1\n", { path: "VERSION", format: "raw" })),
    "[ 1\n]",
  );
});

test("a command runs in its project's folder", (t) => {
  const files = withData("a.txt", '{"a": "<b>"}', { command: "cat a.txt", format: "json" });
  t.is(render(t, "{{ d.a }}", files), "<b>");
});

for (const [name, content] of Object.entries({
  "mdt.json": { site: { name: "x" } },
  "mdt.yaml": "site:\n  name: x\n",
  "mdt.kdl": 'site { name "x"; }',
  "mdt.ts": 'const name: string = "x";\nexport default { site: { name } };',
})) {
  test(`each key of ${name} is a namespace`, (t) => {
    t.is(render(t, "{{ site.name }}", { [name]: content }), "x");
  });
}

test("with no data and no parameter, braces are text", (t) => {
  t.is(render(t, "${{ github.ref }} {% x", {}), "${{ github.ref }} {% x");
});

test("a parameter shadows data", (t) => {
  const files = {
    ...withData("d.txt", "data"),
    "a.t.md": provider('a:"d"', "{{ d }}"),
    "a.md": consumer('a:"given"'),
  };
  t.is(updated(t, files).read("a.md"), consumer('a:"given"', "given"));
});

test("an undefined name is a warning, and a template's own names are not", (t) => {
  const own =
    "{% set a = 1 %}{% for k, v in d|items if k is string %}{{ a }}{{ v }}{{ loop.index }}{% endfor %}";
  const text = `${own}{{ x|default(1) }}{% raw %}{{ raw }}{% endraw %}\n{{ dd.a.b }}`;
  const project = folder(t, {
    ...withData("d.json", {}),
    "docs.t.md": template(text),
    "README.md": readme(),
  });
  const { code, stderr } = project.run("update");
  t.is(code, 0);
  t.deepEqual(stderr.match(/.*warning.*\n.{20}/g), [
    'docs.t.md:4:1: warning: "dd.a.b" is not defined, which leaves a hole in the text\n  Did you mean "d"? ',
  ]);
});

test("EJS always renders, and escapes nothing", (t) => {
  t.is(render(t, '<%= "<b>" + (1 + 1) %><%= undefined %>', {}, "docs.t.ejs"), "<b>2");
});

test("EJS includes come from the index, and have the data", (t) => {
  const project = repository(t, {
    ...withData("d.txt", "w"),
    "docs.t.ejs": template('<%- include("parts/a", { start: "n" }) %>'),
    "parts/a.ejs": "old",
    "parts/b.txt": "e<%= d %>",
    "README.md": readme("old"),
  });
  project
    .stage({ "parts/a.ejs": '<%= start %><%- include("b.txt") %>' })
    .write({ "parts/b.txt": "draft" });
  t.is(project.commit().code, 0);
  t.is(project.committed("README.md"), readme("new"));
});

test("an inline block renders its own template, and is never padded", (t) => {
  const line = (body) => `| <!-- {~v:"{{ d }}"|code} -->${body}<!-- {/v} --> |`;
  t.is(updated(t, { ...withData("d.txt", "1"), "a.md": line("") }).read("a.md"), line("`1`"));
});

test("a template reaches all of its data, however it spells the way", (t) => {
  const ways = {
    "{{ d.a.b }}{{ d.a }}": '1{"b": 1, "c": 2}',
    "{{ d.a.b }}{{ d['e'] }}": "13",
    "{{ d.a.b }}{{ d . e }}": "13",
    "{{ d.a.b }}{{ d['é'] }}{{ d.caf }}": "145",
    "{{ d.e }}{% for key in d.a %}{{ key }}{% endfor %}": "3bc",
    "{{ d.e }}{% set x = d.a %}{{ x.c }}": "32",
    "{{ d.e }}{{ d.a | length }}{{ d.list[0].b }}{{ d.gone is defined }}": "326false",
  };
  const project = updated(t, {
    "mdt.json": { d: { a: { b: 1, c: 2 }, e: 3, é: 4, caf: 5, list: [{ b: 6 }] } },
    "a.md": Object.keys(ways)
      .map((way) => `<!-- {~a:"${way}"} --><!-- {/a} -->\n`)
      .join(""),
  });
  t.deepEqual(project.read("a.md").match(/(?<=\} -->).*(?=<!--)/g), Object.values(ways));
});
