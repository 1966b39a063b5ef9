// For each dialect, a block that shows the file part.txt, and what it takes to be switched on.

export const DIALECTS = {
  mdt: {
    block: (text) => `<!-- {=file:"part.txt"} -->\n\n${text}\n\n<!-- {/file} -->\n`,
    tokens: [
      '<!-- {=file:"part.txt"} -->',
      "<!-- {/file} -->",
      "<!-- {=toc} -->",
      "<!-- {/toc} -->",
      '<!-- {~a:"',
      "{=",
      "|trim",
      "{@a}",
    ],
  },
  "markdown-magic": {
    block: (text) => `<!-- docs FILE src=part.txt -->\n${text}\n<!-- /docs -->\n`,
    tokens: [
      "<!-- docs FILE src=part.txt -->",
      "<!-- /docs -->",
      "<!-- docs TOC -->",
      "<!-- docs wordCount -->",
      "<!-- AUTO-GENERATED-CONTENT:START (CODE:src=part.txt) -->",
      "<!-- AUTO-GENERATED-CONTENT:END -->",
      "<!-- docs CODE(a=[{",
    ],
  },
  mdat: {
    block: (text) =>
      `<!-- code({ file: "part.txt" }) -->\n\n\`\`\`txt\n${text}\n\`\`\`\n\n<!-- /code -->\n`,
    tokens: [
      '<!-- code({ file: "part.txt" }) -->',
      "<!-- /code -->",
      '<!-- size({ file: "part.txt" }) -->',
      "<!-- /size -->",
      "<!-- toc -->",
      "<!-- /toc -->",
      "<!-- code({",
    ],
  },
  revise: {
    block: (text) => `<!-- @include: part.txt -->\n\n${text}\n\n<!-- /include -->\n`,
    tokens: [
      "<!-- @include: part.txt -->",
      "<!-- /include -->",
      "<!-- @insert: x -->",
      "<!-- /insert -->",
      "{{",
      "}}",
      "<!-- @",
    ],
  },
};

export const ALL_ON = {
  ".docs-stagedrc.json": {
    dialects: Object.fromEntries(Object.keys(DIALECTS).map((name) => [name, true])),
  },
};
