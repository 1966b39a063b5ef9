import test from "ava";
import { ALL_ON, DIALECTS, TOC_DIALECTS } from "../support/dialects.js";
import { BASIC, consumer, readme, template } from "../support/native.js";
import { folder, repository, updated } from "../support/project.js";

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");
const crlf = (text) => text.replaceAll("\n", "\r\n");

const FORMS = {
  plain: (text) => Buffer.from(text),
  crlf: (text) => Buffer.from(crlf(text)),
  "no-final-newline": (text) => Buffer.from(text.trimEnd()),
  "utf-8-mark": (text) => Buffer.from(`\uFEFF${text}`),
  "utf-16le": (text) => utf16(crlf(text)),
  "utf-16be": (text) => utf16(text).swap16(),
  "windows-1252": windows1252,
};
const TEXT = "Café\n5 €";
/** Close enough to `TEXT` that a range of lines is seen to stay in its place. */
const OLD = "Café!\n5 €!";

for (const [dialect, { block }] of Object.entries(DIALECTS)) {
  const page = (text) => `# Été\n\n${block(text)}\nFin.\n`;
  // Each form of consumer includes each form of part.
  const pages = (text) =>
    Object.entries(FORMS).flatMap(([form, save]) =>
      Object.keys(FORMS).map((part) => [
        `${form}+${part}.MD`,
        save(page(text).replace("part.txt", `${part}.txt`)),
      ]),
    );
  const parts = (text) =>
    Object.fromEntries(
      Object.entries(FORMS).map(([form, save]) => [`${form}.txt`, save(`${text}\n`)]),
    );
  const assertFresh = (t, read) => {
    for (const [name, bytes] of pages(TEXT)) t.deepEqual(read(name), bytes, name);
  };

  test(`${dialect}: included text takes its consumer's line ends and encoding`, (t) => {
    const project = repository(t, {
      ...ALL_ON,
      ...parts(OLD),
      ...Object.fromEntries(pages(OLD)),
    });
    t.is(project.run("check").code, 0);
    t.is(
      project.exec("git", ["apply"], { input: project.write(parts(TEXT)).run("check").bytes }).code,
      0,
    );
    assertFresh(t, (name) => project.bytes(name));

    project.git("checkout", "--", "*.MD");
    t.is(project.commit("--all").code, 0);
    assertFresh(t, (name) => project.bytes(name));
    t.is(project.status(), "");
  });
}

for (const [dialect, slug] of [
  ["doctoc", "caf%C3%A9"],
  ["markdown-toc", "cafe"],
]) {
  test(`${dialect}: a list takes its file's line ends and encoding`, (t) => {
    const { block } = TOC_DIALECTS[dialect];
    const pages = (text) =>
      Object.fromEntries(
        Object.entries(FORMS).map(([form, save]) => [`${form}.md`, save(`# Été\n\n${text}`)]),
      );
    const project = repository(t, { ...ALL_ON, ...pages(block("old")) });
    t.is(project.stage(pages(block("old").replace("## old", "## Café"))).commit().code, 0);
    for (const [name, bytes] of Object.entries(pages(block("Café", slug))))
      t.deepEqual(project.bytes(name), bytes, name);
    t.is(project.status(), "");
  });
}

test("mixed line ends stay as they are, and a block follows its own first line", (t) => {
  const page = (text) =>
    `a\r\nb\n\n${crlf(consumer("install", text))}c\r\r\n\n${consumer("install", text)}d\re`;
  const project = updated(t, { "docs.t.md": crlf(template("x\ny")), "a.md": page("old") });
  t.is(project.read("a.md"), page("x\ny"));
});

for (const [form, save] of Object.entries(FORMS)) {
  test(`providers, data and configs saved as ${form}`, (t) => {
    const project = updated(t, {
      "mdt.toml": save('# é\n[data]\na = "a.yaml"\n'),
      "docs-staged.config.js": save(
        'export default { data: { b: "b.json" }, generators: { g: () => "é" } };\n',
      ),
      "a.yaml": save("v: |\n  é\n"),
      "b.json": save('{ "v": "€" }\n'),
      "docs.t.md": save(template("è {{ a.v|trim }} {{ b.v }}")),
      "README.md": readme() + consumer("g"),
    });
    t.is(project.read("README.md"), readme("è é €") + consumer("g", "é"));
  });
}

test("values do not depend on the time zone or the locale", (t) => {
  const files = {
    "mdt.yaml": "day: 2024-01-02\nn: 1234.5\n",
    "docs.t.md": template("{{ day }} {{ n }}"),
    "README.md": readme("2024-01-02 1234.5"),
  };
  t.is(
    folder(t, files).withEnv({ TZ: "Pacific/Honolulu", LC_ALL: "de_DE.UTF-8" }).run("check").code,
    0,
  );
});

test("a name is found in either spelling of its accents", (t) => {
  const project = updated(t, {
    ["é.txt".normalize("NFD")]: "found",
    "a.md": consumer('file:"é.txt"'),
  });
  t.regex(project.read("a.md"), /found/);
});

for (const [form, bytes] of Object.entries({
  "with a mark": FORMS["utf-8-mark"]('{ "name": "a" }'),
  "in UTF-16": FORMS["utf-16le"]('{ "name": "a" }'),
  "with a comment": '{ /* private */ "name": "a", }',
})) {
  test(`a package.json ${form} stops no config, in or outside git`, (t) => {
    const files = {
      "package.json": bytes,
      "docs-staged.config.cjs": 'module.exports = { generators: { hi: () => "Hi." } };',
      "docs/a.md": consumer("hi", "Hi."),
    };
    for (const project of [folder(t, files), folder(t, files).at("docs"), repository(t, files)]) {
      t.like(project.run("check"), { code: 0, stderr: "Checked 1 block: all in sync.\n" });
    }
  });
}

test("binary files are skipped", (t) => {
  const bytes = Buffer.from(`\0${readme("stale")}`);
  t.deepEqual(updated(t, { ...BASIC, "video.ts": bytes }).bytes("video.ts"), bytes);
});

const MIXED = Buffer.concat([Buffer.from("é"), windows1252("é\n\n")]);
for (const [what, files, message] of [
  [
    "a character that the consumer cannot hold",
    { "a.md": windows1252(`é\n\n${consumer('file:"a.txt"')}`), "a.txt": "日" },
    /U\+65E5.*a\.md is in windows-1252/,
  ],
  [
    "a source in two encodings",
    { "a.md": consumer('file:"a.txt"'), "a.txt": MIXED },
    /a\.txt mixes UTF-8 with another/,
  ],
  [
    "text that would make its consumer pass for UTF-8",
    { "a.md": windows1252(`é\n\n${consumer('file:"a.txt"')}`), "a.txt": "Ã©" },
    /a\.md.*could no longer be told/,
  ],
  [
    "a binary source",
    { "a.md": consumer('file:"a.txt"'), "a.txt": Buffer.from([1, 0]) },
    /a\.txt is binary/,
  ],
]) {
  test(`${what} is refused by name`, (t) => {
    const { code, stderr } = folder(t, files).run("update");
    t.is(code, 2);
    t.regex(stderr, message);
  });
}

for (const [page, hex] of Object.entries({
  "windows-1251": "cff0e8e2e5f220ece8f0",
  "windows-1251, with no rare letter": "d2e5f1f2",
  gbk: "b0b2d7b0cbb5c3f7",
  shift_jis: "836583588367",
  "euc-kr": "bcb3c4a120b9e6b9fd",
})) {
  test(`text in ${page} is refused as a source, and kept in a consumer`, (t) => {
    const text = Buffer.from(hex, "hex");
    const { code, stderr } = folder(t, { "a.md": consumer('file:"a.txt"'), "a.txt": text }).run(
      "update",
    );
    t.is(code, 2);
    t.regex(stderr, /a\.txt .*code page/);
    const withText = (body) => Buffer.concat([text, Buffer.from(`\n\n${readme(body)}`)]);
    t.deepEqual(updated(t, { ...BASIC, "a.md": withText("stale") }).bytes("a.md"), withText("old"));
  });
}

test("Western text with runs of accents and signs is read", (t) => {
  const text =
    "«\xA0Été\xA0», þýðing, ação, jäääär, äöüß, ¿Él?, ©®±µ, «Å», áéíóú, ········, 5\xA0°Å";
  const project = updated(t, { "a.md": consumer('file:"a.txt"'), "a.txt": windows1252(text) });
  t.is(project.read("a.md"), consumer('file:"a.txt"', text));
});

test("a consumer in two encodings keeps every byte round an ASCII body", (t) => {
  const page = (text) => Buffer.concat([MIXED, Buffer.from(readme(text))]);
  t.deepEqual(updated(t, { ...BASIC, "a.md": page("stale") }).bytes("a.md"), page("old"));
});

test("in a large repository, where git does the search, UTF-16 and odd extensions are found", (t) => {
  const filler = Array.from({ length: 250 }, (_, n) => [`src/${n}.ts`, "export {};\n"]);
  const pages = (text) => ({
    "a.MD": FORMS["utf-16le"](readme(text)),
    "b.md": FORMS["utf-16be"](readme(text)),
  });
  const project = repository(t, { ...BASIC, ...Object.fromEntries(filler), ...pages("old") });
  t.is(
    project.write({ "new.md": readme("old") }).run("check").stderr,
    "Checked 4 blocks: all in sync.\n",
  );
  t.is(project.stage({ "docs.t.md": template("new") }).commit().code, 0);
  for (const [name, bytes] of Object.entries(pages("new"))) t.deepEqual(project.bytes(name), bytes);
});
