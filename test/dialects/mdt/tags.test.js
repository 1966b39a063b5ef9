import test from "ava";
import { consumer, provider } from "../../support/native.js";
import { folder, updated } from "../../support/project.js";

const HELLO = {
  "docs.t.md": "<!-- {@a} -->hello<!-- {/a} -->",
  "mdt.toml": "[padding]\nbefore = false\nafter = false\n",
};
const TAG = "<!-- {=a} -->x<!-- {/a} -->";

for (const [where, text, name = "a.md"] of [
  ["a paragraph", `See ${TAG}.`],
  ["a heading", `# ${TAG}`],
  ["a quote in a list", `1. > ${TAG}`],
  ["a nested list", `- a\n  - b\n\n    ${TAG}`],
  ["a table cell after a lone backtick", `| a |\n| - |\n| \` |\n| ${TAG} \` |`],
  ["an HTML block", `<div>\n    ${TAG}\n</div>`],
  ["the older spelling", "<!-- ={a} -->x<!-- {/a} -->"],
  ["tight and spread tags", "See <!--{=a}-->x<!--\n{ / a }\n-->"],
  ["MDX", "    {/* {=a} */}x{/* {/a} */}", "a.mdx"],
  ["a source file, after a lone opener", `const s = "<!--";\n// ${TAG}`, "a.ts"],
  ["a .github folder", TAG, ".github/a.md"],
  ["README.MD", TAG, "README.MD"],
]) {
  test(`a tag counts in ${where}`, (t) => {
    t.is(updated(t, { ...HELLO, [name]: text }).read(name), text.replace(/(?<=[>}])x/, "hello"));
  });
}

for (const [where, text, name = "a.md"] of [
  ["a fence", `~~~\n${TAG}\n~~~`],
  ["a fence in a list", `- a\n\n  \`\`\`\n  ${TAG}\n  \`\`\``],
  ["indented code", `a\n\n    ${TAG}`],
  ["a code span", `\`\` ${TAG} \`\``],
  ["a source file, unclosed", 'const s = "<!-- {=a} -->x";', "a.ts"],
  ["a hidden folder", TAG, ".cache/a.md"],
  ["target", TAG, "target/a.md"],
  ["a Dart file, with an mdt config", TAG, "a.dart"],
  ["a provider outside a template file", "<!-- {@a} -->x<!-- {/a} -->"],
]) {
  test(`nothing is done or said in ${where}`, (t) => {
    const project = folder(t, { ...HELLO, "used.md": TAG, [name]: text });
    t.regex(project.run("update").stderr, /^Checked 1 block, /);
    t.is(project.read(name), text);
  });
}

for (const [text, code, message] of [
  ["\n  <!-- {=a} -->", 2, /^a\.md:2:3: error: the block "a" is not closed/],
  [
    "<!-- {=a} --><!-- {=b} --><!-- {/a} --><!-- {/b} -->",
    2,
    /:1:14: error: the block "b" is not closed/,
  ],
  ["<!-- {/a} -->", 0, /^a\.md:1:1: warning: this closing tag/],
  ['<!-- {=a:"x} --><!-- {/a} -->', 2, /expected a closing quote/],
  ["<!-- {=a|trimm} --><!-- {/a} -->", 2, /Did you mean "trim"/],
  ['<!-- {=a|replace:"x"} --><!-- {/a} -->', 2, /"replace" has 1 argument/],
  [
    '<!-- {=a:"x"} --><!-- {/a} -->',
    2,
    /has 1 argument, but "a" at docs\.t\.md:1 has 0 parameters/,
  ],
  ["<!-- {~a} --><!-- {/a} -->", 2, /expected a template/],
]) {
  test(`${text.trim()} is reported`, (t) => {
    const result = folder(t, { ...HELLO, "a.md": text }).run("check");
    t.is(result.code, code);
    t.regex(result.stderr, message);
  });
}

test("a consumer inside a consumer's body is part of that body", (t) => {
  const project = updated(t, {
    ...HELLO,
    "a.md": "<!-- {=a} --><!-- {=b} -->x<!-- {/b} --><!-- {/a} -->",
  });
  t.is(project.read("a.md"), "<!-- {=a} -->hello<!-- {/a} -->");
});

test("providers that hold each other are a cycle, and the chain is shown once", (t) => {
  const files = {
    "docs.t.md": provider("a", consumer("b")) + provider("b", consumer("a")),
    "a.md": consumer("a"),
  };
  const { code, stderr } = folder(t, files).run("check");
  t.is(code, 2);
  t.is(stderr.match(/error/g).length, 1);
  t.regex(stderr, /docs\.t\.md:\d+ -> docs\.t\.md:\d+ -> docs\.t\.md:\d+/);
});
