import { Problem } from "../../core/diagnostic.js";
import { isTable, ownValue, type Table } from "../../formats/data/values.js";

const isText = (value: unknown): value is string => typeof value === "string";

export function badOption(message: string, remedy: string): Problem {
  return new Problem({ code: "bad-option", message, remedy });
}

/** The options of a bundled rule, each checked as it is read. Unknown ones are ignored. */
export class Options {
  constructor(private readonly given: unknown) {
    if (isTable(given)) return;
    throw badOption("the options are not an object", 'Write them as { name: "value" }.');
  }

  text(name: string): string | undefined {
    return this.read(name, "a string", isText);
  }

  requiredText(name: string): string {
    const text = this.text(name);
    if (text) return text;
    throw badOption(`the option "${name}" is missing`, `Add { ${name}: "..." } to the tag.`);
  }

  /** One string counts as a list of one. */
  texts(name: string): readonly string[] | undefined {
    const value = this.read(
      name,
      "a string or a list of strings",
      (one): one is string | string[] => [one].flat().every(isText),
    );
    return value === undefined ? undefined : [value].flat();
  }

  flag(name: string): boolean | undefined {
    return this.read(name, "true or false", (value) => typeof value === "boolean");
  }

  level(name: string, most = Infinity): number | undefined {
    const expected = `a whole number from 1${most === Infinity ? "" : ` to ${most}`}`;
    return this.read(
      name,
      expected,
      (value): value is number =>
        typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= most,
    );
  }

  oneOf<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    const expected = `one of ${words.map((word) => `"${word}"`).join(", ")}`;
    return this.read(name, expected, (value): value is Word => words.includes(value as Word));
  }

  table(name: string): Table | undefined {
    return this.read(name, "an object", isTable);
  }

  private read<T>(
    name: string,
    expected: string,
    fits: (value: unknown) => value is T,
  ): T | undefined {
    const value = ownValue(this.given, name);
    if (value === undefined || fits(value)) return value;
    throw badOption(`the option "${name}" has a wrong value`, `Give it ${expected}.`);
  }
}
