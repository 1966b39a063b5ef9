import type { ResolvedConfig } from "../../config/load.js";
import type { ProvidedText, RenderContext, Rendered } from "../../core/block.js";
import { describePlace, Problem, type Finding } from "../../core/diagnostic.js";
import type { Table } from "../../formats/data/values.js";
import { didYouMean } from "../../text/nearest.js";
import { placeAt, slice } from "../../text/source.js";
import { counted } from "../../text/wording.js";
import { BUILT_IN_NAMES, isBuiltIn, signatureOf } from "./built-in-names.js";
import type { Call, Output } from "./built-ins.js";
import type { ProjectData } from "./data.js";
import { chooseForm } from "./forms.js";
import { becomesCode, layOut, type LaidOut, type NativeBlock } from "./layout.js";
import { V0_9_1, type Profile } from "./profiles.js";
import type { TemplateRenderer } from "./providers.js";
import type { Tag } from "./tags.js";
import type { Template } from "./template.js";
import { namespacesTested, tagFault, transform } from "./transformers.js";

/** What the blocks of one project share. */
export interface NativeProject {
  readonly config: ResolvedConfig;
  readonly data: ProjectData;
  readonly templates: TemplateRenderer;
}

const NO_DATA: Finding = {
  code: "undefined-variable",
  message: "the project has no data, so this template is shown as it is written",
  remedy: 'Name its source in the config, as in "data": { "pkg": "package.json" }.',
};

const TRANSFORMS_OWN_TEXT: Finding = {
  code: "bad-tag",
  message: "this block keeps the text that you wrote, so it takes no transformer",
  remedy: "Remove them from the tag, and lay the text out by hand.",
};

export async function renderBlock(
  context: RenderContext,
  project: NativeProject,
  block: Omit<NativeBlock, "profile">,
): Promise<Rendered | undefined> {
  const { source, pair } = block;
  const { tag } = pair;
  const isInline = tag.kind === "inline";
  // Asked for first, so that a broken tag is still known as a consumer of its provider.
  const provided = isInline ? undefined : await context.provider(tag.name);
  const fault = tagFault(tag);
  if (fault) throw new Problem(fault);

  const tested = namespacesTested(tag.transformers);
  const data =
    tested.length > 0 ? await project.data.load(context, (name) => tested.includes(name)) : {};
  const inFormOf = (
    profile: Profile,
    text: string,
    alsoInSync: readonly string[] = [],
  ): LaidOut => {
    const transformed = (one: string): string =>
      transform(one, tag.transformers, { data, profile }, context.project.maxFileSize);
    return layOut(transformed(text), alsoInSync.map(transformed), project.config, {
      ...block,
      profile,
    });
  };
  const stored = slice(source.text, pair.body);
  const finish = async (
    textOf: (trimsText: boolean) => string | Promise<string>,
    alsoInSync: readonly string[] = [],
  ): Promise<Rendered> => {
    const text = await textOf(false);
    const form = { stored, hasMdtFile: project.config.mdtFile !== undefined };
    const laidOut = await chooseForm(context, form, async (profile) =>
      inFormOf(
        profile,
        profile.trimsText && project.data.mayTrim(context) ? await textOf(true) : text,
        alsoInSync,
      ),
    );
    if (laidOut.warning) context.warn(laidOut.warning);
    if (becomesCode(laidOut.body, project.config, block) && !laidOut.accepts(stored)) {
      const { leavesComment } = await import("../../formats/placement/guard.js");
      context.warn(leavesComment({ dialect: "mdt", name: tag.name }, block.placement), "objection");
    }
    for (const silence of project.data.silenceIn(context))
      if (onlyLosesWords(stored, laidOut.body)) context.warn(silence, "flaw");
    return laidOut;
  };

  if (isInline) {
    const template = { text: tag.args[0] ?? "", place: placeAt(source, pair.open.start) };
    if (project.data.isEmpty && template.text.includes("{{")) context.warn(NO_DATA, "flaw");
    return finish((trimsText) => project.templates.render(context, { ...template, trimsText }, {}));
  }
  if (provided) {
    const { template, bound } = callOf(tag, provided);
    return finish((trimsText) =>
      project.templates.render(context, { ...template, trimsText }, bound),
    );
  }
  const asProvider = (text: string): string => (text === "" ? "\n\n" : `\n\n${text}\n\n`);
  const generated = await generate(project, tag, {
    context,
    args: tag.args,
    page: source.text,
    layOut: (text) => inFormOf(V0_9_1, asProvider(text)).body,
  });
  if (generated === undefined) return undefined;
  if (typeof generated !== "string" && "body" in generated) {
    if (tag.transformers.length > 0) throw new Problem(TRANSFORMS_OWN_TEXT);
    return generated;
  }
  const { text, alsoInSync = [] } = typeof generated === "string" ? { text: generated } : generated;
  return finish(() => asProvider(text), alsoInSync.map(asProvider));
}

/** A template or a fence round an empty output still has words, so the text need not be empty. */
function onlyLosesWords(stored: string, body: string): boolean {
  const [before = [], after = []] = [stored, body].map((text) => text.match(/\S+/g) ?? []);
  return after.length < before.length && after.every((word) => stored.includes(word));
}

/** The provider's template, with the tag's arguments bound to its parameters. */
function callOf(
  { name, args }: Tag,
  { source, provider, text }: ProvidedText,
): { template: Template; bound: Table } {
  const { parameters } = provider;
  if (args.length !== parameters.length) {
    const where = describePlace(placeAt(source, provider.open.start));
    throw new Problem({
      code: "bad-tag",
      message: `this tag has ${counted(args.length, "argument")}, but "${name}" at ${where} has ${counted(parameters.length, "parameter")}`,
      remedy: `Write {=${name}${parameters.map((parameter) => `:"${parameter}"`).join("")}}${parameters.length > 0 ? ", with your values" : ""}.`,
    });
  }
  const bound = Object.fromEntries(parameters.map((parameter, index) => [parameter, args[index]]));
  return { template: { text, place: placeAt(source, provider.body.start) }, bound };
}

async function generate({ config }: NativeProject, { name }: Tag, call: Call): Promise<Output> {
  const { context, args } = call;
  const generators = Object.keys(config.generators ?? {});
  if (generators.includes(name)) {
    return (await import("./user-generators.js")).runGenerator(context, config, name, args);
  }
  if (isBuiltIn(name)) {
    const { arity, example, path, takesAnyFile } = signatureOf(name);
    if (args.length >= arity[0] && args.length <= arity[1]) {
      const { BUILT_INS, namesFile } = await import("./built-ins.js");
      if (!path || path.test(args[0] ?? "") || (takesAnyFile && (await namesFile(call))))
        return BUILT_INS[name](call);
    }
    if (!path) {
      throw new Problem({
        code: "bad-tag",
        message: `the built-in provider "${name}" does not take ${counted(args.length, "argument")}`,
        remedy: `Write it as in ${example}, or define a provider of that name.`,
      });
    }
  }
  const known = [...(await context.hints.providerNames()), ...generators, ...BUILT_IN_NAMES];
  const scope = config.folder === "" ? "" : ` in ${config.folder}/, which is a project of its own`;
  const hint = isBuiltIn(name)
    ? `The built-in one is written ${signatureOf(name).example}. `
    : didYouMean(name, known);
  context.warn(
    {
      code: "missing-provider",
      message: `no provider is named "${name}"`,
      remedy: `${hint}Define {@${name}} in a file named *.t.md${scope}, or remove this block.`,
    },
    "flaw",
  );
  return undefined;
}
