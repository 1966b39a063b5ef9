// Babel's parser, since Lezer's grammar goes astray in much ordinary TypeScript.
import { parse, type ParserPlugin } from "@babel/parser";
import type { Node } from "@babel/types";
import { slice, type Span } from "../../text/source.js";
import { fromJsDoc } from "./docs/jsdoc.js";
import {
  commentsAbove,
  commentText,
  type Declaration,
  type Language,
  type Outline,
} from "./language.js";

const OF_THE_FILE = /@(?:file|fileoverview|overview|module|packageDocumentation)\b/;

function parseFile(text: string, extension: string): ReturnType<typeof parse> {
  const isTyped = extension.includes("t");
  const plugins: ParserPlugin[] = [
    "decorators",
    "decoratorAutoAccessors",
    "deprecatedImportAssert",
  ];
  // In a .ts file, `<T>x` is a cast.
  if (!isTyped || extension === "tsx") plugins.push("jsx");
  plugins.push(isTyped ? "typescript" : "flow");
  return parse(text, {
    sourceType: "unambiguous",
    errorRecovery: true,
    attachComment: false,
    plugins,
  });
}

function outline(text: string, extension: string): Outline {
  let file;
  try {
    file = parseFile(text, extension);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { declarations: [], docs: [], faults: [Number(Reflect.get(error, "pos"))] };
  }
  const comments = (file.comments ?? []).map(spanOf);
  const isDoc = (span: Span): boolean => /^\/\*\*[^/]/.test(slice(text, span));
  const declarations: Declaration[] = [];
  const visit = (nodes: readonly Node[], outer: string): void => {
    for (const node of nodes) {
      const span = spanOf(node);
      const doc = commentsAbove(text, comments, span.start).findLast(isDoc);
      const docs = doc && !OF_THE_FILE.test(slice(text, doc)) ? [doc] : [];
      for (const [name, members] of declaredBy(node)) {
        if (name !== "") declarations.push({ name: outer + name, ...span, docs });
        visit(members, name === "" ? outer : `${outer}${name}.`);
      }
    }
  };
  visit(file.program.body, "");

  const codeStart = file.program.body[0]?.start ?? text.length;
  const leading = comments.filter((one) => one.end <= codeStart && isDoc(one));
  const standsAlone = (span: Span): boolean =>
    !/@license|copyright/i.test(slice(text, span)) &&
    (/^[ \t]*\n\s*\n/.test(text.slice(span.end)) ||
      !declarations.some(({ docs }) => docs.includes(span)));
  const own =
    leading.find((one) => OF_THE_FILE.test(slice(text, one))) ?? leading.find(standsAlone);
  return { declarations, docs: own ? [own] : [], faults: [] };
}

function spanOf({ start, end }: { start?: number | null; end?: number | null }): Span {
  return { start: start ?? 0, end: end ?? 0 };
}

/** The names that a statement or a member declares, each with its own members. */
function declaredBy(node: Node | null | undefined): [string, readonly Node[]][] {
  if (!node) return [];
  if (node.type === "ExportNamedDeclaration") return declaredBy(node.declaration);
  if (node.type === "ExportDefaultDeclaration") {
    const [named] = declaredBy(node.declaration);
    return [named ?? ["default", membersOf(node.declaration)]];
  }
  if (node.type === "VariableDeclaration")
    return node.declarations.flatMap(({ id, init }) =>
      namesIn(id).map((name): [string, readonly Node[]] => [name, membersOf(init)]),
    );
  if (node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression") {
    // CommonJS and prototypes.
    const { left, right } = node.expression;
    const target = nameOfKey(left);
    const name = target.replace(/^(?:module\.)?exports(?:\.|$)|prototype\./, "");
    return name === target ? [] : [[name, membersOf(right)]];
  }
  if (node.type === "TSModuleDeclaration" && node.body?.type === "TSModuleDeclaration")
    return declaredBy(node.body).map(([name, members]) => [
      `${nameOfKey(node.id)}.${name}`,
      members,
    ]);
  const key =
    "key" in node && !("computed" in node && node.computed)
      ? node.key
      : "id" in node
        ? node.id
        : undefined;
  const name = key ? nameOfKey(key) : "";
  return name === "" ? [] : [[name, membersOf(node)]];
}

function membersOf(node: Node | null | undefined): readonly Node[] {
  switch (node?.type) {
    case "ClassDeclaration":
    case "ClassExpression":
    case "TSInterfaceDeclaration":
      return node.body.body;
    case "TSModuleDeclaration":
      return membersOf(node.body);
    case "TSModuleBlock":
      return node.body;
    case "TSEnumDeclaration":
    case "TSTypeLiteral":
      return node.members;
    case "TSTypeAliasDeclaration":
      return membersOf(node.typeAnnotation);
    case "ObjectExpression":
      return node.properties;
    case "ObjectProperty":
      return membersOf(node.value);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return membersOf(node.expression);
    default:
      return [];
  }
}

function nameOfKey(node: Node): string {
  if (node.type === "Identifier") return node.name;
  if (node.type === "PrivateName") return `#${node.id.name}`;
  if (node.type === "MemberExpression" && !node.computed)
    return `${nameOfKey(node.object)}.${nameOfKey(node.property)}`;
  return node.type === "StringLiteral" ? node.value : "";
}

function namesIn(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap(namesIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "ObjectProperty":
      return namesIn(pattern.value);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

function countErrors(text: string, extension: string): number {
  try {
    return parseFile(text, extension).errors?.length ?? 0;
  } catch {
    return Number.MAX_SAFE_INTEGER;
  }
}

export const JAVASCRIPT: Language = {
  outline,
  countErrors,
  markdownOf: (comments, setting) =>
    comments.map((one) => fromJsDoc(commentText(one), setting.extension, setting)).join("\n\n"),
};
