import { findLicenceFile } from "../../../generators/licence.js";
import { authorOf, licenceOf } from "../../../generators/package-fields.js";
import { escapeText, link } from "../../../markdown/writing.js";
import type { Output, RuleCall } from "../call.js";
import { missingField, missingMetadata, readManifest } from "../metadata.js";

export async function license(call: RuleCall): Promise<Output> {
  const { profile, folder } = call.setup;
  const manifest = await readManifest(call);
  const author = authorOf(manifest);
  if (!author) throw missingField("author");
  const file = profile.legacy
    ? { name: "license.txt", licence: undefined }
    : await findLicenceFile(call.context, folder);
  if (!file) {
    throw missingMetadata("there is no licence file", "Add and stage LICENSE beside package.json.");
  }
  const id = licenceOf(manifest) ?? file.licence?.id;
  if (id === undefined) throw missingField("license");

  const name = escapeText(author.name);
  const holder = profile.linksAuthor && author.url ? link(name, author.url) : name;
  return ["## License", `${link(escapeText(id), file.name)} © ${holder}`];
}
