// Random projects that use all that mdt offers. Each page holds one block.
import fc from "fast-check";

const oneOf = (...values) => fc.constantFrom(...values);

const DATA = {
  "d.json":
    '{ "name": "kettle", "n": 3, "half": 1.5, "on": true, "off": false, "none": null, "empty": "", "list": ["b", "a"], "map": { "z": 1, "a": 2 } }\n',
  "d.toml":
    'name = "pot"\nport = 8080\nratio = 0.25\nday = 2020-02-03\n[tool]\nlist = ["x", "y"]\n[[bin]]\nname = "one"\n',
  "d.yaml": "name: urn\nport: 80\nlist:\n  - p\n  - q: 1\ntext: |\n  two\n  lines\n",
  "d.kdl": 'name "jug"\nport 81\nflag #true\nsize litres=2\nlist 1 2\nowner {\n  name "us"\n}\n',
  "d.ini": "top = 1\n[main]\nname = cup\nport = 82\n; a comment\n",
  "d.txt": "plain\n",
  values: '{ "name": "mug" }\n',
};
const DATA_TABLE = `[data]
json = "d.json"
toml = "d.toml"
yaml = "d.yaml"
kdl = "d.kdl"
ini = "d.ini"
txt = "d.txt"
named = { path = "values", format = "json" }
run = { command = "cat d.txt", watch = ["d.txt"] }
`;

const EXPRESSIONS =
  `json.name, json.n, json.half, json.on | lower, json.n + 1, json.n / 2, json.list, json.map,
  json.list | join("+"), json.list | sort | first, json.name | upper, json.name | title, json.list | length,
  json.nope | default("d"), json.name ~ "!", json.name | replace("k"; "K"), json.half | round,
  toml.name, toml.port, toml.ratio, toml.day, toml.tool.list[1], toml.bin[0].name, toml.port + 1,
  yaml.name, yaml.port, yaml.list[1].q, yaml.text, kdl.name, kdl.port, kdl.flag | lower, kdl.size.litres,
  kdl.list, kdl.owner.name, ini.top, ini.main.name, ini.main.port, txt, txt | trim, named.name, run`
    .split(/,\s+/)
    .map((one) => `{{ ${one.replace(";", ",")} }}`);
const STATEMENTS = [
  "{% if json.on %}yes{% else %}no{% endif %}",
  "{% for one in json.list %}{{ loop.index }}. {{ one }}\n{% endfor %}",
  "{%- for key, value in json.map | items %}{{ key }}={{ value }} {% endfor -%}",
  "{# a comment #}",
  "{% raw %}{{ kept }}{% endraw %}",
  "{% set x = 2 %}{{ x * 2 }}",
];
const TEXTS = [
  "Boil it.",
  "a `span`",
  "``two``",
  "größe 窯",
  "# Title",
  "- item",
  "* star",
  "  set in",
  "a | b",
  "// note",
  "x  ",
];

const body = fc
  .tuple(
    oneOf("", " ", "\n", "\n\n", "\n\n"),
    fc.array(
      fc.tuple(
        fc.oneof(oneOf(...TEXTS), oneOf(...EXPRESSIONS), oneOf(...STATEMENTS, "```sh\nrun\n```\n")),
        oneOf(" ", "\n", "\n", "\n\n", "\n\n\n"),
      ),
      { maxLength: 4 },
    ),
  )
  .map(
    ([start, parts]) =>
      start +
      parts
        .flat()
        .map((one) => one.replace(/^```/, "\n```"))
        .join(""),
  );

const affix = oneOf(
  '""',
  '"> "',
  '"  "',
  "'* '",
  '"/// "',
  '"!"',
  '"a\\"b"',
  '"\\t"',
  '"\\n"',
  "7",
);
const emptyToo = oneOf("", ":true", ":false", ':"true"', ":1", ":0");
const transformer = fc.oneof(
  oneOf(..."trim trim trim trimStart trimEnd trim_start trim_end code codeBlock indent".split(" ")),
  oneOf('codeBlock:"sh"', 'code_block:"js"', 'replace:"o":"0"', 'replace:"":"x"', 'replace:" ":""'),
  oneOf(..."json.on json.off json.none json.empty json.list json.nope toml.port".split(" ")).map(
    (path) => `if:"${path}"`,
  ),
  fc.tuple(oneOf("prefix", "suffix", "wrap"), affix).map((words) => words.join(":")),
  fc
    .tuple(oneOf("indent", "linePrefix", "lineSuffix", "line_prefix"), affix, emptyToo)
    .map(([name, text, more]) => `${name}:${text}${more}`),
);

/** The text before, between and after the two tags. */
const PLACES = {
  md: [
    ["# Page\n\n", "\n", "\n\nEnd.\n"],
    ["", "\n", "\n"],
    ["Say ", "", " to it.\n"],
    ["- One.\n\n  ", "\n  ", "\n"],
    ["> ", "\n> ", "\n"],
    ["## Use ", "", "\n"],
    ["* ", "", "\n"],
    ["```md\n", "\nshown\n", "\n```\n"],
  ],
  rs: [
    ["/// ", "\n/// ", "\nfn a() {}\n"],
    ["//! ", "\n//! ", "\n"],
    ["/// ```md\n/// ", "\n/// ", "\n/// ```\n"],
  ],
  ts: [
    ["/**\n * ", "\n * ", "\n */\n"],
    ["\t// ", "\n\t// ", "\n"],
  ],
  py: [
    ["# ", "\n# ", "\n"],
    ['def a():\n    """\n    ', "\n    ", '\n    """\n'],
  ],
  go: [["// ", "\n// ", "\npackage a\n"]],
  sql: [["-- ", "\n-- ", "\n"]],
};
const ALIKE = { md: "mdx markdown", ts: "tsx js jsx java kt swift c cpp h cs" };

const page = oneOf("md", "md", "md", ...Object.keys(PLACES)).chain((kind) =>
  fc.record({
    extension: oneOf(kind, kind, ...(ALIKE[kind]?.split(" ") ?? [])),
    folder: oneOf("", "", "", "docs/", "docs/", "skipped/", ".hidden/"),
    place: oneOf(...PLACES[kind]),
    text: body,
    form: oneOf("plain", "plain", "plain", "parameters", "inline"),
    inline: oneOf(...EXPRESSIONS.filter((one) => !one.includes('"'))),
    transformers: fc.array(transformer, { maxLength: 3 }),
    lineEnd: oneOf("\n", "\n", "\n", "\r\n"),
  }),
);

const gap = oneOf("false", "true", "0", "1", "2");
const table = (name, ...lines) =>
  fc.option(
    fc.tuple(...lines).map((all) => `[${name}]\n${all.join("\n")}\n`),
    { nil: "", freq: 3 },
  );
const config = fc
  .tuple(
    table(
      "padding",
      gap.map((one) => `before = ${one}`),
      fc.option(
        gap.map((one) => `after = ${one}`),
        { nil: "" },
      ),
    ),
    table("check", oneOf('comparison = "lenient"', 'comparison = "strict"')),
    table(
      "exclude",
      oneOf('patterns = ["skipped/"]', 'patterns = ["*.go", "!docs/*.go"]', ""),
      oneOf('blocks = ["b0", "b3"]', ""),
      oneOf(
        "markdown_codeblocks = true",
        'markdown_codeblocks = "md"',
        'markdown_codeblocks = ["x"]',
        "",
      ),
    ),
    table("include", oneOf('patterns = ["**/*.sql"]', 'patterns = ["docs/*.sql"]')),
    oneOf(DATA_TABLE, DATA_TABLE, DATA_TABLE, ""),
  )
  .map((tables) => tables.join(""));

/** `pages` are the names of the files with a block. */
export const mdtProjects = fc
  .tuple(
    config,
    fc.array(page, { minLength: 12, maxLength: 12 }),
    oneOf("docs.t.md", ".templates/a.t.md"),
  )
  .map(([settings, pages, template]) => {
    const files = { ...DATA, "mdt.toml": settings, [template]: "" };
    const names = pages.map(
      ({ extension, folder, place, text, form, inline, transformers, lineEnd }, at) => {
        const name = `b${at}`;
        const [parameters, args] = form === "parameters" ? [':"who"', ':"you"'] : ["", ""];
        const greeting = form === "parameters" ? "{{ who }}\n" : "";
        if (form !== "inline")
          files[template] +=
            `<!-- {@${name}${parameters}} -->${text}${greeting}<!-- {/${name}} -->\n\n`;
        const head = form === "inline" ? `~${name}:"${inline}"` : `=${name}${args}`;
        const [before, between, after] = place;
        const path = `${folder}${name}.${extension}`;
        files[path] =
          `${before}<!-- {${[head, ...transformers].join("|")}} -->${between}<!-- {/${name}} -->${after}`.replaceAll(
            "\n",
            lineEnd,
          );
        return path;
      },
    );
    return { files, pages: names };
  });
