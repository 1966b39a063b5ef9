// EJS prints a missing value as nothing, so each expression that it prints is passed through us.
import type { Table } from "../../formats/data/values.js";
import { once } from "../../text/memo.js";
import type { Hole, Printed } from "./template.js";

const OUTPUT = /(<%[=-])([^]*?)([-_]?%>)/g;
const PRINT = "__docsStagedPrint";
const LOOK_UP = /^[\w$]+(?:\??\.[\w$]+|\[[^\]]*\])*$/;
/** An expression that says when it wants to print nothing. */
const MAY_BE_NOTHING = /&&|\b(?:null|undefined|void)\b/;
const SPELT_OUT = /undefined|null|NaN/g;

/** The template with its probes, and the variable that they need. */
export function withProbes(
  template: string,
  data: Table,
  onHole: (hole: Hole) => void,
): { text: string; variables: Table } {
  const values: Printed[] = [];
  const text = template.replace(
    OUTPUT,
    (whole, open: string, code: string, close: string, offset: number) => {
      const expression = code.replace(/;(?=\s*$)/, "");
      if (expression.trim() === "") return whole;
      const index = values.push({ name: expression.trim().replace(/\s+/g, " "), offset }) - 1;
      // A carriage return ends a comment, and is not counted as a line.
      return `${open}${PRINT}(${index}, () => (${expression}\r))${close}`;
    },
  );
  const written = once(() => template + JSON.stringify(stringsOf(data)));

  function print(index: number, evaluate: () => unknown): unknown {
    const printed = values[index] ?? { name: "", offset: 0 };
    let value;
    try {
      value = evaluate();
    } catch (error) {
      const isAbsence =
        error instanceof ReferenceError
          ? LOOK_UP.test(printed.name)
          : error instanceof TypeError && error.message.startsWith("Cannot read properties of");
      if (!isAbsence) throw error;
    }
    if (MAY_BE_NOTHING.test(printed.name)) return value;
    // Joined to other text, it is spelt out.
    const parts = [value].flat().flatMap((part): unknown[] => {
      if (typeof part !== "string" || printed.name.startsWith("include")) return [part];
      const words = /[+`]/.test(printed.name) ? (part.match(SPELT_OUT) ?? []) : [];
      return words
        .filter((word) => !written().includes(word))
        .map((word) => (word === "null" ? null : undefined));
    });
    if (parts.some((part) => part === undefined || part === null || Number.isNaN(part))) {
      onHole({ ...printed, isNull: parts.includes(null) });
    }
    return value;
  }
  return { text, variables: { [PRINT]: print } };
}

function stringsOf(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [key, ...stringsOf(member)]);
}
