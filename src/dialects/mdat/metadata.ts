import { Problem } from "../../core/diagnostic.js";
import type { Table } from "../../formats/data/values.js";
import { parseManifest, readPackage } from "../../generators/package.js";
import { pathIn, type RuleCall } from "./call.js";
import { textAt } from "./generators/package-fields.js";

export const MISSING_METADATA = "missing-metadata";

/** The document's nearest package.json, or the `packageFile`. Empty if there is none. */
export async function readManifest(call: RuleCall): Promise<Table> {
  const { context, setup } = call;
  const { packageFile } = setup.settings;
  if (packageFile === undefined) return (await readPackage(context)) ?? {};
  const path = pathIn(call, packageFile);
  return parseManifest(path, await context.read(path));
}

export function missingMetadata(message: string, remedy: string): Problem {
  return new Problem({ code: MISSING_METADATA, message, remedy });
}

export function missingField(field: string): Problem {
  return missingMetadata(`package.json gives no ${field}`, `Add \`${field}\` to package.json.`);
}

export function requireField(manifest: Table, field: string): string {
  const text = textAt(manifest, field);
  if (text === undefined) throw missingField(field);
  return text;
}
