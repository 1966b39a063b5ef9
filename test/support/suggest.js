import rehypeRaw from "rehype-raw";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { repository } from "./project.js";

export const BOIL =
  "export function boil(water) {\n  const kettle = new Kettle(water);\n  kettle.switchOn({ until: 100 });\n  return kettle.waitForWhistle();\n}";
export const SOURCE = `import { Kettle } from "./kettle.js";\n\n${BOIL}\n`;
export const PROSE =
  "Fill the kettle with fresh water, and put it on its base.\nPress the switch, and wait until it has turned itself off again.\n\n- Never run it dry.\n- Descale it monthly.";
export const fence = (code, info = "js") => `\`\`\`${info}\n${code}\n\`\`\`\n`;

/** The page as GitHub shows it. */
function shown(markdown) {
  const processor = unified()
    .use(remarkParse)
    .use(remarkGfm)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeRaw);
  const draw = ({ type, value, tagName, properties, children = [] }) =>
    type === "text"
      ? value.replace(/^\n+$/, "")
      : type === "comment"
        ? ""
        : `<${tagName} ${JSON.stringify(properties)}>${children.map(draw).join("")}</>`;
  return draw(processor.runSync(processor.parse(markdown))).replace(/\n+(?=<)/g, "");
}

/** Runs `suggest --write`, and checks that it changed nothing that a reader sees. */
export function tagged(t, files) {
  const project = repository(t, files);
  const { code, stdout, output } = project.run("suggest", "--write");
  t.is(code, 0, output);
  t.is(project.git("diff", "--cached"), "");
  t.is(project.exec("git", ["apply", "--reverse", "--check"], { input: stdout }).code, 0);
  for (const name of Object.keys(files).filter((one) => one.endsWith(".md")))
    t.is(shown(project.read(name)), shown(files[name]), name);
  t.is(project.run("check", "--strict").code, 0);
  t.regex(project.run("suggest").stderr, /^Found no copy to tag/);
  project.git("add", "--all");
  t.like(project.commit(), { code: 0, output: "" });
  return project;
}

export function suggestionsIn(project, ...args) {
  return JSON.parse(project.run("suggest", ...args, "--format", "json").stdout).suggestions;
}
