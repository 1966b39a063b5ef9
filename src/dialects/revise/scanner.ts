import { scriptCode } from "../../config/declared-inputs.js";
import type { RenderContext, Scan } from "../../core/block.js";
import { parseData } from "../../formats/data/formats.js";
import { isTable, type Table } from "../../formats/data/values.js";
import { findFrontMatter } from "../../formats/markdown/front-matter.js";
import { once } from "../../text/memo.js";
import { didYouMean } from "../../text/nearest.js";
import { isMarkdown } from "../../text/paths.js";
import { placeAt, sourceFromText, type Source } from "../../text/source.js";
import type { DialectHost, Scanner } from "../dialect.js";
import { findDirectives, type Directive } from "./directives.js";
import { profileOf } from "./profiles.js";
import { fill, type Filling } from "./template.js";

const DIRECTIVES = ["include", "insert"];

export function openRevise(host: DialectHost): Scanner {
  return { claims: isMarkdown, scan: (source) => scan(source, host) };
}

function scan(source: Source, host: DialectHost): Scan {
  const { config, reader, settings } = host;
  const directives = findDirectives(source.text);
  if (!host.announced && !directives.some(({ name }) => DIRECTIVES.includes(name))) {
    return { blocks: [] };
  }
  const version = settings?.version ?? reader.tools.at(source.path, "revise-static-content")?.range;
  const profile = profileOf(version);
  const frontMatter = once(() => readFrontMatter(source));
  const configured = isTable(settings?.values) ? settings.values : {};

  const fillingFor = (context: RenderContext): Filling => ({
    path: source.path,
    profile,
    limit: context.project.maxFileSize,
    async values(key) {
      const own = await frontMatter();
      if (config.module && !Object.hasOwn(own, key)) {
        const value = { label: `the value "${key}"`, module: config.module, name: key };
        context.declare(scriptCode(value, config, settings));
      }
      return { ...configured, ...own };
    },
  });
  return {
    blocks: directives.map((directive) => ({
      ...directive,
      dialect: "revise",
      unconfigured: settings === undefined,
      render: (context) => render(context, source, directive, fillingFor(context)),
    })),
  };
}

async function readFrontMatter({ path, text }: Source): Promise<Table> {
  const yaml = findFrontMatter(text)?.yaml;
  // The line feed stands for the opening dashes, so that an error has the right line.
  const values = yaml && (await parseData(sourceFromText(path, `\n${yaml}`), "yaml"));
  return isTable(values) ? values : {};
}

async function render(
  context: RenderContext,
  source: Source,
  { name, parameter, open }: Directive,
  filling: Filling,
): Promise<string | undefined> {
  if (!DIRECTIVES.includes(name)) {
    context.warn({
      code: "unknown-directive",
      message: `@${name} is not a directive, so the block keeps its text`,
      remedy: `${didYouMean(name, DIRECTIVES)}The directives are @include and @insert.`,
    });
    return undefined;
  }
  const isPlainPath = name === "include" && !filling.profile.pathIsTemplate;
  let text = isPlainPath
    ? parameter
    : await fill({ text: parameter, placeAt: () => placeAt(source, open.start) }, filling);
  if (name === "include") {
    const { folder } = context.project;
    const path = context.locate(text, folder, folder);
    const part = sourceFromText(path, await context.read(path));
    text = await fill({ text: part.text, placeAt: (offset) => placeAt(part, offset) }, filling);
  }
  return `\n\n${text.trim()}\n\n`;
}
