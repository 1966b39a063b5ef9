// Turns a provider's body or an inline template into text.
import { untrusted } from "../../config/settings-reader.js";
import type { RenderContext } from "../../core/block.js";
import { messageOf, Problem } from "../../core/diagnostic.js";
import type { Table } from "../../formats/data/values.js";
import { OutOfTime } from "../../project-code/deadline.js";
import { remember } from "../../text/memo.js";
import { extensionOf } from "../../text/paths.js";
import type { ProjectData } from "./data.js";
import { mentionedNames } from "./jinja-names.js";
import { describeHole, type Template } from "./template.js";

const isRunaway = (cause: unknown): boolean =>
  cause instanceof OutOfTime || messageOf(cause).includes("out of fuel");

/** Renders the templates of one project in one run. */
export class TemplateRenderer {
  private readonly names = new Map<string, ReadonlySet<string>>();
  /** The renders that ran out of time or steps, which are not tried again. */
  private readonly runaways = new Map<string, Problem>();

  constructor(
    private readonly data: ProjectData,
    private readonly trusted: boolean,
  ) {}

  /** `bound` holds the parameters, which shadow data. */
  async render(context: RenderContext, template: Template, bound: Table): Promise<string> {
    const key = JSON.stringify([template.text, bound]);
    const known = this.runaways.get(key);
    if (known) throw known;
    try {
      const text =
        extensionOf(template.place.path) === "ejs"
          ? await this.withEjs(context, template, bound)
          : await this.withJinja(context, template, bound);
      for (const doubt of this.data.doubtsAbout(text)) context.warn(doubt);
      return text;
    } catch (error) {
      if (error instanceof Problem && isRunaway(error.cause)) this.runaways.set(key, error);
      throw error;
    }
  }

  private async withEjs(context: RenderContext, template: Template, bound: Table): Promise<string> {
    if (!this.trusted) throw untrusted(template.place.path);
    const { renderEjs } = await import("./ejs.js");
    return renderEjs(context, template, async (text) => {
      const words = new Set(text.match(/[\w$]+/g));
      const isUsed = (name: string): boolean => words.has(name) || words.has("locals");
      return { ...(await this.data.load(context, isUsed)), ...bound };
    });
  }

  private async withJinja(
    context: RenderContext,
    template: Template,
    bound: Table,
  ): Promise<string> {
    const { text } = template;
    // With nothing to fill in, `${{ github.ref }}` and its like are text.
    const hasVariables = !this.data.isEmpty || Object.keys(bound).length > 0;
    if (!hasVariables || !/\{[{%#]/.test(text)) return text;

    const mentioned = remember(this.names, text, () => mentionedNames(text));
    const isUsed = (name: string): boolean => mentioned.has(name) && !Object.hasOwn(bound, name);
    const variables = { ...(await this.data.load(context, isUsed, template.trimsText)), ...bound };
    const known = [...this.data.namespaces, ...Object.keys(bound)];
    const { renderJinja } = await import("./jinja.js");
    return renderJinja(context.project, template, variables, (hole) => {
      context.warn(describeHole(template, hole, variables, known), "flaw");
    });
  }
}
