import test from "ava";
import { assertUntouched, consumer, provider } from "../../support/native.js";
import { folder, repository } from "../../support/project.js";

const DATA = { port: 80, none: null, empty: [], list: [1, null], users: [{ name: "a" }, {}] };
const files = (text, extension = "md", data = DATA) => ({
  ".docs-stagedrc.json": { data: { d: "d.json" } },
  "d.json": data,
  [`docs.t.${extension}`]: provider("a", text),
  "README.md": consumer("a"),
});

for (const [extension, holes, fine] of [
  [
    "md",
    {
      "{{ d.gone }}": "d.gone",
      "{{- d.a.b['c'] -}}": "d.a.b['c']",
      "{{ d.none }}": "d.none",
      "{{ d.gone | upper }}": "d.gone",
      "{{ 'v' ~ d.gone }}": "d.gone",
      "{{ d.none or d.gone }}": "d.gone",
      "{{ d.gone if d.port else 1 }}": "d.gone",
      "{{ d.empty | first }}": "d.empty | first",
      "{{ d.list | join(', ') }}": "d.list | join(', ')",
      "{{ d.none | default('a') }}": "d.none | default('a')",
      "{% set p = d.gone %}{{ p }}": "d.gone",
      "{% for u in d.users %}{{ u.name }}{% endfor %}": "u.name",
      "{% for u in d.gone %}{{ u }}{% endfor %}": "d.gone",
      "{% macro m(v) %}{{ v }}{% endmacro %}{{ m(d.gone) }}": "v",
    },
    [
      "{% if d.gone %}{{ d.gone }}{% endif %}{% if nothing %}{% endif %}",
      "{{ d.gone | default('a') }}{{ d.gone | trim | d(d.other) }}{{ (d.a.b) | default(1) }}",
      "{{ d.gone or 'a' }}{{ d.gone if d.gone }}{{ 'a' if d.gone == 1 else 'b' }}",
      "{{ d.gone is defined }}{{ not d.gone }}{{ d.port + 1 }}{{ d.empty | join(',') }}",
      "{% for u in d.gone %}{% else %}none{% endfor %}{% raw %}{{ d.gone }}{% endraw %}",
      "{% for u in d.users if u.name %}{{ loop.index }} {{ u.name | replace('a', 'b') }}{% endfor %}",
    ],
  ],
  [
    "ejs",
    {
      "<%= d.gone %>": "d.gone",
      "<%- d.none; -%>": "d.none",
      "<%= d.a.b %>": "d.a.b",
      "<%= gone %>": "gone",
      "<%= `v${d.gone}` %>": "`v${d.gone}`",
      "<% for (const u of d.users) { %><%= u.name %><% } %>": "u.name",
    },
    [
      "<% if (d.gone) { %><%= d.gone %><% } %><%= d.a?.b ?? '' %><%= d.gone && 'a' %>",
      "<%= d.port // a remark %><%= 'null ' + d.port %><%%= d.gone %%>",
    ],
  ],
]) {
  for (const [template, name] of Object.entries(holes)) {
    test(`${template} leaves a hole`, (t) => {
      const { code, stderr } = folder(t, files(template, extension)).run("update");
      t.is(code, 0);
      t.deepEqual(stderr.match(/(?<=warning: ").*(?=" is)/g), [name]);
    });
  }
  for (const template of fine) {
    test(`${template} leaves none`, (t) => {
      t.regex(folder(t, files(template, extension)).run("update").stderr, /^Checked 1 block/);
    });
  }
}

const PORT = "It listens on port {{ d.port }}.";
const committed = (t, text) => {
  const project = repository(t).write(files(text));
  project.run("update");
  return project.save();
};

test("a commit that takes a value away is blocked, even after `update`", (t) => {
  const project = committed(t, PORT).stage({ "d.json": { ports: 80 } });
  const { code, stderr } = assertUntouched(t, project, () => project.commit());
  t.is(code, 1);
  t.regex(stderr, /docs\.t\.md:3:1: blocked: "d\.port" is not defined.*\n {2}Did you mean "ports"/);
  project.run("update");
  t.is(project.commit("--all").code, 1);
});

test("a hole that was there before stops nothing", (t) => {
  const project = committed(t, `${PORT}{{ d.gone }}`).stage({ "d.json": { port: 81 } });
  t.is(project.commit().code, 0);
  t.regex(project.committed("README.md"), /port 81\./);
});

test("a command's colours stay out of the page", (t) => {
  const project = folder(t, files("{{ d }}")).write({
    ".docs-stagedrc.json": {
      data: { d: { command: "printf '\\033[1mUsage:\\033[0m t\\bte\\bea'" } },
    },
  });
  project.run("update");
  t.is(project.read("README.md"), consumer("a", "Usage: tea"));
});

test("a comment after an INI value is pointed out where it is shown", (t) => {
  const project = folder(t, files("{{ d.a }} {{ d.b }}")).write({
    ".docs-stagedrc.json": { data: { d: "d.ini" } },
    "d.ini": 'a = kettle ; checked\nb = "x ; y"\nc = unused ; too\n',
  });
  t.deepEqual(project.run("update").stderr.match(/.*warning.*/g), [
    'd.ini:1:12: warning: "; checked" is part of this value, and is shown with it',
  ]);
});
