// Random edits to a small project that uses most kinds of input.
import fc from "fast-check";
import { DIALECTS } from "./dialects.js";
import { consumer, provider } from "./native.js";

const PAGES = [
  consumer("a"),
  consumer("b") + consumer("toc") + "## One\n",
  consumer('file:"/two.md"'),
  consumer('tree:"/src"'),
  consumer('code:"/src/x.ts"'),
  ...Object.values(DIALECTS).map(({ block }) => block("x")),
  "Plain.\n",
  "<!-- {=a} -->\n",
];
const TEMPLATES = [
  provider("a", "one"),
  provider("a", "{{ d.v }}") + provider("b", "two"),
  provider("b", consumer("a")),
  provider("toc", "mine"),
  "",
];

/** What each path may hold. */
const CONTENTS = {
  "one.md": PAGES,
  "two.md": PAGES,
  "pkg/three.md": PAGES,
  "src/x.ts": ["1", "2", `// ${consumer("a")}`],
  "src/y.txt": ["1", consumer("a")],
  "part.txt": ["x", "y"],
  "a.t.md": TEMPLATES,
  "pkg/b.t.md": TEMPLATES,
  "d.json": ['{ "v": 1 }', '{ "v": 2 }', '{ "v": 2, "w": 0 }'],
  "mdt.toml": ['[data]\nd = "d.json"', '[include]\npatterns = ["*.txt"]', "[padding]"],
  "pkg/mdt.toml": [""],
  "pkg/package.json": ["{}"],
  "pkg/part.txt": ["z"],
  ".docs-stagedrc.json": [
    '{ "data": { "d": "e.json" } }',
    '{ "dialects": { "markdown-magic": true, "mdat": true, "revise": true } }',
  ],
  "e.json": ['{ "v": 3 }'],
  "package.json": ["{}", '{ "version": "2" }', '{ "devDependencies": { "mdat": "2" } }'],
};
export const START = {
  "a.t.md": TEMPLATES[1],
  "one.md": PAGES[0],
  "two.md": PAGES[1],
  "pkg/three.md": PAGES[2],
  "src/x.ts": "1",
  "part.txt": "x",
  "d.json": '{ "v": 1 }',
  "e.json": '{ "v": 4 }',
  "mdt.toml": CONTENTS["mdt.toml"][0],
};

const path = fc.constantFrom(...Object.keys(CONTENTS));
export const action = fc.oneof(
  { weight: 8, arbitrary: fc.record({ write: path, choice: fc.nat(20) }) },
  fc.record({ remove: path }),
  fc.record({
    rename: fc.shuffledSubarray(["one.md", "two.md", "pkg/three.md"], {
      minLength: 2,
      maxLength: 2,
    }),
  }),
  fc.record({ rename: fc.shuffledSubarray(["a.t.md", "pkg/b.t.md"], { minLength: 2 }) }),
);
export function act(project, { write, choice, remove, rename }) {
  if (write) project.write({ [write]: CONTENTS[write][choice % CONTENTS[write].length] });
  else if (remove && project.exists(remove)) project.write({ [remove]: null });
  else if (rename && project.exists(rename[0]))
    project.write({ [rename[1]]: project.read(rename[0]), [rename[0]]: null });
}
