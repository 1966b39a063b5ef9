// A Python docstring as Markdown: in the style of Google, NumPy or Sphinx, or plain text.
import { dedent, indentationOf, isBlank, trimEdges } from "../../../text/lines.js";
import { codeSpan, fenced } from "../../markdown/code.js";
import { isProse, listItem } from "./prose.js";
import { inlines, TARGET, targetName, type Targets } from "./rst-inlines.js";

/** The sections that list names. */
const ENTRIES =
  /^(?:(?:Keyword |Other |Optional )?(?:Args|Arguments|Parameters|Params)|Attributes|Methods|Raises|Receives|Returns?|Warns|Yields?|See Also)$/i;
const OTHER_SECTIONS = /^(?:Examples?|Notes?|References|Todo|Warnings?)$/i;
const UNDERLINED = /^(\S.*)\n([-=~^*"'#+])\2{2,}[ \t]*(?:\n|$)/;
const FIELD = /^:(\w+)(?: ((?:[^:\n`]|:\w+:`[^`]*`)+))?:(?=\s|$)/;
const CODE_DIRECTIVES =
  /^(?:code-block|code|sourcecode|doctest|testcode|testoutput|math|ipython|parsed-literal)$/;
const TITLES: Readonly<Record<string, string>> = {
  versionadded: "Added in version",
  versionchanged: "Changed in version",
  deprecated: "Deprecated since version",
  seealso: "See also",
  admonition: "",
  rubric: "",
};
const ADMONITIONS = /^(?:attention|caution|danger|error|hint|important|note|tip|todo|warning)$/;

/** A line, and all that is indented under it. */
const HANGING = /^.*(?:\n+[ \t]+\S.*)*/;
/** A line that starts something new, even with no blank line above it. */
const INTERRUPTS = new RegExp(
  String.raw`^(?:>>>|\x60{3}|\.\. |${FIELD.source.slice(1)}|[\w ]+:\n+[ \t])`,
);

/** Markdown for the start of a text, and how many characters of it that takes. */
type Taken = readonly [markdown: string, length: number] | undefined;

export function fromDocstring(text: string): string {
  const targets = new Map(
    Array.from(text.matchAll(TARGET), ([, name = "", address = ""]) => [targetName(name), address]),
  );
  const isNumPy = Array.from(text.matchAll(/^(.*)\n---+$/gm)).some(([, title = ""]) =>
    ENTRIES.test(title),
  );
  return new Docstring(targets, isNumPy).blocks(text.replace(/[ \t]+$/gm, "").replace(TARGET, ""));
}

/** What hangs under a first line, with that line's own text from `start` on. */
function hangingText(lines: string, start: number): string {
  const [first = "", ...rest] = lines.slice(start).split("\n");
  const below = dedent(rest.join("\n"));
  // Code that follows `::` at once is told by its indentation.
  const isLiteral = first.endsWith("::") && rest[0] === "";
  return trimEdges(`${first.trim()}\n${isLiteral ? below.replace(/^(?=.)/gm, " ") : below}`);
}

const hangingParts = (text: string): string[] =>
  text.split(/\n+(?=\S)/).filter((one) => !isBlank(one));

class Docstring {
  constructor(
    private readonly targets: Targets,
    private readonly isNumPy: boolean,
  ) {}

  blocks(text: string): string {
    const parts = [];
    for (let rest = trimEdges(text); rest !== "";) {
      const [markdown, length] =
        this.code(rest) ??
        this.underlined(rest) ??
        this.section(rest) ??
        this.fields(rest) ??
        this.directive(rest) ??
        this.indented(rest) ??
        this.list(rest) ??
        this.paragraph(rest);
      parts.push(markdown);
      rest = rest.slice(length).replace(/^\n+/, "");
    }
    return parts.filter(Boolean).join("\n\n");
  }

  /** A fence, a session, a table, or a paragraph that Click is told not to wrap. */
  private code(text: string): Taken {
    const fence = /^(`{3,}|~{3,})[^`\n]*\n[^]*?^[ \t]*\1[`~]*$/my.exec(text)?.[0];
    if (fence) return [fence, fence.length];
    const lines = /^.*(?:\n.+)*/.exec(text)?.[0] ?? "";
    if (/^>>>(?:\s|$)/.test(text)) return [fenced(lines, "pycon"), lines.length];
    if (text.startsWith("\\b\n")) return [fenced(dedent(lines.slice(3))), lines.length];
    const table =
      /^(=+(?: +=+)+)\n[^]*?\n\1(?=\n\n|$)/.exec(text)?.[0] ?? (/^\+[-=]+\+/.test(text) && lines);
    return table ? [fenced(table), table.length] : undefined;
  }

  /** A heading, or a section in NumPy's style. */
  private underlined(text: string): Taken {
    const overline = /^([-=~*#])\1{2,}\n(?=.+\n\1{3})/.exec(text)?.[0] ?? "";
    const [head, title = "", sign = ""] =
      UNDERLINED.exec(text.slice(overline.length).trimStart()) ?? [];
    if (head === undefined || (!overline && /^\s/.test(text))) return undefined;
    const start = text.indexOf(head) + head.length;
    const isAsTyped = !this.isNumPy && !overline && /[-=]/.test(sign);
    const heading = isAsTyped ? head.trimEnd() : `**${inlines(title, this.targets)}**`;
    if (!ENTRIES.test(title)) return [heading, start];
    const body =
      /^[^]*?(?=\n+\S.*\n-{3,}$|\n+(?:\.\. |>>>)|(?![^]))/my.exec(text.slice(start))?.[0] ?? "";
    const entries = hangingParts(dedent(body)).map((lines) => {
      const [first = ""] = lines.split("\n");
      const [, name, type] = /^([*\w.\\]+(?:, *[*\w.\\]+)*,?)(?: *: *(.*)| *$)/.exec(first) ?? [];
      if (name === undefined)
        return this.entry(inlines(first, this.targets), hangingText(lines, first.length));
      const isAbout = /^See/i.test(title) && type !== undefined;
      const about = hangingText(lines, isAbout ? first.length - type.length : first.length);
      return this.entry(this.named(name, isAbout ? undefined : type), about);
    });
    return [`${heading}\n\n${entries.join("\n")}`.trim(), start + body.length];
  }

  /** In Google's style. */
  private section(text: string): Taken {
    const [whole, title = "", lines = ""] = /^([\w ]+):((?:\n+[ \t]+\S.*)+)/.exec(text) ?? [];
    if (whole === undefined || !(ENTRIES.test(title) || OTHER_SECTIONS.test(title)))
      return undefined;
    const body = trimEdges(dedent(lines));
    const named = hangingParts(body).map((one) =>
      /^([*\w.\\]+(?:, [*\w.]+)*)(?: ?\((.*?)\))? ?:(?=\s|$)/.exec(one),
    );
    const entries = named.flatMap((found) =>
      found
        ? this.entry(
            this.named(found[1] ?? "", found[2]),
            hangingText(found.input, found[0].length),
          )
        : [],
    );
    const isList = ENTRIES.test(title) && entries.length === named.length;
    const markdown = isList
      ? entries.join("\n")
      : /^Ex/i.test(title)
        ? this.example(body)
        : this.blocks(body);
    return [`**${title}**\n\n${markdown}`, whole.length];
  }

  /** With no markup for code, what does not read as prose is code. */
  private example(body: string): string {
    if (/^\s*(?:>>>|```|~~~|\.\. )|::$/m.test(body)) return this.blocks(body);
    const runs: { isText: boolean; text: string }[] = [];
    for (const text of body.split(/(?<=\n\n)(?=.)|(?<=^\p{Lu}.* .*:\n)(?=.)/mu)) {
      const [last, isText] = [runs.at(-1), isProse(text) || /^\p{Lu}[\p{L} ]*:\s*$/u.test(text)];
      if (last?.isText === isText) last.text += text;
      else runs.push({ isText, text });
    }
    return runs
      .map(({ isText, text }) => (isText ? this.blocks(text) : fenced(trimEdges(dedent(text)))))
      .join("\n\n");
  }

  /** Sphinx's `:param x:` and its like. A `:type x:` joins the entry that it is of. */
  private fields(text: string): Taken {
    const fields: { kind: string; name: string; type?: string; about: string }[] = [];
    let length = 0;
    for (let found; (found = FIELD.exec(text.slice(length)));) {
      const [head, kind = "", words = ""] = found;
      const lines = /^.*(?:\n+[ \t]+\S.*|\n(?![:>]|\.\. )\S.*)*/.exec(found.input)?.[0] ?? "";
      const [, type, name = words] =
        (/^(?:param|arg|key|[ic]?var)/.test(kind) && /^(.+) (\S+)$/.exec(words)) || [];
      fields.push({ kind, name, type, about: hangingText(lines, head.length) });
      length += lines.length + (/^\n*(?=:)/.exec(found.input.slice(lines.length))?.[0].length ?? 0);
    }
    const entries = fields.filter(({ kind, name, about }) => {
      const isOf = (one: (typeof fields)[0]): boolean =>
        kind === "rtype"
          ? /^returns?$/.test(one.kind)
          : !one.kind.endsWith("type") && one.name === name;
      const owner = /^(?:r|var)?type$/.test(kind)
        ? fields.find((one) => !one.type && isOf(one))
        : undefined;
      if (owner) owner.type = about.replace(/\s+/g, " ");
      return !owner && kind !== "meta";
    });
    const items = entries.map(({ kind, name, type, about }) =>
      this.entry(
        [kind === "param" ? "" : kind, this.named(name, type)].join(" ").trim().replace("  ", " "),
        about,
      ),
    );
    return fields.length > 0 ? [items.join("\n"), length] : undefined;
  }

  private named(name: string, type: string | undefined): string {
    const own = name.includes("`")
      ? inlines(name, this.targets)
      : name && codeSpan(name.replace(/\\|,$/g, ""));
    return type ? `${own} (${inlines(type, this.targets)})` : own;
  }

  private entry(label: string, about: string): string {
    const markdown = this.blocks(about);
    const isOneParagraph = !/\n\n|\n\s*(?:[-*+]|\d+\.) /.test(markdown);
    const gap = /^(?:```|[-*+] |\d+\. )/.test(markdown) ? ":\n" : ": ";
    const text = isOneParagraph && gap === ": " ? markdown.replace(/\s*\n\s*/g, " ") : markdown;
    return listItem("- ", [label, text].filter(Boolean).join(gap));
  }

  private directive(text: string): Taken {
    const lines = /^\.\.(?:\s|$)/.test(text) ? HANGING.exec(text)?.[0] : undefined;
    if (lines === undefined) return undefined;
    const note = /^\.\. \[\w+\]/.exec(lines)?.[0];
    if (note)
      return [`${note.slice(3)} ${this.blocks(hangingText(lines, note.length))}`, lines.length];
    // A label is for Sphinx alone.
    if (/^\.\. _[^\n]*:$/.test(lines)) return ["", lines.length];
    const [head = "", name = "", argument = ""] = /^\.\. +([\w-]+) ?:: *(.*)/.exec(lines) ?? [];
    const body = trimEdges(dedent(lines.slice(head.length)));
    const title = Object.hasOwn(TITLES, name) ? TITLES[name] : undefined;
    if (CODE_DIRECTIVES.test(name)) {
      const [options = ""] = /^(?::[\w-]+:.*\n+)*/.exec(body) ?? [];
      const caption = /^:caption: (.+)/m.exec(options)?.[1];
      const code = body.slice(options.length);
      const fence =
        name === "math" ? fenced(`${argument}\n${code}`.trim(), name) : fenced(code, argument);
      return [caption ? `${inlines(caption, this.targets)}\n\n${fence}` : fence, lines.length];
    }
    if (title === undefined && !ADMONITIONS.test(name)) return [fenced(lines, "rst"), lines.length];
    const [value = ""] =
      title === "" ? [argument] : (title?.endsWith("version") && /^\S*/.exec(argument)) || [];
    const label = `${title ?? name.charAt(0).toUpperCase() + name.slice(1)} ${value}`.trim();
    const about = this.blocks(hangingText(lines, head.length - argument.length + value.length));
    return [
      `**${label}**${/^(?:```|[-*] )/.test(about) ? "\n\n" : " "}${about}`.trim(),
      lines.length,
    ];
  }

  /** Four spaces make code in Markdown, so sentences lose them and the rest stays as it is laid out. */
  private indented(text: string): Taken {
    const lines = /^[ \t]/.test(text) ? HANGING.exec(text)?.[0] : undefined;
    if (lines === undefined) return undefined;
    const own = dedent(lines);
    const isMarkedUp =
      /^(?:>>>|```|\.\. \w|[-*+] |\d+[.)] |:\w+[ :])/.test(own) || /::$/m.test(own);
    if (isMarkedUp || (isProse(own) && !/^\S.*\n[ \t]/m.test(own)))
      return [this.blocks(own.trimStart()), lines.length];
    return [/^ {0,3}\S/m.test(lines) ? fenced(own) : lines, lines.length];
  }

  private list(text: string): Taken {
    // The standard library's way to describe arguments.
    const pairs = /^(?:[*\w]+ +-- .*(?:\n[ \t]+\S.*)*(?:\n|$)){2,}/.exec(text)?.[0];
    if (pairs) {
      const items = hangingParts(pairs).map((one) =>
        this.entry(codeSpan(/\S+/.exec(one)?.[0] ?? ""), hangingText(one, one.indexOf(" -- ") + 4)),
      );
      return [items.join("\n"), pairs.length];
    }
    const lines =
      /^(?:(?:[-*+]|\d+[.)]|#\.) .*(?:\n+[ \t]+\S.*)*(?:\n(?=(?:[-*+]|\d+[.)]|#\.) ))?)+/.exec(
        text,
      )?.[0];
    if (lines === undefined) return undefined;
    const items = hangingParts(lines).map((item) => {
      const marker = /^\S+ /.exec(item)?.[0] ?? "";
      if (!/\n\n|^#|^\s*(?:>>>|```|\.\. )/m.test(item))
        return marker + inlines(item.slice(marker.length), this.targets);
      return listItem(marker.replace("#", "1"), this.blocks(hangingText(item, marker.length)));
    });
    return [items.join("\n"), lines.length];
  }

  private paragraph(text: string): NonNullable<Taken> {
    let [lines = ""] = text.split("\n", 1);
    for (let rest; /^\n./.test((rest = text.slice(lines.length)));) {
      const next = rest.slice(1);
      const hanging = /^[ \t]/.test(next) ? dedent(HANGING.exec(next)?.[0] ?? "") : "";
      const isIntroduced =
        lines.endsWith(":") &&
        (hanging !== "" ? !isProse(hanging) || lines.endsWith("::") : /^[*\w]+ +-- /.test(next));
      const isSection = /^[\w ]+:\n/.test(next) && !this.section(next);
      if (
        isIntroduced ||
        (INTERRUPTS.test(next.slice(indentationOf(next).length)) && !isSection) ||
        this.underlined(next)
      )
        break;
      lines += `\n${next.split("\n", 1)[0] ?? ""}`;
    }
    const literal = lines.endsWith("::")
      ? /^(?:\n+[ \t]+\S.*)+/.exec(text.slice(lines.length))?.[0]
      : undefined;
    if (literal === undefined) return [inlines(lines, this.targets), lines.length];
    const code = trimEdges(dedent(literal));
    const lead = inlines(lines.replace(/(?:^|\s+)::$|:$/, ""), this.targets);
    return [
      `${lead}\n\n${fenced(code, code.startsWith(">>>") ? "pycon" : "")}`.trim(),
      lines.length + literal.length,
    ];
  }
}
