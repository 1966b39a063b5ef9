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
  embedme: {
    // With a range, a part of two lines gives the same text with and without a final line end.
    block: (text) => `<!-- embedme part.txt#L1-L2 -->\n\`\`\`\n${text}\n\`\`\`\n`,
    tokens: [
      "\n```txt\n// part.txt\n",
      "\n```\n",
      "<!-- embedme part.txt -->\n```",
      "```",
      "<!-- embedme-ignore-next -->",
      "#L1-L",
      "<!-- embedme ",
    ],
    beforeBody: /^```txt\n\/\/ part\.txt|^ *```.*/m,
  },
};

/** The dialects that have only a table of contents. Their `block` has one heading after it. */
export const TOC_DIALECTS = {
  doctoc: {
    block: (text, slug = text) =>
      `<!-- START doctoc -->\n\n- [${text}](#${slug})\n\n<!-- END doctoc -->\n\n## ${text}\n`,
    tokens: [
      "<!-- START doctoc -->",
      "<!-- END doctoc -->",
      "<!-- START doctoc x -->",
      "<!-- END doctoc x -->",
      "- [a](#a)",
      "<h2>",
      "</h2>",
      "<!-- START doctoc ",
    ],
  },
  "markdown-toc": {
    block: (text, slug = text) =>
      `<!-- toc -->\n\n- [${text}](#${slug})\n\n<!-- tocstop -->\n\n## ${text}\n`,
    tokens: [
      "<!-- toc -->",
      "<!-- tocstop -->",
      "<!-- toc -->",
      "<!-- toc stop -->",
      "- [a](#a)",
      "<!-- toc",
    ],
  },
};

export const EVERY_DIALECT = { ...DIALECTS, ...TOC_DIALECTS };

export const ALL_ON = {
  ".docs-stagedrc.json": {
    dialects: Object.fromEntries(Object.keys(EVERY_DIALECT).map((name) => [name, true])),
  },
};
