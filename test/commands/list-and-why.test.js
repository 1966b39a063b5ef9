import test from "ava";
import { BASIC, consumer, provider, readme, template } from "../support/native.js";
import { folder } from "../support/project.js";

const FILES = {
  "mdt.toml": '[data]\npkg = "package.json"\n',
  "package.json": { name: "a" },
  "docs.t.md": template("{{ pkg.name }}") + provider("spare", "x"),
  "README.md": readme("a"),
  'si"te.md': consumer('file:"README.md"') + consumer("gone"),
};

test("list shows providers, consumers, orphans and unused providers", (t) => {
  const { code, stdout } = folder(t, FILES).run("list");
  t.is(code, 0);
  t.is(
    stdout,
    `install (provider, docs.t.md:1)
└── README.md:3 install

README.md (file)
└── si"te.md:1 file

package.json (data)
└── README.md:3 install

Orphans, with nothing to fill them
└── si"te.md:3 gone

Unused providers
└── spare (provider, docs.t.md:6)
`,
  );
});

test("list draws a graph in which names stay text", (t) => {
  const { stdout } = folder(t, FILES).run("list", "--format", "mermaid");
  t.regex(
    stdout,
    /^flowchart LR\n {2}n0\(\["install"\]\)\n {2}n1\["README\.md"\]\n {2}n2\["si#34;te\.md"\]\n/,
  );
  t.regex(stdout, /n0 --> n1\n {2}n1 --> n2\n/);
});

test("list as JSON", (t) => {
  const listing = JSON.parse(folder(t, FILES).run("list", "--format", "json").stdout);
  t.like(listing, {
    version: 1,
    orphans: [{ name: "gone", line: 3 }],
    unused: [{ name: "spare", path: "docs.t.md" }],
  });
  t.like(listing.providers[0], {
    kind: "provider",
    name: "install",
    consumers: [{ path: "README.md", dialect: "mdt" }],
  });
});

test("why shows the chain from a file, and what its own blocks read", (t) => {
  const project = folder(t, FILES);
  t.is(
    project.run("why", "package.json").stdout,
    'Blocks that depend on package.json\n└── README.md:3 install\n    └── si"te.md:1 file\n',
  );
  t.regex(
    project.run("why", "README.md").stdout,
    /read\n└── README\.md:3 install\n {4}├── install \(provider, docs\.t\.md:1\)\n {4}└── package\.json \(data\)/,
  );
  t.like(JSON.parse(project.run("why", "package.json", "--format", "json").stdout), {
    dependents: [{ path: "README.md", dependents: [{ name: "file" }] }],
  });
  t.is(project.run("why", "nowhere").code, 2);
});

test("neither runs a command", (t) => {
  const project = folder(t, {
    ...BASIC,
    "docs.t.md": template("{{ d }}"),
    "mdt.toml": '[data]\nd = { command = "touch ran", watch = ["*.txt"] }',
  });
  t.regex(project.run("list").stdout, /the command of data "d"/);
  t.regex(project.run("why", "notes.txt").stdout, /README\.md:3/);
  t.false(project.exists("ran"));
});
