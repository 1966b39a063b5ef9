import { escapeText, link } from "../../../formats/markdown/writing.js";
import type { Output, RuleCall } from "../call.js";
import { findLicenceFile } from "../generators/licence.js";
import { authorOf, licenceOf } from "../generators/package-fields.js";
import { forEitherReading } from "../licence-readings.js";
import { missingField, missingMetadata, readManifest } from "../metadata.js";

export async function license(call: RuleCall): Promise<Output> {
  const { profile, folder } = call.setup;
  const manifest = await readManifest(call);
  const author = authorOf(manifest);
  if (!author) throw missingField("author");
  const file = profile.legacy ? undefined : await findLicenceFile(call.context, folder);
  const fileName = profile.legacy ? "license.txt" : file?.name;
  if (fileName === undefined) {
    throw missingMetadata("there is no licence file", "Add and stage LICENSE beside package.json.");
  }

  const name = escapeText(author.name);
  const holder = profile.linksAuthor && author.url ? link(name, author.url) : name;
  const section = (id: string): string =>
    `## License\n\n${link(escapeText(id), fileName)} © ${holder}`;
  const declared = licenceOf(manifest);
  if (declared !== undefined) return [section(declared)];
  const read = file && (await forEitherReading(file, declared, (one) => one && section(one.id)));
  if (!read) throw missingField("license");
  return [read];
}
