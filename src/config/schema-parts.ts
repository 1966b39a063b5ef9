/** The part of JSON Schema that we use. One with no `type`, `enum` or `anyOf` takes anything. */
export interface Schema {
  readonly description?: string;
  readonly type?: "object" | "array" | "string" | "number" | "integer" | "boolean";
  readonly enum?: readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | false;
}

export const ANY: Schema = {};
export const TEXT: Schema = { type: "string" };
export const FLAG: Schema = { type: "boolean" };
export const TEXTS: Schema = { type: "array", items: TEXT };
export const either = (...anyOf: Schema[]): Schema => ({ anyOf });
export const mapOf = (values: Schema): Schema => ({ type: "object", additionalProperties: values });
export const about = (description: string, schema: Schema): Schema => ({ description, ...schema });

export function table(properties: Record<string, Schema>, required?: string[]): Schema {
  return { type: "object", properties, required, additionalProperties: false };
}

export function wholeNumber(minimum: number, maximum?: number): Schema {
  return { type: "integer", minimum, maximum };
}
